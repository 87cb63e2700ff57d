package plan

import (
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Design returns what the study varies.
func (p *Plan) Design() compare.Design {
	d := compare.Design{Factors: p.Factors, Cases: map[string]compare.Case{}, Times: p.Experiment.TimeColumns(), Instances: p.Instances}
	for _, c := range p.Cases {
		evidence := p.Experiment.EvidenceOf(c)
		d.Cases[c.ID] = compare.Case{
			Levels:  group.Map(p.Factors, func(factor string) string { return Level(c, factor) }),
			Problem: c.Instance.Constraint().Qualify(string(c.Objective())), Replicate: c.Replicate, Stream: kind.NewKey(c.Stream(), evidence.Part), Evidence: evidence,
		}
	}
	return d
}

// Outlook says which verdicts the study is too small for.
func (p *Plan) Outlook() []string {
	const plenty = 20_000 // observations, of which any test can make something
	if len(p.Factors) == 0 {
		return nil
	}
	var planned []kind.Observation
	areRuns := false
	for _, c := range p.Cases {
		runs := p.Experiment.EvidenceOf(c).Runs
		areRuns = areRuns || runs > 0
		for run := min(runs, 1); run <= runs; run++ {
			planned = append(planned, kind.Observation{Case: c.ID, Instance: c.Instance.Name, Setting: p.Setting(c), Run: run})
		}
		if len(planned) > plenty {
			return nil
		}
	}
	return p.Design().Outlook(planned, areRuns)
}

// IsDeterministic reports whether no case draws random numbers.
func (p *Plan) IsDeterministic() bool {
	for _, c := range p.Cases {
		if !p.Experiment.EvidenceOf(c).Fixed {
			return false
		}
	}
	return true
}
