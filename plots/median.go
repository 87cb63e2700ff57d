package plots

import "slices"

// sortedFinite returns the finite values, ascending.
func sortedFinite(values []float64) []float64 {
	return slices.DeleteFunc(slices.Sorted(slices.Values(values)), func(value float64) bool { return !finite(value) })
}

// middles returns the two middle ones of at least one sorted value. Of an odd number they are the same.
func middles(sorted []float64) (lower, upper float64) {
	return sorted[(len(sorted)-1)/2], sorted[len(sorted)/2]
}
