package analysis

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func about(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(b)) }

func tabulate(size int, distance func(i, j int) int) matrix {
	m := newMatrix(size)
	for cell := range m.cells {
		m.cells[cell] = int32(distance(cell/size, cell%size))
	}
	return m
}

func squaredDistances(points [][2]int) matrix {
	return tabulate(len(points), func(i, j int) int {
		dx, dy := points[i][0]-points[j][0], points[i][1]-points[j][1]
		return dx*dx + dy*dy
	})
}

func randomOrders(jobs, count int, random *rng.Source) *perm.Set {
	orders := perm.NewSet(jobs)
	for orders.Len() < count {
		orders.Add(perm.Random(jobs, random))
	}
	return orders
}

func precedence(orders *perm.Set, i, j int) int {
	return perm.Precedence.Between(orders.At(i, nil), orders.At(j, nil))
}

// cappedCloud measures only some orders, as a cloud does of thousands.
func cappedCloud(orders *perm.Set, measured []int) *Cloud {
	return &Cloud{orders: orders, distance: perm.Precedence, measured: measured,
		between: tabulate(len(measured), func(i, j int) int { return precedence(orders, measured[i], measured[j]) })}
}

func TestACloudHoldsEveryDistanceAndMultipliesLikeGonum(t *testing.T) {
	random := rng.New(1)
	for _, size := range []int{1, 2, 7, 64, 131} {
		orders := randomOrders(12, size, random)
		m := NewCloud(t.Context(), orders, perm.Precedence, random).between
		if !slices.Equal(m.cells, cappedCloud(orders, perm.Identity(size)).between.cells) {
			t.Fatalf("%d orders: the distances differ", size)
		}
		dense, vector := mat.NewDense(size, size, nil), make([]float64, size)
		dense.Apply(func(i, j int, _ float64) float64 { return float64(m.row(i)[j]) }, dense)
		for i := range vector {
			vector[i] = random.Unit()
		}
		var want mat.VecDense
		want.MulVec(dense, mat.NewVecDense(size, vector))
		if got := m.times(vector); !slices.EqualFunc(got, want.RawVector().Data, about) {
			t.Errorf("%d orders: the product is %v", size, got)
		}
	}
}

func TestPrincipalAxesAreSignedEigenvectorsWithinTheTolerance(t *testing.T) {
	random := rng.New(1)
	orders := randomOrders(30, 90, random)
	m := cappedCloud(orders, perm.Identity(90)).between
	for _, tolerance := range []float64{0.01, 1e-7} {
		axes := principalAxes(t.Context(), m, 3, tolerance, random)
		if len(axes) != 3 {
			t.Fatalf("%d axes", len(axes))
		}
		worst := 0.0
		for _, a := range axes {
			image := m.times(a.vector)
			floats.AddConst(-floats.Sum(image)/90, image)
			floats.Scale(-0.5, image)
			floats.AddScaled(image, -a.spread, a.vector)
			worst = max(worst, floats.Norm(image, 2)/axes[0].spread)
			if a.vector[0] < 0 || !about(floats.Norm(a.vector, 2), 1) {
				t.Errorf("an axis begins %v", a.vector[:3])
			}
		}
		if worst > tolerance || worst < tolerance/1000 { // the second would mean steps that were not needed
			t.Errorf("the residual is %v for a tolerance of %v", worst, tolerance)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if axes := principalAxes(ended, m, 3, 0.01, random); axes != nil {
		t.Error("axes were sought after the context ended")
	}
}

func TestASquareGridHasTwoEqualAxesAndNoThird(t *testing.T) {
	points := [][2]int{{2, 2}} // the centre lies at 0 on every axis, so it cannot settle a sign
	for i := range 25 {
		if i != 12 {
			points = append(points, [2]int{i / 5, i % 5})
		}
	}
	for seed := range uint64(5) {
		axes := principalAxes(t.Context(), squaredDistances(points), 3, 1e-6, rng.New(seed))
		if len(axes) != 2 || !about(axes[0].spread, 50) || !about(axes[1].spread, 50) || min(axes[0].vector[1], axes[1].vector[1]) < 0 {
			t.Errorf("axes: %v", axes)
		}
	}
}

func TestTheAxesOfAFewOrdersHoldAllTheirSpread(t *testing.T) {
	random := rng.New(1)
	for size := 1; size <= 14; size++ {
		m, spread := cappedCloud(randomOrders(20, size, random), perm.Identity(size)).between, 0.0
		axes := principalAxes(t.Context(), m, size, 1e-6, random)
		for _, a := range axes {
			spread += a.spread
		}
		if want := floats.Sum(m.rowSums()) / float64(2*size); len(axes) != size-1 || !about(spread, want) {
			t.Errorf("%d orders: %d axes with the spread %v, want %v", size, len(axes), spread, want)
		}
	}
}
