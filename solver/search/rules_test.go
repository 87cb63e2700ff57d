package search_test

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// checkFirstMoves holds the first move of many searches to the weights of the neighbours.
func checkFirstMoves(t *testing.T, searcher *search.Searcher, run func(), weights map[string]float64) {
	t.Helper()
	const draws = 6000
	counts, moved, total := map[string]float64{}, false, 0.0
	searcher.Stop = func() bool { return moved }
	searcher.OnMove = func(walker *search.Walker, _ int) {
		counts[perm.Format(walker.Order())]++
		moved = true
	}
	for range draws {
		moved = false
		run()
	}
	for _, weight := range weights {
		total += weight
	}
	for order, weight := range weights {
		if want := draws * weight / total; math.Abs(counts[order]-want) > 4*math.Sqrt(want) {
			t.Errorf("%s: %.0f moves, want %.0f", order, counts[order], want)
		}
	}
}

func neighborsOf(instance *flowshop.Instance, neighborhood search.Neighborhood, order []int) (all []flowshop.Solution) {
	for _, move := range bruteForceMoves(instance, neighborhood, order) {
		moved := testkit.Moved(order, move)
		all = append(all, flowshop.Solution{Order: moved, Value: instance.Value(flowshop.Makespan, moved)})
	}
	return all
}

func TestDescentsDrawEvenlyAmongTheBetterOrTheBest(t *testing.T) {
	instance, _ := flowshop.New([][]int{{1, 7}, {9, 3}, {9, 9}, {4, 7}, {1, 8}, {6, 9}})
	start, random := perm.Identity(6), rng.New(1)
	neighbors := neighborsOf(instance, search.Swap, start)
	least := slices.MinFunc(neighbors, func(a, b flowshop.Solution) int { return a.Value - b.Value }).Value
	for method, bar := range map[search.Method]int{search.FirstDescent: instance.Value(flowshop.Makespan, start) - 1, search.BestDescent: least} {
		weights, eligible := map[string]float64{}, 0
		for _, neighbor := range neighbors {
			weights[perm.Format(neighbor.Order)] = 0
			if neighbor.Value <= bar {
				weights[perm.Format(neighbor.Order)] = 1
				eligible++
			}
		}
		if eligible < 2 {
			t.Fatalf("%s has no choice to make", method)
		}
		searcher := newSearcher(t, instance, search.Config{Neighborhood: search.Swap, Method: method})
		checkFirstMoves(t, searcher, func() { searcher.Run(start, random) }, weights)
	}
}

// When all is accepted, the first move shows the law of step (3a) of Fig. 5. Tied neighbours share their ranks.
func TestFusionsDrawInverselyToTheRankByDistance(t *testing.T) {
	instance, random := testkit.Uniform(6, 3, 1, 99, 1), rng.New(1)
	p1, p2 := flowshop.Solution{Order: perm.Identity(6)}, flowshop.Solution{Order: []int{3, 0, 5, 1, 4, 2}}
	for _, distance := range []perm.Distance{perm.Precedence, perm.Position} {
		searcher := newSearcher(t, instance, search.Config{Neighborhood: search.Insert, Distance: distance, Temperature: 1e9, Iterations: 1})
		searcher.MSXF(p2, p1, random) // its parents must leave no trace
		for sign, fuse := range []func(){func() { searcher.MSXF(p1, p2, random) }, func() { searcher.MSMF(p1, p2, random) }} {
			var keys []int
			neighbors := neighborsOf(instance, search.Insert, p1.Order)
			for _, neighbor := range neighbors {
				keys = append(keys, []int{1, -1}[sign]*distance.Between(neighbor.Order, p2.Order))
			}
			sums, ties, weights := map[int]float64{}, map[int]float64{}, map[string]float64{}
			for rank, key := range slices.Sorted(slices.Values(keys)) {
				sums[key] += 1 / float64(rank+1)
				ties[key]++
			}
			for i, neighbor := range neighbors {
				weights[perm.Format(neighbor.Order)] = sums[keys[i]] / ties[keys[i]]
			}
			checkFirstMoves(t, searcher, fuse, weights)
		}
	}
}

