package search_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

func newSearcher(t rapid.TB, instance *flowshop.Instance, config search.Config) *search.Searcher {
	searcher, err := search.New(instance, config)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return searcher
}

func TestEverySearchReportsItsOrdersValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, random := testkit.Instance(t, 20, 6), testkit.Random(t)
		config := search.Config{
			Objective: testkit.Objective(t), Neighborhood: rapid.SampledFrom(search.Neighborhoods()).Draw(t, "neighborhood"),
			Method: rapid.SampledFrom([]search.Method{search.Metropolis, search.FirstDescent, search.BestDescent}).Draw(t,
				"method"),
			Unit:     rapid.SampledFrom([]search.Unit{search.Proposals, search.Moves}).Draw(t, "unit"),
			Distance: rapid.SampledFrom(perm.Distances()).Draw(t, "distance"), Iterations: 30,
			Temperature: rapid.SampledFrom([]float64{5, 0, 1e-9, 1e12}).Draw(t, "temperature"),
		}
		if config.Neighborhood.Check(config.Objective, 1) != nil {
			config.Objective = flowshop.Makespan
		}
		searcher := newSearcher(t, instance, config)
		p1, p2 := searcher.Run(perm.Random(instance.Jobs(), random), random),
			searcher.Run(perm.Random(instance.Jobs(), random), random)
		for _, found := range []flowshop.Solution{p1, p2, searcher.MSXF(p1, p2, random), searcher.MSMF(p1, p2, random)} {
			testkit.CheckSolution(t, instance, config.Objective, found)
		}
		walker, _ := search.NewWalker(instance, config.Objective, config.Neighborhood)
		walker.Reset(p1.Order)
		for i := range walker.Size() {
			if config.Method != search.Metropolis && walker.Neighbor(i) < p1.Value {
				t.Fatalf("the descent ended beside a better order")
			}
		}
	})
}

// With symmetric moves, Metropolis dwells at an order in proportion to exp(-value/c).
func TestMetropolisSamplesTheBoltzmannDistribution(t *testing.T) {
	const temperature, proposals = 20, 400_000
	instance := testkit.Uniform(4, 3, 1, 99, 5)
	searcher := newSearcher(t, instance,
		search.Config{Neighborhood: search.Swap, Temperature: temperature, Iterations: proposals})
	dwell, values, at, since := map[string]int{}, map[string]int{}, perm.Format(perm.Identity(4)), 0
	searcher.OnMove = func(walker *search.Walker, iterations int) {
		dwell[at] += iterations - since
		at, since = perm.Format(walker.Order()), iterations
		values[at] = walker.Value()
	}
	searcher.Run(perm.Identity(4), rng.New(1))
	total := 0.0
	for _, value := range values {
		total += math.Exp(-float64(value) / temperature)
	}
	for order, value := range values {
		if got, want := float64(dwell[order])/proposals,
			math.Exp(-float64(value)/temperature)/total; math.Abs(got-want) > 0.005 || len(values) != 24 {
			t.Errorf("%s, one of %d orders: share %.4f, want %.4f", order, len(values), got, want)
		}
	}
	if searcher.Evaluations() != proposals {
		t.Errorf("%d evaluations, want %d", searcher.Evaluations(), proposals)
	}
}

// At a cold local optimum nearly all moves come from the draw that skips the rejections.
func TestCountedMovesFollowTheAcceptanceProbabilities(t *testing.T) {
	const temperature, draws = 2, 20_000
	random := rng.New(1)
	best, optima := testkit.Optima(testkit.Uniform(6, 8, 1, 99, 2), flowshop.Makespan)
	instance := testkit.Uniform(6, 8, 1, 99, 2)
	searcher := newSearcher(t, instance,
		search.Config{Neighborhood: search.Insert, Temperature: temperature, Iterations: 1, Unit: search.Moves})
	got, want, total := map[int]float64{}, map[int]float64{}, 0.0
	searcher.OnMove = func(walker *search.Walker, _ int) { got[walker.Value()]++ }
	for range draws {
		searcher.Run(optima[0], random)
	}
	for _, move := range bruteForceMoves(instance, search.Insert, optima[0]) {
		value := instance.Value(flowshop.Makespan, testkit.Moved(optima[0], move))
		chance := math.Exp(float64(best-value) / temperature)
		want[value], total = want[value]+chance, total+chance
	}
	for value := range want {
		if math.Abs(got[value]/draws-want[value]/total) > 0.015 {
			t.Errorf("value %d: share %.3f, want %.3f", value, got[value]/draws, want[value]/total)
		}
	}
}

func TestMSXFEndsNearerAndMSMFFartherThanPlainSearch(t *testing.T) {
	random := rng.New(1)
	searcher := newSearcher(t, ta051, search.Config{Temperature: 3, Iterations: 200, Unit: search.Moves})
	var towards, plain, away int
	for range 20 {
		p1, p2 := searcher.Run(perm.Random(50, random), random), searcher.Run(perm.Random(50, random), random)
		var path []flowshop.Solution
		searcher.OnMove = func(walker *search.Walker, _ int) {
			path = append(path, flowshop.Solution{Order: slices.Clone(walker.Order()), Value: walker.Value()})
		}
		end := func() int { return perm.Precedence.Between(path[len(path)-1].Order, p2.Order) }
		searcher.MSXF(p1, p2, random)
		towards += end()
		searcher.Run(p1.Order, random)
		plain, path = plain+end(), nil
		child := searcher.MSMF(p1, p2, random)
		away += end()

		reach := func(s flowshop.Solution) int {
			return perm.Precedence.Between(s.Order, p1.Order) + perm.Precedence.Between(s.Order, p2.Order)
		}
		want := slices.MinFunc(path, func(a, b flowshop.Solution) int { return a.Value - b.Value })
		if want.Value >= min(p1.Value, p2.Value) {
			want = slices.MaxFunc(path, func(a, b flowshop.Solution) int { return reach(a) - reach(b) })
		}
		if !slices.Equal(child.Order, want.Order) {
			t.Errorf("MSMF returned %v, but section 4.3 asks for %v", child, want)
		}
	}
	if towards >= plain || plain >= away {
		t.Errorf("distances to the second parent: MSXF %d, plain %d, MSMF %d", towards, plain, away)
	}
}

func TestSearchesAllocateOnlyTheirResult(t *testing.T) {
	for _, neighborhood := range search.Neighborhoods() {
		random := rng.New(1)
		searcher := newSearcher(t, ta021,
			search.Config{Neighborhood: neighborhood, Temperature: 5, Iterations: 100, Unit: search.Moves})
		p1, p2 := searcher.Run(perm.Random(20, random), random), searcher.Run(perm.Random(20, random), random)
		if count := testing.AllocsPerRun(20, func() {
			searcher.Run(p1.Order, random)
			searcher.MSXF(p1, p2, random)
		}); count > 2 {
			t.Errorf("%s: %v allocations in two searches", neighborhood, count)
		}
	}
}

func Example() {
	instance, _ := flowshop.New([][]int{{3, 2, 7}, {1, 4, 2}, {6, 2, 1}, {2, 5, 3}})
	searcher, _ := search.New(instance, search.Config{Temperature: 1, Iterations: 100})
	random := rng.New(1)
	fmt.Println(searcher.Run(perm.Random(instance.Jobs(), random), random).Value)
	// Output: 18
}
