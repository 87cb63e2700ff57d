package analysis_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// walksInTurns lists several walks of one shift a step, one order of each at a time.
func walksInTurns(walks, count int, random *rng.Source) (orders [][]int) {
	for i := range count {
		order := perm.Random(20, random)
		if i >= walks {
			order = slices.Clone(orders[i-walks])
			perm.Move{From: random.Below(10), To: 10 + random.Below(10)}.Apply(order)
		}
		orders = append(orders, order)
	}
	return orders
}

func examine(t *testing.T, orders [][]int, value func(i int) float64) analysis.Sequence {
	set := perm.NewSet(20)
	var values []float64
	var listed []int
	for i, order := range orders {
		index, added := set.Add(order)
		listed = append(listed, index)
		if added {
			values = append(values, value(i))
		}
	}
	return analysis.ExamineSequence(t.Context(), set, values, listed, rng.New(2))
}

func TestASequenceShowsTheLagOfItsWalks(t *testing.T) {
	random := rng.New(1)
	noise := func(int) float64 { return random.Unit() }
	for _, walks := range []int{1, 7, 30} {
		// A shift passes 10 jobs on average, and random orders differ in 95 pairs.
		if s := examine(t, walksInTurns(walks, 600, random), noise); s.Lag != walks || s.P > 1e-9 || math.Abs(s.Ratio-10.0/95) > 0.03 || s.Sorted {
			t.Errorf("%d walks: %+v", walks, s)
		}
	}
	fired := 0
	for range 200 {
		if s := examine(t, walksInTurns(100, 100, random), noise); s.P <= 0.05 {
			fired++
		}
	}
	if fired > 17 || fired < 2 {
		t.Errorf("%d of 200 lists of independent orders have p <= 0.05", fired)
	}
}

func TestRepeatsShowAPopulationButNotAnOrderWrittenTwice(t *testing.T) {
	random := rng.New(1)
	noise := func(int) float64 { return random.Unit() }
	generations := walksInTurns(100, 100, random)
	for i := range 900 {
		generations = append(generations, generations[i])
		if random.Below(4) == 0 {
			generations[100+i] = perm.Random(20, random)
		}
	}
	if s := examine(t, generations, noise); s.Lag != 100 || s.P > 1e-9 || math.Abs(s.Ratio-0.25) > 0.05 {
		t.Errorf("a population of 100, of which three quarters survive: %+v", s)
	}
	var twice [][]int
	for _, order := range walksInTurns(300, 300, random) {
		twice = append(twice, order, order)
	}
	if s := examine(t, twice, noise); s.P < 0.001 {
		t.Errorf("each order twice: %+v", s)
	}
}

func TestSortingIsNotTakenForDependence(t *testing.T) {
	random := rng.New(1)
	independent := walksInTurns(400, 400, random)
	for name, compare := range map[string]func(a, b []int) int{
		"as numbers": slices.Compare[[]int], "as text": func(a, b []int) int { return strings.Compare(perm.Format(a), perm.Format(b)) },
	} {
		sorted := slices.SortedFunc(slices.Values(independent), compare)
		if s := examine(t, sorted, func(int) float64 { return random.Unit() }); !s.Sorted || !math.IsNaN(s.P) {
			t.Errorf("%s: %+v", name, s)
		}
	}
	// Each value has a tight cloud of its own, as on a plateau.
	plateaus := perm.NewSet(20)
	for range 10 {
		jittered(plateaus, perm.Random(20, random), 40, 10, random)
	}
	var orders [][]int
	for i := range plateaus.Len() {
		orders = append(orders, plateaus.At(i, nil))
	}
	byForties := func(i int) float64 { return float64(i / 40) }
	if s := examine(t, orders, byForties); !s.Sorted || s.P < 0.01 {
		t.Errorf("plateaus, best first: %+v", s)
	}
	if s := examine(t, walksInTurns(1, 400, random), byForties); !s.Sorted || !(s.P < 1e-9) || s.Ratio > 0.3 {
		t.Errorf("a walk, best first: %+v", s)
	}
}
