package search_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// clusters lists, from the schedule's blocks, the positions that each job may move to, nearest first.
func clusters(instance *flowshop.Instance, order []int, beyond bool) (all [][]perm.Move) {
	blocks := instance.Schedule(order).Blocks()
	add := func(from, near, far, step int) {
		if !beyond {
			far = near
		}
		var moves []perm.Move
		for to := near; to != far+step; to += step {
			moves = append(moves, perm.Move{From: from, To: to})
		}
		all = append(all, moves)
	}
	for b, block := range blocks {
		for from := block.First; from < block.Last && block.Machine != instance.Machines()-1; from++ {
			add(from, block.Last, blocks[min(b+1, len(blocks)-1)].Last, 1)
		}
		for from := block.Last; from > block.First && block.Machine != 0; from-- {
			add(from, block.First, blocks[max(b-1, 0)].First, -1)
		}
	}
	return all
}

func bruteForceMoves(instance *flowshop.Instance, neighborhood search.Neighborhood, order []int) (moves []perm.Move) {
	switch neighborhood {
	case search.Blocks, search.BlockEnds:
		return slices.Concat(clusters(instance, order, neighborhood == search.Blocks)...)
	case search.Representative:
		for _, cluster := range clusters(instance, order, true) {
			moves = append(moves, slices.MinFunc(cluster, func(a, b perm.Move) int {
				return instance.Value(flowshop.Makespan,
					testkit.Moved(order, a)) - instance.Value(flowshop.Makespan, testkit.Moved(order, b))
			}))
		}
		return moves
	case search.Stretch:
		for low := range order {
			for middle := low + 1; middle < len(order); middle++ {
				for high := middle + 1; high <= len(order); high++ {
					if first, second := middle-low, high-middle; first <= min(second, 4) {
						moves = append(moves, perm.Move{From: low, To: low + second, Followers: first - 1})
					} else if second <= 4 {
						moves = append(moves, perm.Move{From: middle, To: low, Followers: second - 1})
					}
				}
			}
		}
		return moves
	}
	for from := range order {
		for to := range order {
			if neighborhood == search.Insert && to != from && to != from-1 || neighborhood == search.AdjacentSwap &&
				to == from+1 || neighborhood == search.Swap && to > from {
				moves = append(moves, perm.Move{From: from, To: to, Swap: neighborhood == search.Swap})
			}
		}
	}
	return moves
}

func checkNeighbors(t rapid.TB, instance *flowshop.Instance, objective flowshop.Objective,
	neighborhood search.Neighborhood, random *rng.Source) {
	walker, err := search.NewWalker(instance, objective, neighborhood)
	if err != nil {
		t.Fatalf("%v", err)
	}
	walker.Reset(perm.Random(instance.Jobs(), random))
	var last perm.Move
	for step := range 5 {
		order := slices.Clone(walker.Order())
		testkit.CheckSolution(t, instance, objective, flowshop.Solution{Order: order, Value: walker.Value()})
		var got []perm.Move
		for _, i := range perm.Random(walker.Size(), random) {
			got = append(got, walker.Move(i))
			testkit.CheckSolution(t, instance, objective,
				flowshop.Solution{Order: testkit.Moved(order, walker.Move(i)), Value: walker.Neighbor(i)})
		}
		want := bruteForceMoves(instance, neighborhood, order)
		for _, moves := range [][]perm.Move{got, want} {
			slices.SortFunc(moves, func(a, b perm.Move) int { return cmp.Or(a.From-b.From, a.To-b.To, a.Followers-b.Followers) })
		}
		if !slices.Equal(got, want) {
			t.Fatalf("moves %v, want %v", got, want)
		}
		// Going back and forth meets remembered orders, of which the second is not yet evaluated.
		if step%2 == 1 {
			last = last.Inverse()
		} else if len(got) > 0 {
			last = got[random.Below(len(got))]
			walker.Apply(last)
			walker.Apply(last.Inverse())
		}
		walker.Apply(last)
	}
}

func TestNeighborhoodsMatchBruteForce(t *testing.T) {
	for _, neighborhood := range search.Neighborhoods() {
		t.Run(string(neighborhood), rapid.MakeCheck(func(t *rapid.T) {
			objective := testkit.Objective(t)
			if neighborhood.Check(objective, 1) != nil {
				objective = flowshop.Makespan
			}
			checkNeighbors(t, testkit.Instance(t, 40, 8), objective, neighborhood, testkit.Random(t))
		}))
	}
}

func TestTheNeighborhoodsOfAVariantMatchBruteForce(t *testing.T) {
	for _, neighborhood := range []search.Neighborhood{search.Insert, search.Swap, search.AdjacentSwap, search.Stretch} {
		t.Run(string(neighborhood), rapid.MakeCheck(func(t *rapid.T) {
			problem := testkit.Problem(t, 20, 4)
			checkNeighbors(t, problem.Instance, problem.Objective, neighborhood, testkit.Random(t))
		}))
	}
}

func TestOnlyThePlainMakespanHasBlockMoves(t *testing.T) {
	for _, variant := range testkit.Variants() {
		problem := variant.On(ta011, 1)
		_, err := search.NewWalker(problem.Instance, problem.Objective, search.Representative)
		if isPlainMakespan := problem.String() == "makespan"; isPlainMakespan != (err == nil) ||
			err != nil && !strings.Contains(err.Error(), "for "+problem.String()+" use insert") {
			t.Errorf("%s: %v", problem, err)
		}
	}
}

func TestLongOrdersEvaluateSumsInPieces(t *testing.T) {
	blocked := testkit.Variant{Constraint: flowshop.Blocking, Setups: true, Objective: flowshop.Tardiness}.On(testkit.Uniform(70, 3, 0, 99, 1), 1)
	checkNeighbors(t, blocked.Instance, blocked.Objective, search.Insert, rng.New(1))
	checkNeighbors(t, testkit.Uniform(70, 3, 0, 99, 1), flowshop.Flowtime, search.Insert, rng.New(1))
}

func TestBlockNeighborhoodsRefuseTheFlowtime(t *testing.T) {
	_, err := search.New(ta011, search.Config{Objective: flowshop.Flowtime, Neighborhood: search.Blocks})
	if err == nil || !strings.Contains(err.Error(), "use insert") {
		t.Errorf("got %v", err)
	}
}
