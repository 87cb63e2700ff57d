package search

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// DefaultNeighborhood is Representative for a problem that has blocks, Stretch for the makespan of a tour,
// and otherwise Insert. On a small tour's sum, Stretch leaves too few local optima to tell a landscape's shape.
func DefaultNeighborhood(problem flowshop.Problem) Neighborhood {
	switch {
	case problem.HasBlocks():
		return Representative
	case problem.IsTour() && !problem.Objective.IsSum() && Stretch.CheckFor(problem) == nil:
		return Stretch
	}
	return Insert
}

// DefaultDistance is Adjacency for a problem that TiesNeighbours, and otherwise Precedence.
func DefaultDistance(problem flowshop.Problem) perm.Distance {
	if problem.TiesNeighbours() {
		return perm.Adjacency
	}
	return perm.Precedence
}

// DefaultTemperature is a tenth of the mean processing time, and of the mean setup. For a tour it is twice that, and for
// another problem that TiesNeighbours 0.7 of it, which gives deeper optima from 50 jobs on.
// A delay reaches many completion times at once, so for a sum it is multiplied by the mean weight and by n/4
// or, where a job also postpones those before it, by n.
func DefaultTemperature(instance *flowshop.Instance, objective flowshop.Objective) float64 {
	problem := flowshop.Problem{Instance: instance, Objective: objective}
	temperature := (instance.MeanTime() + instance.MeanSetup()) / 10
	if problem.IsTour() {
		temperature *= 2
	} else if problem.TiesNeighbours() {
		temperature *= 0.7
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
