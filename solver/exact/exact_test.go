package exact_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func never() bool { return false }

func solve(t rapid.TB, instance *flowshop.Instance, config exact.Config) (*solver.Run, exact.Result) {
	run := solver.NewRun(context.Background(), instance, flowshop.Makespan)
	config.Stop = never
	result, err := exact.Solve(run, config)
	if err != nil {
		t.Fatalf("%v", err)
	}
	testkit.CheckSolution(t, instance, flowshop.Makespan, run.Best())
	return run, result
}

func TestAllOptimaEqualBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance := testkit.Instance(t, 8, 6)
		best, optima := testkit.Optima(instance, flowshop.Makespan)
		run, result := solve(t, instance, exact.Config{Workers: 3, MaxOptima: len(optima)})
		if !run.Proven() || run.Value() != best || !result.Complete || !slices.EqualFunc(result.Optima, optima, slices.Equal) {
			t.Fatalf("%d orders of %d, complete %v; want %d of %d",
				len(result.Optima), run.Value(), result.Complete, len(optima), best)
		}
		if run, _ := solve(t, instance, exact.Config{}); !run.Proven() || run.Value() != best {
			t.Fatalf("without the list: %d, want %d", run.Value(), best)
		}
		if len(optima) > 1 {
			run, result = solve(t, instance, exact.Config{MaxOptima: len(optima) - 1})
			if result.Complete || len(result.Optima) != len(optima)-1 || !run.Proven() || run.Value() != best {
				t.Fatalf("one short of the cap: %d orders of %d, complete %v", len(result.Optima), run.Value(), result.Complete)
			}
		}
	})
}

func TestCutShortItsBoundIsValid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance := testkit.Instance(t, 8, 6)
		best, optima := testkit.Optima(instance, flowshop.Makespan)
		run, result := solve(t, instance,
			exact.Config{MaxNodes: rapid.IntRange(1, 60).Draw(t, "nodes"), MaxOptima: rapid.IntRange(0, 50).Draw(t, "cap")})
		if run.Bound() > best || result.Complete && len(result.Optima) != len(optima) {
			t.Fatalf("bound %d for optimum %d; %d of %d orders, complete %v",
				run.Bound(), best, len(result.Optima), len(optima), result.Complete)
		}
	})
}

func TestWorkersChangeNothing(t *testing.T) {
	instance := testkit.Uniform(18, 12, 1, 99, 4)
	for _, config := range []exact.Config{{}, {MaxNodes: 100_000, MaxOptima: 50}} {
		one, first := solve(t, instance, config)
		config.Workers = 4
		four, second := solve(t, instance, config)
		if !reflect.DeepEqual(first, second) || !reflect.DeepEqual(one.Best(), four.Best()) ||
			one.Bound() != four.Bound() || first.Nodes < 50_000 {
			t.Errorf("one worker: %v in %d nodes; four: %v in %d", one.Best(), first.Nodes, four.Best(), second.Nodes)
		}
	}
}

// Yamada and Reeves found two optima of ta011, 2 apart, and could not rule out others.
func Example() {
	run := solver.NewRun(context.Background(), testkit.Taillard(20, 10, 587595453), flowshop.Makespan)
	result, _ := exact.Solve(run, exact.Config{MaxOptima: 100, Stop: never})
	fmt.Println(run.Value(), len(result.Optima), result.Complete, perm.Precedence.Between(result.Optima[0], result.Optima[1]))
	// Output: 1582 2 true 2
}

func BenchmarkProveTa030(b *testing.B) {
	instance := testkit.Taillard(20, 20, 1829909967)
	for b.Loop() {
		solve(b, instance, exact.Config{})
	}
}
