package flowshop_test

import (
	"fmt"
	"math"
	"slices"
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

func TestEveryOperationStartsAsSoonAsItsJobAndItsMachineAreFree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance := testkit.Instance(t, 12, 6)
		order := perm.Random(instance.Jobs(), testkit.Random(t))
		s, flowtime := instance.Schedule(order), 0
		end := func(i, k int) int {
			if i < 0 || k < 0 {
				return 0
			}
			return s.End[i][k]
		}
		for i, job := range order {
			for k, time := range instance.Times(job) {
				if s.Start[i][k] != max(end(i-1, k), end(i, k-1)) || s.End[i][k] != s.Start[i][k]+time {
					t.Fatalf("position %d, machine %d: from %d to %d", i, k, s.Start[i][k], s.End[i][k])
				}
			}
			flowtime += end(i, instance.Machines()-1)
		}
		testkit.CheckSolution(t, instance, flowshop.Flowtime, flowshop.Solution{Order: order, Value: flowtime})
	})
}

func sum(times []int) (total int) {
	for _, time := range times {
		total += time
	}
	return total
}

func TestLowerBoundsEqualTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance := testkit.Instance(t, 5, 5)
		makespan, flowtime := 0, 0
		for job := range instance.Jobs() {
			makespan = max(makespan, sum(instance.Times(job)))
			flowtime += sum(instance.Times(job))
		}
		for k := range instance.Machines() {
			var alone [][]int
			var afters []int
			before := math.MaxInt
			for job := range instance.Jobs() {
				times := instance.Times(job)
				alone, afters = append(alone, times[k:k+1]), append(afters, sum(times[k+1:]))
				before = min(before, sum(times[:k]))
			}
			machine, _ := flowshop.New(alone)
			best, _ := testkit.Optima(machine, flowshop.Flowtime)
			makespan = max(makespan, before+sum(slices.Concat(alone...))+slices.Min(afters))
			flowtime = max(flowtime, instance.Jobs()*before+best+sum(afters))
		}
		if a, b := instance.LowerBound(flowshop.Makespan), instance.LowerBound(flowshop.Flowtime); a != makespan || b != flowtime {
			t.Fatalf("bounds %d and %d, want %d and %d", a, b, makespan, flowtime)
		}
	})
}

func TestSizesAreCheckedAtTheirLimits(t *testing.T) {
	for size, want := range map[[2]int]string{
		{1, 1}: "<nil>", {10_000, 1000}: "<nil>", {0, 1}: "0 jobs", {1, 0}: "0 machines",
		{10_001, 1}: "10001 jobs is outside the limit of 1 to 10000", {1, 1001}: "1001 machines is outside the limit of 1 to 1000",
	} {
		if got := fmt.Sprint(flowshop.CheckSize(size[0], size[1])); !strings.HasPrefix(got, want) {
			t.Errorf("%v: %s, want %s", size, got, want)
		}
	}
	if _, err := flowshop.New([][]int{make([]int, 1001)}); err == nil {
		t.Error("New takes 1,001 machines")
	}
}

func TestMeanTimeIsOverAllOperations(t *testing.T) {
	if instance, _ := flowshop.New([][]int{{1, 2}, {3, 8}}); instance.MeanTime() != 3.5 {
		t.Errorf("%v, want 3.5", instance.MeanTime())
	}
}

func TestNewRefusesBadTimes(t *testing.T) {
	for want, times := range map[string][][]int{
		"at least one job": nil, "job 2 has 1 times, but job 1 has 2": {{1, 2}, {3}},
		"job 1, machine 2: time -2 is not between 0 and 1000000": {{1, -2}}, "time 1000001": {{1_000_001}},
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
