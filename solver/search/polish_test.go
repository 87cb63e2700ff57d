package search_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestPolishEndsTheSameSearchAtALocalOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, seed := testkit.Instance(t, 20, 6), rapid.Uint64().Draw(t, "seed")
		config := search.Config{
			Neighborhood: rapid.SampledFrom(search.Neighborhoods()).Draw(t, "neighborhood"), Iterations: 10, Temperature: 5,
		}
		start := perm.Identity(instance.Jobs())
		rough := newSearcher(t, instance, config).Run(start, rng.New(seed))
		config.Polish = true
		polished := newSearcher(t, instance, config).Run(start, rng.New(seed))
		testkit.CheckSolution(t, instance, flowshop.Makespan, polished)

		improvable := func(s flowshop.Solution) bool {
			return slices.ContainsFunc(bruteForceMoves(instance, config.Neighborhood, s.Order), func(move perm.Move) bool {
				return instance.Value(flowshop.Makespan, testkit.Moved(s.Order, move)) < s.Value
			})
		}
		walker, _ := search.NewWalker(instance, flowshop.Makespan, config.Neighborhood)
		walker.Reset(rough.Order)
		switch {
		case walker.Improvable() != improvable(rough):
			t.Fatalf("Improvable says %v", walker.Improvable())
		case improvable(polished):
			t.Fatalf("the polished order has a better neighbour")
		case improvable(rough) && polished.Value >= rough.Value:
			t.Fatalf("polishing went from %d to %d", rough.Value, polished.Value)
		case !improvable(rough) && !slices.Equal(polished.Order, rough.Order):
			t.Fatalf("polishing moved a local optimum")
		}
	})
}

// Without a guide the first proposal is uniform, and at a very high temperature it is accepted.
func TestThePlaceboPrefersNoNeighbor(t *testing.T) {
	const jobs, draws = 6, 5000
	instance := testkit.Uniform(jobs, 3, 1, 99, 1)
	searcher := newSearcher(t, instance, search.Config{Neighborhood: search.Swap, Temperature: 1e9, Iterations: 1})
	reached := map[string]int{}
	searcher.OnMove = func(walker *search.Walker, _ int) { reached[perm.Format(walker.Order())]++ }
	start, random := flowshop.Solution{Order: perm.Identity(jobs)}, rng.New(1)
	for range draws {
		testkit.CheckSolution(t, instance, flowshop.Makespan, searcher.Placebo(start, random))
	}
	const neighbors = jobs * (jobs - 1) / 2
	for order, count := range reached {
		if share := float64(count) * neighbors / draws; len(reached) != neighbors || share < 0.8 || share > 1.2 {
			t.Errorf("%s, one of %d neighbours, has %.2f of its share", order, len(reached), share)
		}
	}
}
