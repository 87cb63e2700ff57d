package solve

import (
	"cmp"
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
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

// basesOf returns what each problem's gaps are measured from.
func basesOf(s *tables.Table) map[problem]float64 {
	bases := map[problem]float64{}
	for row := range s.Len() {
		p, best := problemAt(s, row), Best.Float(s, row)
		if least, seen := bases[p]; seen {
			best = min(best, least)
		}
		if BestKnown.Has(s, row) {
			best = BestKnown.Float(s, row)
		}
		bases[p] = best
	}
	return bases
}

func readOutcomes(r *kind.Results) (outcomes []outcome, err error) {
	s := r.Summary
	problems, names, worst := map[string]problem{}, map[string]string{}, map[problem]float64{}
	for row, id := range kind.CaseID.All(s) {
		problems[id] = problemAt(s, row)
		names[id] = r.Name(row)
	}
	err = r.Each(runsTable, func(batch *tables.Table, row int) {
		id, value := kind.CaseID.At(batch, row), kind.ValueColumn.Float(batch, row)
		worst[problems[id]] = max(worst[problems[id]], value)
		outcomes = append(outcomes, outcome{
			problem: problems[id], caseID: id, setting: r.Settings[id], name: names[id], value: value, run: kind.RunColumn.At(batch, row), effort: effortAt(batch, row),
		})
	})
	bases := basesOf(s)
	for i, o := range outcomes {
		outcomes[i].gap = gapOf(o.value, bases[o.problem], worst[o.problem])
	}
	return outcomes, err
}

// gapOf is the percentage above a base. Nothing is a percentage of 0, so there it is the relative deviation index: a percentage of the worst value.
func gapOf(value, base, worst float64) float64 {
	return 100 * (value - base) / cmp.Or(base, worst, 1)
}

func remarksOnGaps(r *kind.Results) []string {
	count := 0
	for _, base := range basesOf(r.Summary) {
		if base == 0 {
			count++
		}
	}
	if count == 0 || len(r.Settings) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("On %s the best value is 0, so a gap there is a percentage of the worst value in the study.", text.Count(count, "instance"))}
}

func observeGaps(r *kind.Results) ([]kind.Observation, error) {
	outcomes, err := readOutcomes(r)
	return group.Map(outcomes, func(o outcome) kind.Observation {
		return kind.Observation{Case: o.caseID, Instance: o.instance, Setting: o.setting, Run: o.run, Value: o.gap}
	}), err
}
