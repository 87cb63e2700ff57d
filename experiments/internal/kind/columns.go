package kind

import (
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

// The columns that the machinery fills in. Every table of a case has the first two, and the summary all.
var (
	CaseID       = column.Text("case_id", "the case; tables join on it")
	InstanceName = column.Text("instance", "the name of the instance")
	Jobs         = column.Int("jobs", "the number of jobs")
	Machines     = column.Int("machines", "the number of machines")
	Replicate    = column.Int("replicate", "the number of the replicate, from 1")
	Variant      = column.Text("variant", "the study's variant, if it has any")
)

// Columns that several experiments have.
var (
	PermutationColumn = column.List("permutation", "the order of the jobs, which count from 1")
	ValueColumn       = column.Int("value", "its value of the objective")
	RunColumn         = column.Int("run", "the number of the run, from 1")
	Family            = column.Text("family", "uniform, a correlated kind with its correlation, or file")
	Note              = column.Text("note", "why values in this row are null, and other caveats")
	Verdict           = column.Text("verdict", "the finding in one sentence")
)

// Notes joins a case's notes into its cell, which is null if there are none.
func Notes(notes []string) column.Value { return Note.If(strings.Join(notes, "; "), len(notes) > 0) }

// Permutation gives PermutationColumn an order, whose jobs then count from 1.
func Permutation(order []int) column.Value {
	cell := make([]int32, len(order))
	for i, job := range order {
		cell[i] = int32(job + 1)
	}
	return PermutationColumn.Is(cell)
}

// OrderAt is the inverse of Permutation.
func OrderAt(t *tables.Table, row int) []int {
	return group.Map(PermutationColumn.At(t, row), func(job int32) int { return int(job - 1) })
}

// Floats converts whole numbers for the statistics.
func Floats(values []int) []float64 {
	return group.Map(values, func(value int) float64 { return float64(value) })
}
