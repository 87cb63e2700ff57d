package flowshop

import (
	"fmt"
	"slices"
)

// Problem is what a search solves: an instance under its constraint, and an objective.
// Searches ask it what it offers, and never which variant it is.
type Problem struct {
	Instance  *Instance
	Objective Objective
}

// NewProblem puts an instance under a constraint, and checks the problem.
func NewProblem(instance *Instance, constraint Constraint, objective Objective) (Problem, error) {
	constrained, err := instance.Under(constraint)
	if err != nil {
		return Problem{}, err
	}
	p := Problem{constrained, objective}
	return p, p.Check()
}

// Check reports why the objective does not suit the instance.
func (p Problem) Check() error {
	const exactAsFloat = 1 << 53
	switch {
	case !slices.Contains(Objectives(), p.Objective):
		return fmt.Errorf("unknown objective %q", p.Objective)
	case p.Objective.UsesDueDates() && p.Instance.dueDates == nil:
		return fmt.Errorf("the %s needs due dates, and the instance has none", p.Objective)
	case p.Objective.IsSum() && !p.IsPlain() && p.mostSum() >= exactAsFloat:
		return fmt.Errorf("the %s could pass 2^53; state the times or the weights in coarser units", p.Objective)
	}
	return nil
}

func (p Problem) mostSum() (sum float64) {
	horizon := p.Instance.Horizon()
	for job := range p.Instance.jobs {
		due, weight := p.Terms(job)
		sum += float64(weight) * float64(horizon-min(due, 0))
	}
	return sum
}

// String names it as in "no-wait makespan" or "tardiness with setups".
func (p Problem) String() string {
	name := p.Instance.constraint.Qualify(string(p.Objective))
	if p.Instance.HasSetups() {
		name += " with setups"
	}
	return name
}

// Value returns the objective of order, which may leave jobs out.
func (p Problem) Value(order []int) int { return p.ValueAt(order, p.Instance.Completions(order)) }

// ValueAt is Value for an order whose Completions are at hand.
func (p Problem) ValueAt(order, completions []int) (value int) {
	if !p.Objective.IsSum() && len(completions) > 0 {
		return completions[len(completions)-1]
	}
	for i, end := range completions {
		value += p.Charge(order[i], end)
	}
	return value
}

// Terms returns what a job's term in a sum depends on. For the flowtime it is due at 0, and weighs 1.
func (p Problem) Terms(job int) (due, weight int) {
	due, weight = 0, 1
	if p.Instance.dueDates != nil && p.Objective.UsesDueDates() {
		due = p.Instance.dueDates[job]
	}
	if p.Instance.weights != nil && p.Objective.UsesWeights() {
		weight = p.Instance.weights[job]
	}
	return due, weight
}

// Charge returns the term of a job that is complete at end: weight x max(0, end - due).
func (p Problem) Charge(job, end int) int {
	due, weight := p.Terms(job)
	return weight * max(end-due, 0)
}

// Leverage is about how many times over a delay counts in the value, for each job that it reaches:
// the mean weight, for a sum. Temperatures follow it.
func (p Problem) Leverage() float64 {
	total := 0
	for job := range p.Instance.jobs {
		_, weight := p.Terms(job)
		total += weight
	}
	return float64(total) / float64(p.Instance.jobs)
}

// IsPlain reports whether it has no constraint, no setups and no use for due dates.
func (p Problem) IsPlain() bool {
	return p.Instance.constraint == None && !p.Instance.HasSetups() && !p.Objective.UsesDueDates()
}

// HasBlocks reports whether the value is the length of a critical path that no reordering
// within a block can shorten. Block moves, and branching from both ends, need that.
func (p Problem) HasBlocks() bool { return p.IsPlain() && !p.Objective.IsSum() }

// IsTour reports whether the time between the ends of two consecutive jobs depends on those two
// alone. A stretch of jobs then keeps its inner delays when it moves.
func (p Problem) IsTour() bool { return p.Instance.rule.isTour }

// TiesNeighbours reports whether the value depends more on which job directly follows which than on where they stand.
func (p Problem) TiesNeighbours() bool {
	return !p.Objective.IsSum() && (p.Instance.rule.tiesNeighbours || p.Instance.HasSetups())
}

// IsGapless reports whether the last machine never waits, so that a job postpones those before it.
func (p Problem) IsGapless() bool { return p.Instance.rule.isGapless }
