package solve

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

// drawComparison adds the figures over all runs: their gaps, and their times to a target.
func drawComparison(r *kind.Results, d *kind.Drawing) error {
	all, err := compare.ReadRuns(r)
	if err != nil || len(all) < 2 {
		return err
	}
	group := func(run compare.Run) string { return run.Setting }
	axis := "% above the best value known or found"
	if len(r.Settings) == 0 {
		group = func(run compare.Run) string { return run.Instance }
	}
	names, groups := compare.GroupBy(all, group)
	var gaps [][]float64
	for _, runs := range groups[:min(len(groups), 60)] {
		var sample []float64
		for _, run := range runs {
			sample = append(sample, run.Gap)
		}
		gaps = append(gaps, sample)
	}
	d.AddPages("gaps", "The gap of every run.", 1, 1,
		[]plots.Panel{plots.Boxes(plots.Labels{Title: "Gaps of the runs", X: axis}, names[:len(gaps)], gaps)})

	curves, err := timeToTarget(r, all)
	d.AddPages("time-to-target",
		"The share of runs that have reached the target by each time. Unless the study sets one, an instance's target is the median result of all its runs.",
		1, 1, []plots.Panel{plots.Lines(plots.Labels{Title: "Time to target",
			Note: "target: as set, or the median result on each instance", X: "seconds", Y: "share of runs at the target"},
			plots.LineOptions{Steps: true, LogX: true}, curves...)})
	return err
}

func timeToTarget(r *kind.Results, all []compare.Run) (curves []plots.Series, err error) {
	targets := map[string]float64{} // by case
	_, problems := compare.GroupBy(all, func(run compare.Run) string { return run.Problem })
	for _, runs := range problems {
		var values []float64
		for _, run := range runs {
			values = append(values, run.Value)
		}
		slices.Sort(values)
		for _, run := range runs {
			targets[run.Case] = median(values)
		}
	}
	for row := range r.Summary.Len() {
		if r.Summary.Cell(row, "target") != nil {
			targets[r.Summary.Text(row, "case_id")] = r.Summary.Float(row, "target")
		}
	}
	arrivals := map[string][]float64{}
	lastCase := ""
	lastRun := 0
	end := slices.Max(r.Summary.Floats("seconds"))
	err = r.Scan(trace.Name, func(batch *tables.Table) error {
		for i := range batch.Len() {
			if id, run := batch.Text(i, "case_id"), batch.Int(i, "run"); batch.Float(i, "value") <= targets[id] &&
				(id != lastCase || run != lastRun) {
				arrivals[r.Settings[id]] = append(arrivals[r.Settings[id]], batch.Float(i, "seconds"))
				lastCase = id
				lastRun = run
				end = max(end, batch.Float(i, "seconds"))
			}
		}
		return nil
	})
	names, groups := compare.GroupBy(all, func(run compare.Run) string { return run.Setting })
	for i, name := range names[:min(len(names), maxDrawnSettings)] {
		times := slices.Sorted(slices.Values(arrivals[name]))
		curve := plots.Series{Name: name, X: []float64{0.8 * append(times, end/10)[0]}, Y: []float64{0}}
		for j, seconds := range append(times, end) {
			curve.X = append(curve.X, seconds)
			curve.Y = append(curve.Y, float64(min(j+1, len(times)))/float64(len(groups[i])))
		}
		curves = append(curves, curve)
	}
	return curves, err
}
