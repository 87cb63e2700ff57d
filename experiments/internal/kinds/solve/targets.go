package solve

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

var (
	settingColumn         = column.Text("setting", "its variant and swept values")
	targetColumn          = column.Float("target", "the study's target, or else the median result of all runs on the instance")
	triedColumn           = column.Int("runs", "its runs")
	reachedColumn         = column.Int("reached", "how many of them reached the target")
	expectedSecondsColumn = column.Float("expected_seconds",
		"the time to the target with restarts: that of all runs, up to the target where they reached it, divided by reached; null if none did")
	expectedEvaluationsColumn = column.Float("expected_evaluations", "the same in evaluations")

	targetsTable = column.Table("targets", "a setting on an instance", kind.InstanceName, settingColumn, targetColumn,
		triedColumn, reachedColumn, expectedSecondsColumn, expectedEvaluationsColumn)
)

// effort is what a run has spent. It is NaN where that is not known.
type effort struct{ seconds, evaluations float64 }

// targetsOf returns each case's target.
func targetsOf(r *kind.Results, all []outcome) map[string]float64 {
	targets := map[string]float64{}
	_, problems := group.By(all, problemOf)
	for _, outcomes := range problems {
		middle := stats.Median(group.Map(outcomes, valueOf))
		for _, o := range outcomes {
			targets[o.caseID] = middle
		}
	}
	for row, id := range kind.CaseID.All(r.Summary) {
		if target.Has(r.Summary, row) {
			targets[id] = float64(target.At(r.Summary, row))
		}
	}
	return targets
}

// pursuit is a run, with its way to the target.
type pursuit struct {
	outcome
	target  float64
	reached bool
	// spent is up to the target, or in all if that was not reached.
	spent effort
}

// pursue follows every run. One without a trace has reached its target, if at all, by its end.
func pursue(r *kind.Results, all []outcome) ([]pursuit, error) {
	type run struct {
		caseID string
		number int
	}
	targets, arrivals := targetsOf(r, all), map[run]effort{}
	err := r.Each(traceTable, func(batch *tables.Table, row int) {
		this := run{kind.CaseID.At(batch, row), kind.RunColumn.At(batch, row)}
		if _, arrived := arrivals[this]; !arrived && kind.ValueColumn.Float(batch, row) <= targets[this.caseID] {
			arrivals[this] = effortAt(batch, row)
		}
	})
	return group.Map(all, func(o outcome) pursuit {
		p := pursuit{o, targets[o.caseID], o.value <= targets[o.caseID], o.effort}
		if spent, arrived := arrivals[run{o.caseID, o.run}]; arrived {
			p.spent = spent
		}
		return p
	}), err
}

func effortAt(t *tables.Table, row int) effort {
	return effort{secondsColumn.At(t, row), evaluationsColumn.Float(t, row)}
}

// expected is the effort to the target if runs are restarted until one reaches it (Auger and Hansen, 2005).
func expected(runs []pursuit) (reached int, mean effort) {
	for _, run := range runs {
		mean.seconds += run.spent.seconds
		mean.evaluations += run.spent.evaluations
		if run.reached {
			reached++
		}
	}
	return reached, effort{mean.seconds / float64(reached), mean.evaluations / float64(reached)}
}

func deriveTargets(r *kind.Results) ([]*tables.Table, error) {
	if len(r.Settings) == 0 { // there is nothing to compare
		return nil, nil
	}
	all, err := readOutcomes(r)
	if err != nil {
		return nil, err
	}
	pursuits, err := pursue(r, all)
	table := tables.New(targetsTable)
	_, cells := group.By(pursuits, func(p pursuit) [2]string { return [2]string{p.instance, p.setting} })
	for _, runs := range cells {
		reached, mean := expected(runs)
		table.Append(column.Row(kind.InstanceName.Is(runs[0].instance), settingColumn.Is(runs[0].setting), targetColumn.Is(runs[0].target),
			triedColumn.Is(len(runs)), reachedColumn.Is(reached), expectedSecondsColumn.Is(mean.seconds), expectedEvaluationsColumn.Is(mean.evaluations)))
	}
	return []*tables.Table{table}, err
}

func isTimed(p pursuit) bool { return !math.IsNaN(p.spent.seconds) }

func timed(pursuits []pursuit) []pursuit {
	return slices.DeleteFunc(slices.Clone(pursuits), func(p pursuit) bool { return !isTimed(p) })
}
