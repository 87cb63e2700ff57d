package solve

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/text"
)

// The types of IOHprofiler's JSON.

type iohIndex struct {
	Version      string            `json:"version"`
	Suite        string            `json:"suite"`
	FunctionID   int               `json:"function_id"`
	FunctionName string            `json:"function_name"`
	Maximization bool              `json:"maximization"`
	Algorithm    map[string]string `json:"algorithm"`
	Attributes   []string          `json:"attributes"`
	Scenarios    []iohScenario     `json:"scenarios"`
	// Source is our own addition: see sourceMark.
	Source string `json:"bigvalley_source,omitempty"`
}

const iohAuthor = "bigvalley"

func (i iohIndex) stem() string {
	return fmt.Sprintf("f%d_%s", i.FunctionID, text.FileName(i.FunctionName))
}

func (i iohIndex) fileName() string { return "IOHprofiler_" + i.stem() + ".json" }

func (i iohIndex) dataPath() string {
	return fmt.Sprintf("data_%s/IOHprofiler_f%d_DIM%d.dat", i.stem(), i.FunctionID, i.Scenarios[0].Dimension)
}

type iohScenario struct {
	Dimension int       `json:"dimension"`
	Path      string    `json:"path"`
	Runs      []*iohRun `json:"runs"`
}

type iohRun struct {
	Instance int `json:"instance"`
	Evals    int `json:"evals"`
	Best     struct {
		Evals int     `json:"evals"`
		Y     int     `json:"y"`
		X     []int32 `json:"x"`
	} `json:"best"`
	lines []byte
}
