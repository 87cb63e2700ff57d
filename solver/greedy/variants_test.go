package greedy_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestNEHOfAVariantIsTheNaiveOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := testkit.Problem(t, 20, 4)
		instance, jobs := problem.Instance, perm.Identity(problem.Instance.Jobs())
		slices.SortStableFunc(jobs, map[flowshop.Objective]func(a, b int) int{
			flowshop.Makespan:          func(a, b int) int { return instance.Total(b) - instance.Total(a) },
			flowshop.Flowtime:          func(a, b int) int { return instance.Total(a) - instance.Total(b) },
			flowshop.Tardiness:         func(a, b int) int { return instance.DueDates()[a] - instance.DueDates()[b] },
			flowshop.WeightedTardiness: func(a, b int) int { return instance.DueDates()[a] - instance.DueDates()[b] },
		}[problem.Objective])
		var want []int
		for _, job := range jobs {
			var tried [][]int
			for at := range len(want) + 1 {
				tried = append(tried, slices.Insert(slices.Clone(want), at, job))
			}
			want = slices.MinFunc(tried, func(a, b []int) int { return problem.Value(a) - problem.Value(b) })
		}
		if got := greedy.NEH(solver.NewRun(t.Context(), instance, problem.Objective)); !slices.Equal(got.Order, want) {
			t.Fatalf("%s: %v, want %v", problem, got.Order, want)
		}
	})
}

func TestGreedyFindsTheOptimumOfASmallVariant(t *testing.T) {
	for _, variant := range testkit.Variants() {
		t.Run(variant.Name(), func(t *testing.T) {
			for seed := range uint64(3) {
				problem := variant.On(testkit.Uniform(7, 4, 1, 99, seed), seed)
				run, config := solver.NewRun(t.Context(), problem.Instance, problem.Objective), greedy.Defaults(problem.Instance, problem.Objective)
				config.Rounds = 300
				found := greedy.Solve(run, perm.Identity(7), config, rng.New(seed))
				testkit.CheckSolution(t, problem.Instance, problem.Objective, found)
				if best, _ := testkit.Optima(problem.Instance, problem.Objective); found.Value != best {
					t.Errorf("seed %d: %d, want %d", seed, found.Value, best)
				}
			}
		})
	}
}

// With large times no two orders tie, so a descent never moves sideways.
func TestGreedyEndsAVariantWhereNoShiftImproves(t *testing.T) {
	for _, variant := range testkit.Variants() {
		problem := variant.On(testkit.Uniform(35, 5, 1, 9999, 1), 1)
		if variant.Objective.UsesDueDates() || !variant.Objective.IsSum() && variant.Constraint != flowshop.NoWait && !variant.Setups {
			continue // whose values have plateaus even so
		}
		run, config := solver.NewRun(t.Context(), problem.Instance, problem.Objective), greedy.Defaults(problem.Instance, problem.Objective)
		config.Rounds = 1
		found := greedy.Solve(run, perm.Identity(35), config, rng.New(1))
		testkit.CheckSolution(t, problem.Instance, problem.Objective, found)
		for followers := range map[bool]int{false: 1, true: 6}[problem.IsTour()] {
			places := 35 - followers
			for pair := range places * places {
				move := perm.Move{From: pair / places, To: pair % places, Followers: followers}
				if problem.Value(testkit.Moved(found.Order, move)) < found.Value {
					t.Fatalf("%s: %+v improves %v", problem, move, found.Order)
				}
			}
		}
	}
}
