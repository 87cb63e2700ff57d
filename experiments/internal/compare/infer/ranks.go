package infer

import (
	"math"
	"slices"
)

// below counts the sorted values under one, and half of those that equal it.
func below(sorted []float64, value float64) float64 {
	under, _ := slices.BinarySearch(sorted, value)
	upTo, _ := slices.BinarySearch(sorted, math.Nextafter(value, math.Inf(1)))
	return float64(under+upTo) / 2
}

// wins counts the pairs in which a is higher, and half of those that tie.
func wins(a, b []float64) (u float64) {
	sorted := slices.Sorted(slices.Values(b))
	for _, value := range a {
		u += below(sorted, value)
	}
	return u
}

// ranksOf counts from 1, and gives equal values their mean rank.
func ranksOf(values []float64) []float64 {
	sorted, ranks := slices.Sorted(slices.Values(values)), make([]float64, len(values))
	for i, value := range values {
		ranks[i] = below(sorted, value) + 0.5
	}
	return ranks
}
