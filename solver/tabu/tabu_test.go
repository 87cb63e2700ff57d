package tabu_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
	"github.com/bigvalley/bigvalley/solver/tabu"
)

// Taillard's first instance has the optimum 1278.
func ExampleSolve() {
	run := solver.NewRun(context.Background(), testkit.Taillard(20, 5, 873654221), flowshop.Makespan)
	run.MaxEvaluations = 100_000
	start := greedy.NEH(run)
	err := tabu.Solve(run, start.Order, tabu.Config{}, rng.New(1))
	fmt.Println(start.Value, run.Value(), err)
	// Output: 1286 1278 <nil>
}

func TestEveryVariantReachesItsOptimumWithinItsBudget(t *testing.T) {
	for _, variant := range testkit.Variants() {
		problem := variant.On(testkit.Uniform(7, 4, 1, 99, 2), 1)
		run := solver.NewRun(t.Context(), problem.Instance, problem.Objective)
		run.MaxEvaluations = 20_000
		if err := tabu.Solve(run, perm.Identity(7), tabu.Config{JumpAfter: 30}, rng.New(1)); err != nil {
			t.Fatal(err)
		}
		testkit.CheckSolution(t, problem.Instance, problem.Objective, run.Best())
		if optimum, _ := testkit.Optima(problem.Instance, problem.Objective); run.Value() != optimum || run.Evaluations() > 20_100 {
			t.Errorf("%s: %d after %d evaluations, and the optimum is %d", problem, run.Value(), run.Evaluations(), optimum)
		}
	}
}

func TestAnOrderWithoutNeighboursIsOffered(t *testing.T) {
	run := solver.NewRun(t.Context(), testkit.Uniform(1, 3, 5, 5, 1), flowshop.Makespan)
	if err := tabu.Solve(run, []int{0}, tabu.Config{}, rng.New(1)); err != nil || run.Value() != 15 {
		t.Errorf("%d, %v", run.Value(), err)
	}
	for _, config := range []tabu.Config{{Tenure: -1}, {JumpAfter: -1}, {Neighborhood: search.Neighborhood("none")}} {
		if tabu.Solve(run, []int{0}, config, rng.New(1)) == nil {
			t.Errorf("%+v was taken", config)
		}
	}
}
