// Package testkit holds the instances and the brute force that the solvers' tests share.
package testkit

import (
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Main runs a package's tests with a fixed seed, which -rapid.seed overrides.
func Main(m *testing.M) {
	if err := flag.Set("rapid.seed", "1998"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// Uniform returns an instance with times from least to most.
func Uniform(jobs, machines, least, most int, seed uint64) *flowshop.Instance {
	random := rng.New(seed)
	return build(jobs, machines, func() int { return least + random.Below(most-least+1) })
}

// Taillard returns the benchmark instance of a seed.
func Taillard(jobs, machines, seed int) *flowshop.Instance {
	return build(jobs, machines, func() int {
		seed = seed * 16807 % math.MaxInt32
		return 1 + 99*seed/math.MaxInt32
	})
}

func build(jobs, machines int, next func() int) *flowshop.Instance {
	times := make([][]int, jobs)
	for range machines {
		for j := range times {
			times[j] = append(times[j], next())
		}
	}
	instance, err := flowshop.New(times)
	if err != nil {
		panic(err)
	}
	return instance
}

// Instance draws an instance whose times may tie, be zero, come near the limit
// of a 16-bit lane, or pass it by far.
func Instance(t *rapid.T, maxJobs, maxMachines int) *flowshop.Instance {
	jobs := rapid.IntRange(1, maxJobs).Draw(t, "jobs")
	machines := rapid.IntRange(1, maxMachines).Draw(t, "machines")
	borderline := 2 * math.MaxUint16 / (jobs + 2*machines)
	most := rapid.SampledFrom([]int{99, 3, borderline, borderline * 9 / 10,
		borderline * 11 / 10, 1, 0, flowshop.MaxTime}).Draw(t, "most")
	return Uniform(jobs, machines, 0, most, rapid.Uint64().Draw(t, "times"))
}

// Random draws a random stream.
func Random(t *rapid.T) *rng.Source { return rng.New(rapid.Uint64().Draw(t, "seed")) }

// Objective draws an objective.
func Objective(t *rapid.T) flowshop.Objective {
	return rapid.SampledFrom([]flowshop.Objective{flowshop.Makespan, flowshop.Flowtime}).Draw(t, "objective")
}

// Moved returns a copy of order after the move.
func Moved(order []int, move perm.Move) []int {
	order = slices.Clone(order)
	move.Apply(order)
	return order
}

// Optima tries every order, and returns the best value and, sorted, the orders that have it.
func Optima(instance *flowshop.Instance, objective flowshop.Objective) (best int, orders [][]int) {
	best = math.MaxInt
	order := perm.Identity(instance.Jobs())
	var fill func(position int)
	fill = func(position int) {
		if position == len(order) {
			value := instance.Value(objective, order)
			if value < best {
				best, orders = value, nil
			}
			if value == best {
				orders = append(orders, slices.Clone(order))
			}
		}
		for i := position; i < len(order); i++ {
			order[position], order[i] = order[i], order[position]
			fill(position + 1)
			order[position], order[i] = order[i], order[position]
		}
	}
	fill(0)
	slices.SortFunc(orders, slices.Compare)
	return best, orders
}

// CheckSolution fails the test unless s is an order of the instance with its true value.
func CheckSolution(t rapid.TB, instance *flowshop.Instance, objective flowshop.Objective, s flowshop.Solution) {
	t.Helper()
	if err := perm.Check(s.Order, instance.Jobs()); err != nil {
		t.Fatalf("order %v: %v", s.Order, err)
	}
	if value := instance.Value(objective, s.Order); value != s.Value {
		t.Fatalf("order %v is reported as %d, but its %s is %d", s.Order, s.Value, objective, value)
	}
}
