package kind

import "github.com/bigvalley/bigvalley/data/tables"

// Columns that several experiments have.
var (
	PermutationField = tables.ListField("permutation", "the order of the jobs, which count from 1")
	ValueField       = tables.IntField("value", "its makespan or flowtime")
	RunField         = tables.IntField("run", "the number of the run, from 1")
	NoteField        = tables.TextField("note", "why values in this row are null, and other caveats")
	VerdictField     = tables.TextField("verdict", "the finding in one sentence")
)

// Permutation turns an order into a cell, in which jobs count from 1.
func Permutation(order []int) []int32 {
	cell := make([]int32, len(order))
	for i, job := range order {
		cell[i] = int32(job + 1)
	}
	return cell
}

// Order is the inverse of Permutation.
func Order(cell []int32) []int {
	order := make([]int, len(cell))
	for i, job := range cell {
		order[i] = int(job - 1)
	}
	return order
}

// Nullable returns value, or nil unless it is known.
func Nullable[T any](value T, known bool) any {
	if !known {
		return nil
	}
	return value
}

// Floats converts whole numbers for the statistics.
func Floats[T int | int32](values []T) []float64 {
	floats := make([]float64, len(values))
	for i, value := range values {
		floats[i] = float64(value)
	}
	return floats
}
