package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

const (
	maxDrawnInstances = 6
	maxDrawnSettings  = 8
	maxDrawnCases     = 30 // of one instance and setting
)

func draw(r *kind.Results) (d kind.Drawing, err error) {
	panels, settings := drawnCases(r)
	rows := slices.Concat(slices.Concat(panels...)...)
	traces, err := r.Rows(trace.Name, rows, nil, "run", "seconds", "value")
	if err != nil {
		return d, err
	}
	populations, err := r.Rows(diversity.Name, rows, nil, "generation", "mean_distance")
	if err != nil {
		return d, err
	}
	var convergence, spread []plots.Panel
	for _, groups := range panels {
		var values, distances []plots.Series
		first, count := slices.Concat(groups...)[0], 0
		for i, group := range groups {
			var histories, generations []*tables.Table
			for range group {
				histories = append(histories, traces[0].Split("run")...)
				generations = append(generations, populations[0].Split("generation")...)
				traces, populations = traces[1:], populations[1:]
			}
			if len(group) > 0 {
				values = append(values, convergenceOf(settings[i], histories, r.Summary.Float(group[0], "seconds")))
			}
			count = max(count, len(histories))
			if len(generations) > 0 {
				distances = append(distances, diversityOf(settings[i], generations))
			}
		}
		title := r.Summary.Text(first, "instance")
		convergence = append(convergence, plots.Lines(plots.Labels{
			Title: title, Note: "median and range of " + text.Count(count, "run"), X: "seconds",
			Y: "best " + r.Summary.Text(first, "objective") + " so far",
		}, plots.LineOptions{Steps: true, LogX: true}, values...))
		if distances != nil {
			spread = append(spread, plots.Lines(plots.Labels{Title: title, X: "generation", Y: "mean distance between members"},
				plots.LineOptions{}, distances...))
		}
	}
	d.AddPages("convergence", "The best value so far against time: the median of the runs, and their range.",
		2, maxDrawnInstances, convergence)
	d.AddPages("diversity", "How far apart the members of the GA's population are, as the mean over the runs.",
		2, maxDrawnInstances, spread)
	return d, drawComparison(r, &d)
}

// drawnCases returns rows of the summary by instance and then by setting.
func drawnCases(r *kind.Results) (panels [][][]int, settings []string) {
	var instances []string
	for row := range r.Summary.Len() {
		instance := r.Summary.Text(row, "instance") + " " + r.Summary.Text(row, "objective")
		setting := r.Settings[r.Summary.Text(row, "case_id")]
		if !slices.Contains(settings, setting) && len(settings) < maxDrawnSettings {
			settings = append(settings, setting)
		}
		series := slices.Index(settings, setting)
		if series >= 0 && !slices.Contains(instances, instance) && len(instances) < maxDrawnInstances {
			instances = append(instances, instance)
			panels = append(panels, make([][]int, maxDrawnSettings))
		}
		if panel := slices.Index(instances, instance); panel >= 0 && series >= 0 && len(panels[panel][series]) < maxDrawnCases {
			panels[panel][series] = append(panels[panel][series], row)
		}
	}
	return panels, settings
}

// convergenceOf starts where every run has a solution, and no earlier than a thousandth of the end.
func convergenceOf(name string, histories []*tables.Table, end float64) plots.Series {
	const points = 120
	start := 0.0
	for _, history := range histories {
		start, end = max(start, history.Float(0, "seconds")), max(end, history.Float(history.Len()-1, "seconds"))
	}
	start = max(start, end/1000)
	series, at := plots.Series{Name: name}, make([]int, len(histories))
	for point := range points + 1 {
		seconds := start * math.Pow(end/start, float64(point)/points) * (1 + 1e-9)
		values := make([]float64, len(histories))
		for i, history := range histories {
			for at[i]+1 < history.Len() && history.Float(at[i]+1, "seconds") <= seconds {
				at[i]++
			}
			values[i] = history.Float(at[i], "value")
		}
		slices.Sort(values)
		series.X = append(series.X, seconds)
		series.Y = append(series.Y, median(values))
		series.Low = append(series.Low, values[0])
		series.High = append(series.High, values[len(values)-1])
	}
	return series
}

func median(sorted []float64) float64 { return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2 }

func diversityOf(name string, generations []*tables.Table) plots.Series {
	slices.SortStableFunc(generations, func(a, b *tables.Table) int {
		return cmp.Compare(a.Int(0, "generation"), b.Int(0, "generation"))
	})
	series := plots.Series{Name: name}
	var distances []float64
	for i, rows := range generations {
		distances = append(distances, rows.Floats("mean_distance")...)
		if generation := rows.Float(0, "generation"); i+1 == len(generations) ||
			generations[i+1].Float(0, "generation") != generation {
			series.X = append(series.X, generation)
			series.Y = append(series.Y, stats.Mean(distances))
			distances = nil
		}
	}
	return series
}
