package analysis

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// settleTies makes the last count columns of vectors independent of rounding errors,
// given their ascending eigenvalues. A symmetric set of orders has equal
// eigenvalues, and a solver may return any rotation of their vectors.
func settleTies(vectors *mat.Dense, values []float64, count int) {
	const tie = 1e-7 // of the largest; across a wider gap, rounding moves a vector by under 1e-8
	size := len(values)
	for last := size - 1; last >= max(size-count, 0) && values[last] > negligible; {
		space := [][]float64{mat.Col(nil, last, vectors)}
		for k := last - 1; k >= 0 && values[last]-values[k] < tie*values[size-1]; k-- {
			space = append(space, mat.Col(nil, k, vectors))
		}
		if len(space) > 1 {
			for i, vector := range canonicalBasis(space) {
				vectors.SetCol(last-i, vector)
			}
		}
		last -= len(space)
	}
}

// canonicalBasis returns the same orthonormal basis for every orthonormal basis
// of a space: the projections of the unit vectors, in turn, made orthogonal.
func canonicalBasis(space [][]float64) (basis [][]float64) {
	const shortest = 1e-3 // a shorter projection would magnify rounding errors
	size := len(space[0])
	for unit := 0; unit < size && len(basis) < len(space); unit++ {
		projection := make([]float64, size)
		for _, vector := range space {
			addScaled(projection, vector[unit], vector)
		}
		for _, known := range basis {
			addScaled(projection, -dot(projection, known), known)
		}
		if length := math.Sqrt(dot(projection, projection)); length > shortest {
			scale(projection, 1/length)
			basis = append(basis, projection)
		}
	}
	return basis
}
