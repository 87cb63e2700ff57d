package greedy_test

import (
	"context"
	"fmt"
	"math"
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

func naiveNEH(instance *flowshop.Instance, objective flowshop.Objective) (order []int) {
	jobs := perm.Identity(instance.Jobs())
	slices.SortStableFunc(jobs, func(a, b int) int {
		if objective == flowshop.Flowtime {
			a, b = b, a
		}
		return instance.Value(flowshop.Makespan, []int{b}) - instance.Value(flowshop.Makespan, []int{a})
	})
	for _, job := range jobs {
		var trials [][]int
		for at := range len(order) + 1 {
			trials = append(trials, slices.Insert(slices.Clone(order), at, job))
		}
		order = slices.MinFunc(trials, func(a, b []int) int { return instance.Value(objective, a) - instance.Value(objective, b) })
	}
	return order
}

func TestNEHEqualsItsNaiveTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, objective := testkit.Instance(t, 50, 8), testkit.Objective(t)
		run, n := solver.NewRun(context.Background(), instance, objective), instance.Jobs()
		got, want := greedy.NEH(run), naiveNEH(instance, objective)
		if !slices.Equal(got.Order, want) || run.Value() != got.Value || run.Evaluations() != n*(n+1)/2 {
			t.Fatalf("%v after %d evaluations, want %v", got, run.Evaluations(), want)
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

func TestAnEndedRunGetsItsStartBack(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	instance, start := testkit.Uniform(10, 5, 1, 99, 1), perm.Identity(10)
	run := solver.NewRun(ctx, instance, flowshop.Flowtime)
	found := greedy.Solve(run, start, greedy.Config{}, rng.New(1))
	testkit.CheckSolution(t, instance, flowshop.Flowtime, found)
	if !slices.Equal(found.Order, start) || run.Value() != found.Value {
		t.Errorf("returned %v, and offered %v", found, run.Best())
	}
}

func TestStopEndsASearchWithoutRounds(t *testing.T) {
	run, asked := solver.NewRun(t.Context(), testkit.Uniform(20, 20, 1, 99, 1), flowshop.Makespan), 0
	run.MaxEvaluations = 1_000_000
	stop := func() bool {
		asked++
		return asked >= 5
	}
	greedy.Solve(run, perm.Identity(20), greedy.Config{Removals: 2, Stop: stop}, rng.New(1))
	if asked != 5 || run.Done() {
		t.Errorf("asked %d times in %d evaluations", asked, run.Evaluations())
	}
}

func TestDefaultsFollowTheInstance(t *testing.T) {
	for _, want := range []struct {
		objective      flowshop.Objective
		jobs, removals int
		temperature    float64
	}{{flowshop.Makespan, 60, 2, 2}, {flowshop.Makespan, 61, 1, 2}, {flowshop.Flowtime, 30, 8, 40}} {
		got := greedy.Defaults(testkit.Uniform(want.jobs, 3, 40, 40, 1), want.objective)
		if got.Removals != want.removals || got.Temperature != want.temperature {
			t.Errorf("%+v, want %+v", got, want)
		}
	}
}

func TestRemovalsAndSelectionPayAtEqualEvaluations(t *testing.T) {
	for _, objective := range []flowshop.Objective{flowshop.Makespan, flowshop.Flowtime} {
		total := func(change func(*greedy.Config)) (sum int) {
			for seed := range uint64(6) {
				instance := testkit.Uniform(40, 15, 1, 99, seed)
				run, config := solver.NewRun(t.Context(), instance, objective), greedy.Defaults(instance, objective)
				run.MaxEvaluations = 1_000_000
				change(&config)
				config.Rounds = 100_000
				sum += greedy.Solve(run, perm.Identity(40), config, rng.New(seed)).Value
			}
			return sum
		}
		tuned := total(func(*greedy.Config) {})
		for name, change := range map[string]func(*greedy.Config){
			"no removals":      func(c *greedy.Config) { c.Removals = 0 },
			"all are accepted": func(c *greedy.Config) { c.Temperature = math.Inf(1) },
		} {
			if other := total(change); other <= tuned {
				t.Errorf("%s, %s: the values sum to %d, and by default to %d", objective, name, other, tuned)
			}
		}
	}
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
