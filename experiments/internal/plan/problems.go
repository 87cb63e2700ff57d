package plan

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// UsesDueDates reports whether any case does. Otherwise two instances that differ only in those are one.
func (p *Plan) UsesDueDates() bool {
	return slices.ContainsFunc(p.Arms, func(arm spec.Variant) bool {
		return slices.ContainsFunc(arm.Sweep[kind.Objective.Name], func(objective any) bool {
			return kind.Settings{kind.Objective.Name: objective}.Objective().UsesDueDates()
		})
	})
}

type constrained struct {
	instance   *instances.Instance
	constraint flowshop.Constraint
}

// pose puts a case's instance under its constraint, and checks that it has what the objective needs.
// Cases share that instance, and so the tables that the searches derive from it.
func (p *Plan) pose(c *kind.Case) (err error) {
	if kind.Constraint.IsSet(c) {
		key := constrained{c.Instance, kind.Constraint.Of(c)}
		under := p.constrained[key]
		if under == nil {
			under, err = key.instance.Under(key.constraint)
		}
		if err != nil {
			return err
		}
		p.constrained[key], c.Instance = under, under
	}
	if !kind.Objective.IsSet(c) {
		return nil
	}
	notes, err := c.Instance.CheckFor(c.Objective())
	p.note(notes...)
	return err
}
