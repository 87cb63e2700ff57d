package experiments

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Plan is a study that has been checked and expanded into cases.
type Plan struct {
	// Notes say how files were read, and warn of what may not be meant.
	Notes []string

	plan *plan.Plan
}

// NewPlan reads a study's files and checks every case. Any error is in the user's input.
func NewPlan(study *Study) (*Plan, error) {
	stated, err := study.stated()
	if err != nil {
		return nil, err
	}
	p, err := plan.New(stated)
	if p == nil {
		return nil, err
	}
	return &Plan{p.Notes, p}, err
}

// Instances returns the study's instances.
func (p *Plan) Instances() []*instances.Instance { return p.plan.Instances }

// Problems returns the distinct problems that the study poses on its first instance.
func (p *Plan) Problems() (problems []flowshop.Problem) {
	for _, c := range p.plan.Cases {
		if c.Instance.Name == p.plan.Instances[0].Name && !slices.Contains(problems, c.Problem()) {
			problems = append(problems, c.Problem())
		}
	}
	return problems
}

// DefaultFolder returns a folder under results/ that is named after the study
// and its settings. A study file keeps its folder for as long as it only grows.
func (p *Plan) DefaultFolder() string { return program().DefaultFolder(p.plan) }
