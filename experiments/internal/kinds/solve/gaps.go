package solve

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// problem is an instance with its constraint and its objective. Values are comparable within it.
type problem struct {
	instance   string
	constraint flowshop.Constraint
	objective  flowshop.Objective
}

func problemAt(summary *tables.Table, row int) problem {
	return problem{kind.InstanceName.At(summary, row), kind.ConstraintAt(summary, row), kind.Objective.At(summary, row)}
}

// outcome is one run.
type outcome struct {
	problem
	// name is the instance's, as people read it.
	caseID, setting, name string
	// gap is the percentage above the best known value or, where there is none, above the best in the study.
	value, gap float64
	run        int
	effort
}

func problemOf(o outcome) problem { return o.problem }
func valueOf(o outcome) float64   { return o.value }

func readOutcomes(r *kind.Results) (outcomes []outcome, err error) {
	s := r.Summary
	problems, names, bases := map[string]problem{}, map[string]string{}, map[problem]float64{}
	for row, id := range kind.CaseID.All(s) {
		p, best := problemAt(s, row), Best.Float(s, row)
		problems[id] = p
		names[id] = r.Name(row)
		if least, seen := bases[p]; seen {
			best = min(best, least)
		}
		if BestKnown.Has(s, row) {
			best = BestKnown.Float(s, row)
		}
		bases[p] = best
	}
	err = r.Each(runsTable, func(batch *tables.Table, row int) {
		id, value := kind.CaseID.At(batch, row), kind.ValueColumn.Float(batch, row)
		base := bases[problems[id]]
		outcomes = append(outcomes, outcome{problems[id], id, r.Settings[id], names[id], value, 100 * (value - base) / max(base, 1),
			kind.RunColumn.At(batch, row), effortAt(batch, row)})
	})
	return outcomes, err
}

func observeGaps(r *kind.Results) ([]kind.Observation, error) {
	outcomes, err := readOutcomes(r)
	return group.Map(outcomes, func(o outcome) kind.Observation {
		return kind.Observation{Case: o.caseID, Instance: o.instance, Setting: o.setting, Run: o.run, Value: o.gap}
	}), err
}
