package search

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// DefaultNeighborhood is Representative for a problem that has blocks, Stretch for a tour, and otherwise Insert.
func DefaultNeighborhood(problem flowshop.Problem) Neighborhood {
	switch {
	case problem.HasBlocks():
		return Representative
	case problem.IsTour() && Stretch.CheckFor(problem) == nil:
		return Stretch
	}
	return Insert
}

// DefaultDistance is Adjacency where the value follows from which job comes directly after which, and otherwise Precedence.
func DefaultDistance(problem flowshop.Problem) perm.Distance {
	if problem.IsTour() {
		return perm.Adjacency
	}
	return perm.Precedence
}

// DefaultTemperature is a tenth of the mean processing time, and of the mean setup. For a tour it is twice that.
// A delay reaches many completion times at once, so for a sum it is multiplied by the mean weight and by n/4
// or, where a job also postpones those before it, by n.
func DefaultTemperature(instance *flowshop.Instance, objective flowshop.Objective) float64 {
	problem := flowshop.Problem{Instance: instance, Objective: objective}
	temperature := (instance.MeanTime() + instance.MeanSetup()) / 10
	if problem.IsTour() {
		temperature *= 2
	}
	if !objective.IsSum() {
		return temperature
	}
	temperature = temperature * float64(instance.Jobs()) * problem.Leverage()
	if problem.IsGapless() {
		return temperature
	}
	return temperature / 4
}
