package analysis_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// naiveSteps measures every neighbour from scratch.
func naiveSteps(walker *search.Walker, order, target []int) (steps int, outcome string) {
	visited, left := map[string]bool{}, []int{}
	for ; !slices.Equal(order, target); steps++ {
		visited[perm.Format(order)] = true
		left = append(left, perm.Precedence.Between(order, target))
		if steps-slices.Index(left, slices.Min(left)) == 1000 {
			return steps, "tired"
		}
		walker.Reset(order)
		least := math.MaxInt
		for i := range walker.Size() {
			neighbor := slices.Clone(walker.Order())
			walker.Move(i).Apply(neighbor)
			if distance := perm.Precedence.Between(neighbor, target); distance < least && !visited[perm.Format(neighbor)] {
				order, least = neighbor, distance
			}
		}
		if least == math.MaxInt {
			return steps, "stuck"
		}
	}
	return steps, "arrived"
}

func TestStepsEqualThoseOfAPlainGreedyWalk(t *testing.T) {
	random, outcomes := rng.New(1), map[string]int{}
	for range 150 {
		instance := randomInstance(3+random.Below(10), 2+random.Below(4), random)
		for _, neighborhood := range search.Neighborhoods() {
			walker, _ := search.NewWalker(instance, flowshop.Makespan, neighborhood)
			stepper := analysis.NewStepper(walker)
			start, target := perm.Random(instance.Jobs(), random), perm.Random(instance.Jobs(), random)
			want, outcome := naiveSteps(walker, start, target)
			outcomes[outcome]++
			for range 2 { // a stepper forgets its last walk
				if steps, arrived := stepper.Steps(t.Context(), start, target); steps != want || arrived != (outcome == "arrived") {
					t.Fatalf("%s: %d steps and arrived is %v, want %d and %s", neighborhood, steps, arrived, want, outcome)
				}
			}
		}
	}
	if len(outcomes) < 3 {
		t.Errorf("the walks ended only so: %v", outcomes)
	}
}

func TestStepsEndWithTheContext(t *testing.T) {
	walker, _ := search.NewWalker(randomInstance(3, 2, rng.New(1)), flowshop.Makespan, search.Swap)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if steps, arrived := analysis.NewStepper(walker).Steps(ended, []int{0, 1, 2}, []int{2, 1, 0}); steps != 0 || arrived {
		t.Errorf("%d steps, and arrived is %v", steps, arrived)
	}
}
