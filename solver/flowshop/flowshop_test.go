package flowshop_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestCriticalPathIsAnUnbrokenChainAsLongAsTheMakespan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance := testkit.Instance(t, 30, 10)
		order := perm.Random(instance.Jobs(), testkit.Random(t))
		length, position := 0, 0
		for k, block := range instance.Schedule(order).CriticalPath() {
			if block.Machine != k || block.First != position {
				t.Fatalf("%v does not go on from position %d", block, position)
			}
			for _, job := range order[block.First : block.Last+1] {
				length += instance.Times(job)[k]
			}
			position = block.Last
		}
		if makespan := instance.Value(flowshop.Makespan, order); length != makespan || position != len(order)-1 {
			t.Fatalf("the path takes %d and ends at %d; the makespan is %d", length, position, makespan)
		}
	})
}

func TestLowerBoundNeverPassesTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, objective := testkit.Instance(t, 6, 5), testkit.Objective(t)
		best, _ := testkit.Optima(instance, objective)
		if bound := instance.LowerBound(objective); bound > best || instance.Machines() == 1 && bound != best {
			t.Fatalf("bound %d, optimum %d", bound, best)
		}
	})
}

func TestLowerBoundIsTaillardsPublishedOne(t *testing.T) {
	if bound := testkit.Taillard(20, 5, 873654221).LowerBound(flowshop.Makespan); bound != 1232 {
		t.Errorf("ta001: %d, want 1232", bound)
	}
}

func TestNewRefusesBadTimes(t *testing.T) {
	for want, times := range map[string][][]int{
		"at least one job": nil, "job 2 has 1 times": {{1, 2}, {3}},
		"job 1, machine 2": {{1, -2}}, "time 1000001": {{1_000_001}},
	} {
		if _, err := flowshop.New(times); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v, want %q", times, err, want)
		}
	}
}

func Example() {
	instance, _ := flowshop.New([][]int{{3, 2}, {1, 4}, {2, 2}})
	order := []int{1, 0, 2}
	fmt.Println(instance.Value(flowshop.Makespan, order), instance.Value(flowshop.Flowtime, order),
		instance.Schedule(order).Blocks())
	// Output: 9 21 [{1 0 2}]
}
