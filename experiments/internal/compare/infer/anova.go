// Package infer holds the tests of a study, as functions of numbers alone.
package infer

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mathext"
)

// Residuals returns what is left when values are fitted by a sum of factors. A factor lists each value's level, from 0.
//
// It takes out each factor's means in turn until nothing changes, which converges to the
// least squares (Gauss-Seidel) and needs no matrix, however many levels there are.
func Residuals(values []float64, factors ...[]int) []float64 {
	const mostRounds, settled = 10_000, 1e-14
	left, last := slices.Clone(values), math.Inf(1)
	for range mostRounds {
		for _, levels := range factors {
			takeOutMeans(left, levels)
		}
		squares := Squares(left)
		if len(factors) == 1 || last-squares <= settled*squares {
			break
		}
		last = squares
	}
	return left
}

// Squares returns the sum of the values' squares.
func Squares(values []float64) float64 { return dot(values, values) }

// dot rounds each product, so that all processors give the same sum.
func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}

func takeOutMeans(values []float64, levels []int) {
	if len(levels) == 0 {
		return
	}
	sums := make([]float64, slices.Max(levels)+1)
	counts := make([]float64, len(sums))
	for i, level := range levels {
		sums[level] += values[i]
		counts[level]++
	}
	for i, level := range levels {
		values[i] -= sums[level] / counts[level]
	}
}

// Fits are the residuals of a model without a term and with it.
type Fits struct {
	Without, With float64
	// DF is the term's degrees of freedom, and ErrorDF those that are left.
	DF, ErrorDF int
	// Size is the sum of the values' squares, against which a residual counts as rounding.
	Size float64
	// LeastP stands in for a p of 0, which a perfect fit of a few whole numbers would give by chance.
	LeastP float64
	// Sphericity multiplies both degrees of freedom; default 1.
	Sphericity float64
}

// Sphericity is Huynh and Feldt's (1976) estimate, from the residuals of each block under a term with df degrees of freedom.
// It is below 1 where the blocks differ more in some contrasts than in others, as when only one level is noisy.
func Sphericity(blocks [][]float64, df int) float64 {
	n, k := float64(len(blocks)), float64(df)
	vectors := blocks
	if len(blocks) > len(blocks[0]) { // either way round gives the same sums, and this is cheaper
		vectors = make([][]float64, len(blocks[0]))
		for _, block := range blocks {
			for i, value := range block {
				vectors[i] = append(vectors[i], value)
			}
		}
	}
	trace, squares := 0.0, 0.0
	for _, a := range vectors {
		trace += Squares(a)
		for _, b := range vectors {
			product := dot(a, b)
			squares += float64(product * product)
		}
	}
	if len(blocks) <= 2 || squares == 0 { // nothing can be estimated, so assume the worst
		return 1 / k
	}
	effective := trace * trace / squares
	return min(1, (float64(n*effective)-2)/(k*max(n-1-effective, 0)))
}

// Test returns F and its p-value, or NaN where no freedom is left for the error.
func (f Fits) Test() (statistic, p float64) {
	const rounding, cancellation = 1e-20, 1e-12
	explained, noise := f.Without-f.With, rounding*f.Size
	switch {
	case f.DF < 1 || f.ErrorDF < 1:
		return math.NaN(), math.NaN()
	case explained <= max(noise, cancellation*f.Without):
		return 0, 1
	case f.With <= noise:
		return math.Inf(1), Rounded(f.LeastP)
	}
	sphericity := cmp.Or(f.Sphericity, 1)
	df, errorDF := sphericity*float64(f.DF), sphericity*float64(f.ErrorDF)
	return Rounded(explained / df / (f.With / errorDF)), Rounded(mathext.RegIncBeta(errorDF/2, df/2, f.With/f.Without))
}

// Rounded keeps ten digits, so that processors which round differently agree.
func Rounded(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 10, 64), 64)
	return rounded
}
