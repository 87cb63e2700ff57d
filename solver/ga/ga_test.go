package ga

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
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
		config.OnGeneration = func(generation int, members []flowshop.Solution) {
			if generation < 0 || generation > config.Generations {
				t.Fatalf("generation %d of %d", generation, config.Generations)
			}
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

func TestCrossoverBeatsPlainSearchAtEqualEvaluations(t *testing.T) {
	total := func(rate float64) (sum int) {
		for seed := range uint64(6) {
			instance := testkit.Uniform(30, 15, 1, 99, seed)
			run, config := solver.NewRun(t.Context(), instance, flowshop.Makespan), Defaults(instance, flowshop.Makespan)
			run.MaxEvaluations = 1_000_000
			config.Generations, config.CrossoverRate, config.Search.Iterations = 0, rate, 200
			if err := Solve(run, config, rng.New(seed)); err != nil {
				t.Fatal(err)
			}
			sum += run.Value()
		}
		return sum
	}
	with, without := total(0.5), total(0)
	if with >= without {
		t.Errorf("the makespans sum to %d with crossover, and %d without", with, without)
	}
}

func TestDefaultsAreThoseOfSection6(t *testing.T) {
	instance := testkit.Uniform(50, 4, 20, 20, 1)
	want := Config{Population: 15, Generations: 700, CrossoverRate: 0.5, MinDistance: 25, Search: search.Config{
		Neighborhood: search.Representative, Method: search.Metropolis, Distance: perm.Precedence,
		Temperature: 3, Iterations: 1000, Unit: search.Moves,
	}}
	if got := Defaults(instance, flowshop.Makespan); !reflect.DeepEqual(got, want) {
		t.Errorf("%+v, want %+v", got, want)
	}
	want.Search.Neighborhood, want.Search.Temperature = search.Insert, 20*50/40
	if got := Defaults(instance, flowshop.Flowtime); !reflect.DeepEqual(got, want) {
		t.Errorf("flowtime: %+v, want %+v", got, want)
	}
}

func TestOnlyTimesBeyond99RaiseTheTemperature(t *testing.T) {
	for mean, want := range map[int]float64{1: 3, 50: 3, 99: 3, 100: 6, 3000: 180} {
		instance, _ := flowshop.New([][]int{{mean - 1, mean}, {mean, mean + 1}})
		config := Defaults(instance, flowshop.Makespan)
		config.Search.Temperature = want
		if got := ScaledDefaults(instance, flowshop.Makespan); !reflect.DeepEqual(got, config) {
			t.Errorf("a mean of %d: %+v, want %+v", mean, got, config)
		}
		if got := ScaledDefaults(instance, flowshop.Flowtime); !reflect.DeepEqual(got, Defaults(instance, flowshop.Flowtime)) {
			t.Errorf("the flowtime's temperature is scaled twice: %+v", got)
		}
	}
}

func ExampleScaledDefaults() {
	seconds, _ := flowshop.New([][]int{{1800, 3600}, {4200, 2400}})
	fmt.Println(Defaults(seconds, flowshop.Makespan).Search.Temperature, ScaledDefaults(seconds, flowshop.Makespan).Search.Temperature)
	// Output: 3 180
}

func TestAnEndedRunGetsOneOrderWithoutASearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	instance := testkit.Uniform(20, 10, 1, 99, 1)
	run, config := solver.NewRun(ctx, instance, flowshop.Makespan), Defaults(instance, flowshop.Makespan)
	config.OnGeneration = func(generation int, members []flowshop.Solution) {
		if generation > 0 || len(members) != 1 {
			t.Fatalf("generation %d has %d members", generation, len(members))
		}
	}
	if err := Solve(run, config, rng.New(1)); err != nil || run.Evaluations() > 0 {
		t.Fatalf("%v after %d evaluations", err, run.Evaluations())
	}
	testkit.CheckSolution(t, instance, flowshop.Makespan, run.Best())
}

func TestBadConfigsAreRefused(t *testing.T) {
	run := solver.NewRun(t.Context(), testkit.Uniform(5, 3, 1, 99, 1), flowshop.Makespan)
	for _, config := range []Config{{Population: 1}, {Population: 2, Search: search.Config{Temperature: -1}}} {
		config.Generations = 1
		if Solve(run, config, rng.New(1)) == nil {
			t.Errorf("%+v is accepted", config)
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
