package auto_test

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestSmallInstancesAreSolvedAndTheMakespanProved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, objective := testkit.Instance(t, 7, 5), testkit.Objective(t)
		best, _ := testkit.Optima(instance, objective)
		run := solver.NewRun(context.Background(), instance, objective)
		if objective == flowshop.Flowtime {
			run.MaxEvaluations = 100_000
		}
		auto.Solve(run, auto.Config{Workers: 2}, testkit.Random(t))
		testkit.CheckSolution(t, instance, objective, run.Best())
		if run.Value() != best || run.Bound() > best || objective == flowshop.Makespan && !run.Proven() {
			t.Fatalf("value %d and bound %d, for the optimum %d", run.Value(), run.Bound(), best)
		}
	})
}

// The times put makespans on both sides of the lanes' limit.
func TestEveryPhaseGivesTrueValuesAndRepeats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, objective, seed := testkit.Instance(t, 50, 12), testkit.Objective(t), rapid.Uint64().Draw(t, "seed")
		budget := rapid.SampledFrom([]int{200_000, 5000, 1}).Draw(t, "evaluations")
		var results [2]flowshop.Solution
		for i := range results {
			run := solver.NewRun(context.Background(), instance, objective)
			run.MaxEvaluations = budget
			auto.Solve(run, auto.Config{Workers: 1 + i, SkipExact: seed%2 == 0}, rng.New(seed))
			results[i] = run.Best()
		}
		testkit.CheckSolution(t, instance, objective, results[0])
		if !reflect.DeepEqual(results[0], results[1]) {
			t.Fatalf("%v, and then %v", results[0], results[1])
		}
	})
}

func TestWorkersShareOneRunUntilItsDeadline(t *testing.T) {
	for _, workers := range []int{2, 23} {
		instance := testkit.Uniform(60, 20, 1, 99, 1)
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		run, last := solver.NewRun(ctx, instance, flowshop.Makespan), math.MaxInt
		run.OnImprove = func(value, _ int) {
			if value >= last {
				t.Errorf("%d reported after %d", value, last)
			}
			last = value
		}
		auto.Solve(run, auto.Config{Workers: workers}, rng.New(1))
		cancel()
		testkit.CheckSolution(t, instance, flowshop.Makespan, run.Best())
	}
}

func Example() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	run := solver.NewRun(ctx, testkit.Taillard(20, 10, 587595453), flowshop.Makespan)
	auto.Solve(run, auto.Config{Workers: 2}, rng.New(1))
	fmt.Println(run.Value(), run.Proven())
	// Output: 1582 true
}
