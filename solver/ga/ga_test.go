package ga

import (
	"context"
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestSmallInstancesReachTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, objective := testkit.Instance(t, 7, 5), testkit.Objective(t)
		config := Defaults(instance, objective)
		config.Generations, config.Search.Iterations, config.Search.Temperature = 30,
			60, search.DefaultTemperature(instance, objective)
		config.OnGeneration = func(_ int, members []flowshop.Solution) {
			for i, member := range members {
				testkit.CheckSolution(t, instance, objective, member)
				if i >= config.Population || i > 0 && member.Value <= members[i-1].Value {
					t.Fatalf("the members are not distinct, sorted and at most %d: %v", config.Population, members)
				}
			}
		}
		run := solver.NewRun(context.Background(), instance, objective)
		if err := Solve(run, config, testkit.Random(t)); err != nil {
			t.Fatal(err)
		}
		if best, _ := testkit.Optima(instance, objective); run.Value() != best {
			t.Fatalf("found %d, but the optimum is %d", run.Value(), best)
		}
	})
}

func TestItMakesEveryGenerationWithFewerValuesThanMembers(t *testing.T) {
	instance := testkit.Uniform(3, 8, 1, 99, 1)
	config, last := Defaults(instance, flowshop.Makespan), 0
	config.Search.Iterations, config.OnGeneration = 5, func(generation int, _ []flowshop.Solution) { last = generation }
	if err := Solve(solver.NewRun(t.Context(), instance, flowshop.Makespan), config, rng.New(1)); err != nil || last != 700 {
		t.Errorf("ended at generation %d with %v", last, err)
	}
}

func TestParentsAreDrawnByRank(t *testing.T) {
	const size, draws = 15, 240_000
	random, counts := rng.New(1), make([]float64, size)
	for range draws {
		counts[drawRank(size, random)]++
	}
	for rank, count := range counts {
		if want := float64(draws * (size - rank) / 120); math.Abs(count-want) > 4*math.Sqrt(want) {
			t.Errorf("rank %d: %.0f draws, want %.0f", rank+1, count, want)
		}
	}
}

func Example() {
	ta011 := testkit.Taillard(20, 10, 587595453)
	run := solver.NewRun(context.Background(), ta011, flowshop.Makespan)
	run.Target = 1582
	if err := Solve(run, Defaults(ta011, flowshop.Makespan), rng.New(1)); err == nil {
		fmt.Println(run.Value())
	}
	// Output: 1582
}
