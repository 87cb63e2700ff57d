package solve

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

// drawComparison adds the figures over all runs: their gaps, and their times to a target.
func drawComparison(r *kind.Results, d *kind.Drawing) error {
	all, err := readOutcomes(r)
	if err != nil || len(all) < 2 {
		return err
	}
	d.AddPages("gaps", "The gap of every run.", 1, 1, []plots.Panel{gapsPanel(all, len(r.Settings) > 0)})
	curves, err := timeToTarget(r, all)
	labels := plots.Labels{
		Title: "Time to target", Note: "target: as set, or the median result on each instance", X: "seconds", Y: "share of runs at the target",
	}
	d.AddPages("time-to-target",
		"The share of runs that have reached the target by each time. Unless the study sets one, an instance's target is the median result of all its runs.",
		1, 1, []plots.Panel{plots.Lines(labels, plots.LineOptions{Steps: true, LogX: true}, curves...)})
	return err
}

func settingOf(o outcome) string { return o.setting }

func gapsPanel(all []outcome, bySetting bool) plots.Panel {
	const maxBoxes = 60
	key := func(o outcome) string { return o.name }
	if bySetting {
		key = settingOf
	}
	names, groups := group.By(all, key)
	gaps := group.Map(groups[:min(len(groups), maxBoxes)], func(outcomes []outcome) []float64 {
		return group.Map(outcomes, func(o outcome) float64 { return o.gap })
	})
	return plots.Boxes(plots.Labels{Title: "Gaps of the runs", X: "% above the best value known or found"}, names[:len(gaps)], gaps)
}

// targetsOf returns each case's target.
func targetsOf(r *kind.Results, all []outcome) map[string]float64 {
	targets := map[string]float64{}
	_, problems := group.By(all, func(o outcome) problem { return o.problem })
	for _, outcomes := range problems {
		middle := stats.Median(group.Map(outcomes, func(o outcome) float64 { return o.value }))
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

func timeToTarget(r *kind.Results, all []outcome) (curves []plots.Series, err error) {
	type run struct {
		caseID string
		number int
	}
	targets, arrivals := targetsOf(r, all), map[string][]float64{}
	end := slices.Max(secondsColumn.All(r.Summary))
	var lastArrived run // a run's rows are adjacent
	err = r.Each(traceTable, func(batch *tables.Table, row int) {
		this := run{kind.CaseID.At(batch, row), kind.RunColumn.At(batch, row)}
		if this == lastArrived || kind.ValueColumn.Float(batch, row) > targets[this.caseID] {
			return
		}
		setting, seconds := r.Settings[this.caseID], secondsColumn.At(batch, row)
		arrivals[setting] = append(arrivals[setting], seconds)
		lastArrived = this
		end = max(end, seconds)
	})
	names, groups := group.By(all, settingOf)
	for i, name := range names[:min(len(names), maxDrawnSettings)] {
		curves = append(curves, arrivalCurve(name, arrivals[name], len(groups[i]), end))
	}
	return curves, err
}

// arrivalCurve rises from 0, a little before the first arrival, and goes on to the end.
func arrivalCurve(name string, arrivals []float64, runs int, end float64) plots.Series {
	const lead = 0.8
	slices.Sort(arrivals)
	first := end / 10 // so that a curve that stays at 0 shows too
	if len(arrivals) > 0 {
		first = arrivals[0]
	}
	curve := plots.Series{Name: name, X: slices.Concat([]float64{lead * first}, arrivals, []float64{end})}
	for arrived := range len(curve.X) {
		curve.Y = append(curve.Y, float64(min(arrived, len(arrivals)))/float64(runs))
	}
	return curve
}
