// Package iohprofiler writes solver runs in the format that IOHanalyzer reads:
// a folder for each algorithm, with a JSON file and a data file for each function.
package iohprofiler

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

type index struct {
	Version      string            `json:"version"`
	Suite        string            `json:"suite"`
	FunctionID   int               `json:"function_id"`
	FunctionName string            `json:"function_name"`
	Maximization bool              `json:"maximization"`
	Algorithm    map[string]string `json:"algorithm"`
	Attributes   []string          `json:"attributes"`
	Scenarios    []scenario        `json:"scenarios"`
}

type scenario struct {
	Dimension int    `json:"dimension"`
	Path      string `json:"path"`
	Runs      []*run `json:"runs"`
}

type run struct {
	Instance int `json:"instance"`
	Evals    int `json:"evals"`
	Best     struct {
		Evals int     `json:"evals"`
		Y     int     `json:"y"`
		X     []int32 `json:"x"`
	} `json:"best"`
	lines []byte
}

// Write makes each instance and objective a function, and each setting an algorithm.
func Write(folder string, r *kind.Results) (paths []string, err error) {
	runs, err := readRuns(r)
	if err != nil {
		return nil, err
	}
	s, functions := r.Summary, map[string]int{}
	algorithms, rows := compare.GroupBy(perm.Identity(s.Len()), func(row int) string {
		if setting := r.Settings[s.Text(row, "case_id")]; strings.Contains(setting, s.Text(row, "algorithm")) {
			return setting
		}
		return strings.TrimSpace(s.Text(row, "algorithm") + " " + r.Settings[s.Text(row, "case_id")])
	})
	for a, algorithm := range algorithms {
		names, groups := compare.GroupBy(rows[a], func(row int) string {
			return s.Text(row, "instance") + "_" + s.Text(row, "objective")
		})
		for i, name := range names {
			if functions[name] == 0 {
				functions[name] = len(functions) + 1
			}
			only := scenario{Dimension: s.Int(groups[i][0], "jobs")}
			for _, row := range groups[i] {
				only.Runs = append(only.Runs, runs[s.Text(row, "case_id")]...)
			}
			path, err := writeFunction(filepath.Join(folder, fmt.Sprintf("%d-%s", a+1, text.FileName(algorithm))), index{
				Version: "0.3.18", Suite: "flowshop", FunctionID: functions[name], FunctionName: name,
				Algorithm:  map[string]string{"name": algorithm, "info": "bigvalley"},
				Attributes: []string{"evaluations", "raw_y"}, Scenarios: []scenario{only},
			})
			if err != nil {
				return paths, err
			}
			paths = append(paths, path)
		}
	}
	return paths, nil
}

// readRuns returns the runs by case. IOHanalyzer counts evaluations from 1.
func readRuns(r *kind.Results) (map[string][]*run, error) {
	runs := map[string][]*run{}
	err := r.Scan("runs", func(batch *tables.Table) error {
		for i := range batch.Len() {
			one := &run{Instance: 1, Evals: max(batch.Int(i, "evaluations"), 1)}
			one.Best.Y, one.Best.X = batch.Int(i, "value"), batch.List(i, "permutation")
			runs[batch.Text(i, "case_id")] = append(runs[batch.Text(i, "case_id")], one)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return runs, r.Scan("trace", func(batch *tables.Table) error {
		for i := range batch.Len() {
			one := runs[batch.Text(i, "case_id")][batch.Int(i, "run")-1]
			one.Best.Evals = max(batch.Int(i, "evaluations"), 1)
			one.lines = fmt.Appendf(one.lines, "%d %d\n", one.Best.Evals, batch.Int(i, "value"))
		}
		return nil
	})
}

func writeFunction(folder string, function index) (string, error) {
	only := &function.Scenarios[0]
	name := fmt.Sprintf("f%d_%s", function.FunctionID, text.FileName(function.FunctionName))
	only.Path = fmt.Sprintf("data_%s/IOHprofiler_f%d_DIM%d.dat", name, function.FunctionID, only.Dimension)
	var data []byte
	for _, one := range only.Runs {
		// The last line tells how long the run went on without improving. IOHanalyzer
		// fails on a file with a single count, such as NEH's, so it is at least one later.
		data = fmt.Appendf(data, "evaluations raw_y\n%s%d %d\n", one.lines, max(one.Evals, one.Best.Evals+1), one.Best.Y)
	}
	described, err := json.MarshalIndent(function, "", " ")
	if err == nil {
		err = os.MkdirAll(filepath.Join(folder, "data_"+name), 0o777)
	}
	if err == nil {
		err = files.WriteBytes(filepath.Join(folder, only.Path), data)
	}
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, "IOHprofiler_"+name+".json")
	return path, files.WriteBytes(path, described)
}
