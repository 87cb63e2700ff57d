package analysis_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/mds"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Random orders of many jobs are the hard case: no axis stands out.
func TestTheMapEqualsFullClassicalScaling(t *testing.T) {
	const count = 160
	random := rng.New(1)
	orders := randomSet(140, count, random)
	for _, distance := range perm.Distances() {
		lengths := mat.NewSymDense(count, nil)
		for i := range count {
			for j := range i {
				lengths.SetSym(i, j, math.Sqrt(float64(distance.Between(orders.At(i, nil), orders.At(j, nil)))))
			}
		}
		var full mat.Dense
		_, spreads := mds.TorgersonScaling(&full, make([]float64, count), lengths)
		projection := analysis.NewProjection(orders, distance, random)
		x, y := projection.Place(t.Context(), orders)
		for axis, got := range [][]float64{x, y} {
			want := mat.Col(nil, axis, &full)
			floats.Scale(math.Copysign(1, floats.Dot(got, want)), want)
			if !floats.EqualApprox(got, want, 0.01) {
				t.Errorf("%s, axis %d: %.3f, want %.3f", distance, axis+1, got[:4], want[:4])
			}
		}
		if want := (spreads[0] + spreads[1]) / floats.Sum(spreads); !near(projection.Explained, want) {
			t.Errorf("%s: %v explained, want %v", distance, projection.Explained, want)
		}
	}
}

// A core of shrunken points inside a halo of landmarks would show as heavy tails.
func TestBeyondTheCapTheMapHasNoFalseCore(t *testing.T) {
	random := rng.New(1)
	orders := randomSet(2500, 700, random) // of which 200 are landmarks
	x, y := analysis.NewProjection(orders, perm.Swap, random).Place(t.Context(), orders)
	for _, along := range [][]float64{x, y} {
		if kurtosis := stat.ExKurtosis(along, nil); math.Abs(kurtosis) > 0.7 {
			t.Errorf("excess kurtosis %.2f", kurtosis)
		}
	}
}
