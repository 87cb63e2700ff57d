package analysis

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// The basis is the unit vectors, and the two leading eigenvalues differ only by what stands for a rounding error.
func TestRoundingErrorsDoNotTurnTiedAxes(t *testing.T) {
	leading := func(noise float64) *mat.Dense {
		l := lanczos{
			distances: newMatrix(4), random: rng.New(1), basis: [][]float64{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}},
			diagonal: []float64{2, 2, 2 + noise, 2}, beside: []float64{1, math.Abs(noise), 1, 0},
		}
		axes, _ := l.leading(2)
		return mat.NewDense(2, 4, append(axes[0].vector, axes[1].vector...))
	}
	want := mat.NewDense(2, 4, []float64{1, 1, 0, 0, 0, 0, 1, 1})
	want.Scale(math.Sqrt(0.5), want)
	for _, noise := range []float64{0, 1e-14, -1e-14} {
		if got := leading(noise); !mat.EqualApprox(got, want, 1e-9) {
			t.Errorf("with an error of %g:\n%.3f", noise, mat.Formatted(got))
		}
	}
}
