package exact_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

func neverStop() bool { return false }

func TestEveryVariantListsTheOptimaOfBruteForce(t *testing.T) {
	for _, variant := range testkit.Variants() {
		t.Run(variant.Name(), rapid.MakeCheck(func(t *rapid.T) {
			problem := variant.Draw(t, 6, 4)
			best, optima := testkit.Optima(problem.Instance, problem.Objective)
			run := solver.NewRun(t.Context(), problem.Instance, problem.Objective)
			result, err := exact.Solve(run, exact.Config{MaxOptima: 720, Stop: neverStop})
			if err != nil || !result.Complete || !slices.EqualFunc(result.Optima, optima, slices.Equal) {
				t.Fatalf("%v: complete %v with %v, want %v", err, result.Complete, result.Optima, optima)
			}
			if run.Value() != best || run.Bound() != best {
				t.Fatalf("%d with the bound %d, want %d", run.Value(), run.Bound(), best)
			}
		}))
	}
}

func TestASearchOfAVariantThatIsCutShortClaimsNoMoreThanItProved(t *testing.T) {
	unproven := 0
	rapid.Check(t, func(t *rapid.T) {
		variant := rapid.SampledFrom(testkit.Variants()).Draw(t, "variant")
		problem := variant.On(testkit.Uniform(7, 4, 1, 99, rapid.Uint64().Draw(t, "times")), 1)
		best, optima := testkit.Optima(problem.Instance, problem.Objective)
		run := solver.NewRun(t.Context(), problem.Instance, problem.Objective)
		result, _ := exact.Solve(run, exact.Config{MaxNodes: rapid.IntRange(1, 40).Draw(t, "nodes"), MaxOptima: 5040, Stop: neverStop})
		testkit.CheckSolution(t, problem.Instance, problem.Objective, run.Best())
		if run.Bound() > best || result.Complete && len(result.Optima) != len(optima) {
			t.Fatalf("the bound %d with %d optima, complete %v; there are %d of %d", run.Bound(), len(result.Optima), result.Complete, len(optima), best)
		}
		if !run.Proven() {
			unproven++
		}
	})
	if unproven == 0 {
		t.Error("no search was cut short")
	}
}

// Without its bounds the search would visit about a million nodes on 9 jobs.
func TestTheBoundsOfEveryVariantPrune(t *testing.T) {
	for _, variant := range testkit.Variants() {
		problem := variant.On(testkit.Uniform(9, 5, 1, 99, 1), 1)
		run := solver.NewRun(t.Context(), problem.Instance, problem.Objective)
		if result, _ := exact.Solve(run, exact.Config{}); !run.Proven() || result.Nodes > 30_000 {
			t.Errorf("%s: proven %v after %d nodes", problem, run.Proven(), result.Nodes)
		}
	}
}

func TestNoWaitHasItsPublishedOptimum(t *testing.T) {
	instance, _ := testkit.Taillard(20, 5, 873654221).Under(flowshop.NoWait)
	run := solver.NewRun(t.Context(), instance, flowshop.Makespan)
	if result, _ := exact.Solve(run, exact.Config{MaxNodes: 1_000_000}); !run.Proven() || run.Value() != 1486 {
		t.Errorf("%d, proven %v after %d nodes", run.Value(), run.Proven(), result.Nodes)
	}
}

func TestAVariantOfTooManyJobsIsRefused(t *testing.T) {
	_, err := exact.Solve(solver.NewRun(t.Context(), testkit.Uniform(501, 2, 1, 9, 1), flowshop.Flowtime), exact.Config{})
	if err == nil || !strings.Contains(err.Error(), "at most 500 jobs for the flowtime") {
		t.Errorf("got %v", err)
	}
}