func TestASearchSpendsItsIterationsAndReturnsTheBestOrderMet(t *testing.T) {
	const iterations = 300
	start := flowshop.Solution{Order: perm.Identity(20), Value: ta021.Value(flowshop.Makespan, perm.Identity(20))}
	goal := flowshop.Solution{Order: perm.Random(20, rng.New(2))}
	for _, unit := range []search.Unit{search.Proposals, search.Moves} {
		for _, fused := range []bool{false, true} {
			searcher := newSearcher(t, ta021, search.Config{Temperature: 20, Iterations: iterations, Unit: unit})
			searcher.Run(goal.Order, rng.New(1)) // it must leave no trace
			least, moves, before := start.Value, 0, searcher.Evaluations()
			searcher.OnMove = func(walker *search.Walker, _ int) {
				least = min(least, walker.Value())
				moves++
			}
			var found flowshop.Solution
			if fused {
				found = searcher.MSXF(start, goal, rng.New(1))
			} else {
				found = searcher.Run(start.Order, rng.New(1))
			}
			proposals := searcher.Evaluations() - before
			spent := map[search.Unit]int{search.Proposals: proposals, search.Moves: moves}[unit]
			if found.Value != least || spent != iterations || moves >= proposals {
				t.Errorf("%s, fused %v: %d after %d moves and %d proposals; it met %d", unit, fused, found.Value, moves, proposals, least)
			}
		}
	}
}

func TestAStrictOptimumCostsEachSearchItsRounds(t *testing.T) {
	instance, _ := flowshop.New([][]int{{1, 9}, {5, 7}, {8, 2}})
	optimum, random := flowshop.Solution{Order: perm.Identity(3), Value: 19}, rng.New(1)
	const neighbors = 2
	for name, c := range map[string]struct {
		search.Config
		want int
	}{
		"first descent": {search.Config{Method: search.FirstDescent}, neighbors},
		"best descent":  {search.Config{Method: search.BestDescent}, neighbors},
		"proposals":     {search.Config{Iterations: 100_000}, 100_000},
		"moves":         {search.Config{Iterations: 9, Unit: search.Moves}, (2 + 1) * neighbors},
		"MSXF":          {search.Config{Iterations: 9, Unit: search.Moves}, (4 + 1) * neighbors},
	} {
		c.Neighborhood = search.AdjacentSwap
		searcher := newSearcher(t, instance, c.Config)
		searcher.OnMove = func(*search.Walker, int) { t.Errorf("%s moved without heat", name) }
		if name == "MSXF" {
			searcher.MSXF(optimum, optimum, random)
		} else {
			searcher.Run(optimum.Order, random)
		}
		if searcher.Evaluations() != c.want {
			t.Errorf("%s: %d evaluations, want %d", name, searcher.Evaluations(), c.want)
		}
	}
	searcher := newSearcher(t, instance, search.Config{Neighborhood: search.AdjacentSwap, Iterations: 1_000_000})
	searcher.Stop = func() bool { return searcher.Evaluations() > 0 }
	searcher.Run(optimum.Order, random)
	if searcher.Evaluations() > 100_000 {
		t.Errorf("Stop was heard after %d rejections", searcher.Evaluations())
	}
}

func TestDefaultTemperaturesScaleWithTheTimes(t *testing.T) {
	instance := testkit.Uniform(12, 3, 50, 50, 1)
	for objective, want := range map[flowshop.Objective]float64{flowshop.Makespan: 5, flowshop.Flowtime: 15} {
		if got := search.DefaultTemperature(instance, objective); got != want {
			t.Errorf("%s: %v, want %v", objective, got, want)
		}
	}
}

func TestNewRefusesWhatItDoesNotKnow(t *testing.T) {
	large := testkit.Uniform(2001, 2, 1, 9, 1)
	for _, config := range []search.Config{
		{Objective: "cost", Neighborhood: search.AdjacentSwap}, {Method: "guessing"}, {Distance: "miles"}, {Unit: "days"},
		{Neighborhood: "any"}, {Temperature: -1}, {Temperature: math.NaN()},
	} {
		if _, err := search.New(large, config); err == nil {
			t.Errorf("%+v is accepted", config)
		}
	}
	for _, n := range search.Neighborhoods() {
		quadratic := n == search.Blocks || n == search.Insert || n == search.Swap
		blocks := n == search.Blocks || n == search.BlockEnds || n == search.Representative
		if n == search.Stretch {
			if n.Check(flowshop.Flowtime, 1000) != nil || n.Check(flowshop.Makespan, 1001) == nil {
				t.Errorf("%s does not end at 1000 jobs", n)
			}
		} else if (n.Check(flowshop.Makespan, 2001) != nil) != quadratic || (n.Check(flowshop.Flowtime, 2000) != nil) != blocks {
			t.Errorf("%s: %v and %v", n, n.Check(flowshop.Makespan, 2001), n.Check(flowshop.Flowtime, 2000))
		}
	}
}
