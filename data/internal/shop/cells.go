package shop

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

func isNumeric(row *sheet.Row) bool {
	return !row.Comment && !slices.ContainsFunc(row.Numbers, math.IsNaN)
}

// values returns the numbers that end a row, after any label.
func values(row *sheet.Row) []float64 {
	if row.Comment {
		return nil
	}
	start := len(row.Numbers)
	for start > 0 && !math.IsNaN(row.Numbers[start-1]) {
		start--
	}
	return row.Numbers[start:]
}

// labelOf returns the text before a row's values.
func labelOf(row *sheet.Row) string {
	if isNumeric(row) {
		return ""
	}
	return strings.Join(row.Cells()[:len(row.Numbers)-len(values(row))], " ")
}

func numbersIn(row *sheet.Row) (count int) {
	for _, number := range row.Numbers {
		if !math.IsNaN(number) && !row.Comment {
			count++
		}
	}
	return count
}

func numbersInAll(rows []*sheet.Row) (count int) {
	for _, row := range rows {
		count += numbersIn(row)
	}
	return count
}

// counts reports whether numbers count up from 0 or from 1.
func counts(numbers []float64) bool {
	for i, number := range numbers {
		if number != numbers[0]+float64(i) {
			return false
		}
	}
	return len(numbers) > 0 && (numbers[0] == 0 || numbers[0] == 1)
}

// isPermutation reports whether they would, if sorted.
func isPermutation(numbers []float64) bool { return counts(slices.Sorted(slices.Values(numbers))) }

func isCount(number float64) bool { return number >= 1 && number == math.Trunc(number) }

func toCount(number float64) int { return int(min(number, 1e18)) }

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func mapped[T, U any](items []T, change func(T) U) []U {
	changed := make([]U, len(items))
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}

func filtered[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func distinct[T comparable](items []T) int {
	seen := map[T]bool{}
	for _, item := range items {
		seen[item] = true
	}
	return len(seen)
}

// upTo returns first, first+step, ... below end.
func upTo(first, end, step int) (indexes []int) {
	for i := first; i < end; i += step {
		indexes = append(indexes, i)
	}
	return indexes
}
