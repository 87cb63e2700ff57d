package solve

import (
	"cmp"
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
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
	// limit is that of its time, or 0.
	limit, cpuSeconds float64
}

// overran allows a tenth more than the limit, and for starting up a tenth of a second, but at most the limit again.
func (o outcome) overran() bool {
	const share, start = 0.1, 0.1
	return o.limit > 0 && o.seconds > o.limit*(1+share)+min(start, o.limit)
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
	ofCases, worst := map[string]outcome{}, map[problem]float64{}
	for row, id := range kind.CaseID.All(s) {
		ofCases[id] = outcome{problem: problemAt(s, row), caseID: id, setting: r.Settings[id], name: r.Name(row), limit: float64(timeLimit.At(s, row))}
	}
	err = r.Each(runsTable, func(batch *tables.Table, row int) {
		o := ofCases[kind.CaseID.At(batch, row)]
		o.value, o.run = kind.ValueColumn.Float(batch, row), kind.RunColumn.At(batch, row)
		o.effort, o.cpuSeconds = effortAt(batch, row), cpuColumn.At(batch, row)
		worst[o.problem] = max(worst[o.problem], o.value)
		outcomes = append(outcomes, o)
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
	if count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("On %s the best value is 0, so a gap there is a percentage of the worst value in the study.", text.Count(count, "instance"))}
}

func observeGaps(r *kind.Results) ([]kind.Observation, error) {
	outcomes, err := readOutcomes(r)
	return group.Map(outcomes, func(o outcome) kind.Observation {
		return kind.Observation{Case: o.caseID, Instance: o.instance, Setting: o.setting, Run: o.run, Value: o.gap, Overran: o.overran()}
	}), err
}

func addStudyGaps(r *kind.Results) (func(row int) tables.Row, error) {
	outcomes, err := readOutcomes(r)
	return func(row int) tables.Row { return column.Row(studyGapColumn.Is(outcomes[row].gap)) }, err
}
