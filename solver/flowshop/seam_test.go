package flowshop_test

import (
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// A job cools for half its time on each machine before it may enter the next.
func advanceWithCooling(free, times, _ []int) {
	ready := 0
	for k, time := range times {
		free[k] = max(ready, free[k]) + time
		ready = free[k] + time/2
	}
}

func TestAFurtherConstraintNeedsOnlyItsRecurrence(t *testing.T) {
	flowshop.Register(t, "cooling", advanceWithCooling)
	for _, objective := range flowshop.Objectives() {
		problem := testkit.Variant{Constraint: "cooling", Objective: objective}.On(testkit.Uniform(7, 4, 1, 99, 1), 1)
		best, optima := testkit.Optima(problem.Instance, objective)
		if plain, _ := problem.Instance.Under(flowshop.None); plain.Value(objective, optima[0]) >= best {
			t.Fatalf("cooling adds nothing to the %s", objective)
		}
		runs := make([]*solver.Run, 3)
		for i := range runs {
			runs[i] = solver.NewRun(t.Context(), problem.Instance, objective)
			runs[i].MaxEvaluations = 1_000_000
		}
		auto.Solve(runs[0], auto.Config{}, rng.New(1))
		config := ga.Defaults(problem.Instance, objective)
		config.Generations = 5
		_ = ga.Solve(runs[1], config, rng.New(1))
		listed, _ := exact.Solve(runs[2], exact.Config{MaxOptima: 5040, Stop: func() bool { return false }})
		for i, run := range runs {
			testkit.CheckSolution(t, problem.Instance, objective, run.Best())
			if run.Value() != best {
				t.Errorf("%s: solver %d finds %d, want %d", problem, i, run.Value(), best)
			}
		}
		if !runs[0].Proven() || !slices.EqualFunc(listed.Optima, optima, slices.Equal) {
			t.Errorf("%s: proven %v, with the optima %v; want %v", problem, runs[0].Proven(), listed.Optima, optima)
		}
	}
}
