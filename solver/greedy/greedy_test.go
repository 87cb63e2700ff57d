package greedy_test

import (
	"context"
	"fmt"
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

func TestMain(m *testing.M) { testkit.Main(m) }

func naiveNEH(instance *flowshop.Instance) (order []int) {
	jobs := perm.Identity(instance.Jobs())
	slices.SortStableFunc(jobs, func(a, b int) int {
		return instance.Value(flowshop.Makespan, []int{b}) - instance.Value(flowshop.Makespan, []int{a})
	})
	for _, job := range jobs {
		var trials [][]int
		for at := range len(order) + 1 {
			trials = append(trials, slices.Insert(slices.Clone(order), at, job))
		}
		order = slices.MinFunc(trials, func(a, b []int) int {
			return instance.Value(flowshop.Makespan, a) - instance.Value(flowshop.Makespan, b)
		})
	}
	return order
}

func TestNEHEqualsItsNaiveTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance := testkit.Instance(t, 50, 8)
		if got, want := greedy.NEH(solver.NewRun(context.Background(), instance, flowshop.Makespan)).Order,
			naiveNEH(instance); !slices.Equal(got, want) {
			t.Fatalf("%v, want %v", got, want)
		}
	})
}

func TestSmallInstancesReachTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, objective := testkit.Instance(t, 7, 5), testkit.Objective(t)
		run, config := solver.NewRun(context.Background(), instance, objective), greedy.Defaults(instance, objective)
		config.Rounds = 500
		found := greedy.Solve(run, perm.Identity(instance.Jobs()), config, testkit.Random(t))
		testkit.CheckSolution(t, instance, objective, found)
		if best, _ := testkit.Optima(instance, objective); found.Value != best || run.Value() != best {
			t.Fatalf("found %d, but the optimum is %d", found.Value, best)
		}
	})
}

func TestAnEndedRunStillGetsAWholeOrder(t *testing.T) {
	instance := testkit.Uniform(40, 5, 1, 99, 1)
	run := solver.NewRun(t.Context(), instance, flowshop.Makespan)
	run.MaxEvaluations = 50
	testkit.CheckSolution(t, instance, flowshop.Makespan, greedy.NEH(run))
}

// 1286 is the published NEH makespan of ta001, and 1278 its optimum.
func Example() {
	ta001 := testkit.Taillard(20, 5, 873654221)
	run, config := solver.NewRun(context.Background(), ta001, flowshop.Makespan), greedy.Defaults(ta001, flowshop.Makespan)
	start := greedy.NEH(run)
	config.Rounds = 1000
	fmt.Println(start.Value, greedy.Solve(run, start.Order, config, rng.New(1)).Value)
	// Output: 1286 1278
}
