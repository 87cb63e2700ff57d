package analysis

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// axis is a principal component: a unit vector with an entry for each order, and the sum of squares along it.
type axis struct {
	vector []float64
	spread float64
}

// principalAxes returns up to count leading eigenvectors of -JDJ/2, where D is
// the distances and J centres, by the method of Lanczos. It ends when each has
// a residual below tolerance times the largest eigenvalue.
func principalAxes(ctx context.Context, distances matrix, count int, tolerance float64, random *rng.Source) []axis {
	const firstCheck, checkEvery, mostSteps = 12, 4, 200
	steps := min(distances.size-1, mostSteps) // centring takes one dimension
	l := lanczos{distances: distances, random: random}
	for step := 1; step <= steps && ctx.Err() == nil; step++ {
		l.advance()
		if step < steps && (step < firstCheck || step%checkEvery != 0) {
			continue
		}
		axes, residual := l.leading(count)
		if step == steps || residual <= tolerance {
			return axes
		}
	}
	return nil
}

// negligible is below any spread that whole distances can have, and above rounding errors.
const negligible = 1e-6

// lanczos holds an orthonormal basis in which the centred distances are tridiagonal.
type lanczos struct {
	distances        matrix
	random           *rng.Source
	basis            [][]float64
	diagonal, beside []float64
	remainder        []float64 // what the basis lacks of the last product
}

func (l *lanczos) advance() {
	next := l.remainder
	if next == nil {
		next = make([]float64, l.distances.size)
		for i := range next {
			next[i] = l.random.Unit()
		}
		l.orthogonalize(next)
	}
	scale(next, 1/math.Sqrt(dot(next, next)))
	l.basis = append(l.basis, next)

	l.remainder = l.distances.times(next)
	scale(l.remainder, -0.5)
	l.diagonal = append(l.diagonal, dot(l.remainder, next))
	l.orthogonalize(l.remainder)
	length := math.Sqrt(dot(l.remainder, l.remainder))
	if length < negligible { // a fresh start finds the second of two equal eigenvalues
		length, l.remainder = 0, nil
	}
	l.beside = append(l.beside, length)
}

// orthogonalize makes two passes, since one leaves rounding errors that grow.
func (l *lanczos) orthogonalize(vector []float64) {
	for range 2 {
		centre(vector)
		for _, known := range l.basis {
			addScaled(vector, -dot(vector, known), known)
		}
	}
}

func (l *lanczos) leading(count int) (axes []axis, residual float64) {
	size := len(l.basis)
	tridiagonal := mat.NewSymDense(size, nil)
	for i := range size {
		tridiagonal.SetSym(i, i, l.diagonal[i])
		if i > 0 {
			tridiagonal.SetSym(i-1, i, l.beside[i-1])
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(tridiagonal, true) {
		return nil, math.Inf(1)
	}
	var weights mat.Dense
	eigen.VectorsTo(&weights)
	spreads := eigen.Values(nil) // ascending
	settleTies(&weights, spreads, count)
	for k := size - 1; k >= max(size-count, 0) && spreads[k] > negligible; k-- {
		vector := make([]float64, l.distances.size)
		for i, known := range l.basis {
			addScaled(vector, weights.At(i, k), known)
		}
		fixSign(vector)
		axes = append(axes, axis{vector, spreads[k]})
		residual = max(residual, math.Abs(l.beside[size-1]*weights.At(size-1, k))/spreads[size-1])
	}
	return axes, residual
}

// fixSign makes the first entry that is not 0 positive. An eigenvector's sign is arbitrary.
func fixSign(vector []float64) {
	for _, entry := range vector {
		if math.Abs(entry) > negligible {
			scale(vector, math.Copysign(1, entry))
			return
		}
	}
}

// These add from left to right. gonum's sums depend on how a slice is aligned, and tables must not.
// Throughout the package, float64(a*b) keeps arm64 from fusing a product with a sum, which changes the last bit.

func dot(a, b []float64) (sum float64) {
	for i, value := range a {
		sum += float64(value * b[i])
	}
	return sum
}

func addScaled(target []float64, factor float64, source []float64) {
	for i, value := range source {
		target[i] += float64(factor * value)
	}
}

func scale(vector []float64, factor float64) {
	for i := range vector {
		vector[i] *= factor
	}
}

func centre(vector []float64) {
	mean := stats.Mean(vector)
	for i := range vector {
		vector[i] -= mean
	}
}
