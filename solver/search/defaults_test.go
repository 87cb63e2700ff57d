package search_test

import (
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestTheDefaultsAreThoseOfTheManual(t *testing.T) {
	plain, _ := flowshop.New([][]int{{10, 30}, {50, 70}})
	plain, _ = plain.WithDueDates([]int{1, 2}, []int{2, 4})
	setUp, _ := plain.WithSetups([][][]int{{{0, 5}, {15, 0}}, {{0, 25}, {35, 0}}})
	for _, c := range []struct {
		instance     *flowshop.Instance
		constraint   flowshop.Constraint
		objective    flowshop.Objective
		neighborhood search.Neighborhood
		distance     perm.Distance
		temperature  float64
	}{
		{plain, flowshop.None, flowshop.Makespan, search.Representative, perm.Precedence, 4},
		{plain, flowshop.None, flowshop.Tardiness, search.Insert, perm.Precedence, 2},
		{plain, flowshop.None, flowshop.WeightedTardiness, search.Insert, perm.Precedence, 6},
		{setUp, flowshop.None, flowshop.Makespan, search.Insert, perm.Adjacency, 4.2},
		{setUp, flowshop.None, flowshop.Flowtime, search.Insert, perm.Precedence, 3},
		{plain, flowshop.NoWait, flowshop.Makespan, search.Stretch, perm.Adjacency, 8},
		{plain, flowshop.NoWait, flowshop.Flowtime, search.Insert, perm.Precedence, 4},
		{plain, flowshop.Blocking, flowshop.Makespan, search.Insert, perm.Adjacency, 2.8},
		{plain, flowshop.NoIdle, flowshop.Makespan, search.Insert, perm.Precedence, 4},
		{plain, flowshop.NoIdle, flowshop.Flowtime, search.Insert, perm.Precedence, 8},
	} {
		problem, _ := flowshop.NewProblem(c.instance, c.constraint, c.objective)
		neighborhood, distance := search.DefaultNeighborhood(problem), search.DefaultDistance(problem)
		if temperature := search.DefaultTemperature(problem.Instance, c.objective); neighborhood != c.neighborhood || distance != c.distance ||
			math.Abs(temperature-c.temperature) > 1e-9 {
			t.Errorf("%s: %s, %s and %v", problem, neighborhood, distance, temperature)
		}
	}
	long, _ := flowshop.NewProblem(testkit.Uniform(1001, 1, 1, 9, 1), flowshop.NoWait, flowshop.Makespan)
	if got := search.DefaultNeighborhood(long); got != search.Insert {
		t.Errorf("a tour too long for stretches has %s", got)
	}
}
