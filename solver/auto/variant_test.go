package auto_test

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func limitedRun(t *testing.T, problem flowshop.Problem, evaluations int) *solver.Run {
	run := solver.NewRun(t.Context(), problem.Instance, problem.Objective)
	run.MaxEvaluations = evaluations
	return run
}

func TestASmallVariantIsSolvedWithAProof(t *testing.T) {
	for _, variant := range testkit.Variants() {
		for _, jobs := range []int{1, 2, 7} {
			problem := variant.On(testkit.Uniform(jobs, 4, 0, 99, 1), 1)
			run := limitedRun(t, problem, 500_000)
			auto.Solve(run, auto.Config{}, rng.New(1))
			testkit.CheckSolution(t, problem.Instance, problem.Objective, run.Best())
			if best, _ := testkit.Optima(problem.Instance, problem.Objective); run.Value() != best || run.Bound() > best || !run.Proven() && !problem.IsPlain() {
				t.Errorf("%s of %d jobs: %d with the bound %d, want %d", problem, jobs, run.Value(), run.Bound(), best)
			}
		}
	}
}

func TestOnALargerVariantAutoBeatsIteratedGreedy(t *testing.T) {
	for _, variant := range []testkit.Variant{
		{Constraint: flowshop.NoWait, Objective: flowshop.Makespan},
		{Constraint: flowshop.Blocking, Objective: flowshop.Makespan},
		{Constraint: flowshop.None, Setups: true, Objective: flowshop.Makespan},
		{Constraint: flowshop.Blocking, Objective: flowshop.Flowtime},
	} {
		problem := variant.On(testkit.Uniform(100, 8, 1, 99, 1), 1)
		evaluations := map[bool]int{false: 6_000_000, true: 1_000_000}[problem.Objective.IsSum()]
		ours, plain := limitedRun(t, problem, evaluations), limitedRun(t, problem, evaluations)
		auto.Solve(ours, auto.Config{}, rng.New(1))
		greedy.Solve(plain, greedy.NEH(plain).Order, greedy.Defaults(problem.Instance, problem.Objective), rng.New(1))
		testkit.CheckSolution(t, problem.Instance, problem.Objective, ours.Best())
		if ours.Value() >= plain.Value() {
			t.Errorf("%s: auto has %d, and greedy %d", problem, ours.Value(), plain.Value())
		}
	}
}

func TestAVariantWithoutTimesOrBudgetStillGetsAnOrder(t *testing.T) {
	for _, variant := range testkit.Variants() {
		for most, evaluations := range map[int]int{0: 100_000, 99: 1} {
			problem := variant.On(testkit.Uniform(30, 3, 0, most, 1), 1)
			run := limitedRun(t, problem, evaluations)
			auto.Solve(run, auto.Config{}, rng.New(1))
			testkit.CheckSolution(t, problem.Instance, problem.Objective, run.Best())
		}
	}
}
