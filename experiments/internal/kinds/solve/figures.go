package solve

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

const (
	maxDrawnInstances = 6
	maxDrawnSettings  = 8
	maxDrawnCases     = 30 // of one instance and setting
)

// panel is the cases of one problem: rows of the summary, for each of the drawn settings.
type panel [maxDrawnSettings][]int

func (p panel) rows() []int { return slices.Concat(p[:]...) }

func draw(r *kind.Results) (d kind.Drawing, err error) {
	panels, settings := drawnCases(r)
	rows := slices.Concat(group.Map(panels, panel.rows)...)
	traces, err := r.Rows(traceTable, rows, nil, kind.RunColumn, secondsColumn, kind.ValueColumn)
	if err != nil {
		return d, err
	}
	populations, err := r.Rows(diversityTable, rows, nil, generationColumn, distanceColumn)
	if err != nil {
		return d, err
	}
	allSettings, _ := group.By(r.Drawable(), r.SettingOf)
	var convergence, spread []plots.Panel
	for _, p := range panels {
		var values, distances []plots.Series
		mostRuns, first := 0, p.rows()[0]
		unit := r.Unit(first)
		for setting, cases := range p {
			var histories, ownPopulations []*tables.Table
			for _, row := range cases {
				at := slices.Index(rows, row)
				histories = append(histories, kind.RunColumn.Split(traces[at])...)
				ownPopulations = append(ownPopulations, populations[at])
			}
			if len(histories) == 0 { // as of imported runs
				continue
			}
			values = append(values, convergenceOf(settings[setting], histories, secondsColumn.At(r.Summary, cases[0]), unit))
			mostRuns = max(mostRuns, len(histories))
			if series := diversityOf(settings[setting], ownPopulations); len(series.X) > 0 {
				distances = append(distances, series)
			}
		}
		if values == nil {
			continue
		}
		convergence = append(convergence, plots.Lines(plots.Labels{
			Title: r.Name(first), Note: joinNotes(spreadNote(mostRuns), settingsNote(allSettings)),
			X: "seconds", Y: unit.Label(fmt.Sprintf("best %s so far", kind.ValueNameAt(r.Summary, first))),
		}, plots.LineOptions{Steps: true, LogX: true}, values...))
		if distances != nil {
			spread = append(spread, diversityPanel(r.Name(first), distances))
		}
	}
	d.Of(r, rows).AddPages("convergence", "The best value so far against time: the median of the runs, and their range.",
		2, maxDrawnInstances, convergence)
	d.Of(r, rows).AddPages("diversity", "How far apart the members of the GA's population are, as the mean over the runs.",
		2, maxDrawnInstances, spread)
	err = drawComparison(r, &d)
	return d, err
}

// settingsNote says so if not all settings get a curve.
func settingsNote(settings []string) string {
	if len(settings) <= maxDrawnSettings {
		return ""
	}
	return fmt.Sprintf("only the first %d of %d settings", maxDrawnSettings, len(settings))
}

func joinNotes(notes ...string) string {
	return strings.Join(slices.DeleteFunc(notes, func(note string) bool { return note == "" }), "; ")
}

func spreadNote(runs int) string {
	if runs == 1 {
		return "one run"
	}
	return fmt.Sprintf("median and range of %d runs", runs)
}

// drawnCases takes the first settings, and the first problems that have any of them.
func drawnCases(r *kind.Results) (panels []panel, settings []string) {
	all := r.Drawable()
	settings, _ = group.By(all, r.SettingOf)
	settings = settings[:min(len(settings), maxDrawnSettings)]
	drawn := slices.DeleteFunc(all, func(row int) bool { return !slices.Contains(settings, r.SettingOf(row)) })
	_, problems := group.By(drawn, func(row int) problem { return problemAt(r.Summary, row) })
	if r.Chosen == nil {
		problems = problems[:min(len(problems), maxDrawnInstances)]
	}
	for _, rows := range problems {
		var p panel
		for _, row := range rows {
			if setting := slices.Index(settings, r.SettingOf(row)); len(p[setting]) < maxDrawnCases {
				p[setting] = append(p[setting], row)
			}
		}
		panels = append(panels, p)
	}
	return panels, settings
}

// convergenceOf starts where every run has a solution, and no earlier than a thousandth of the end.
func convergenceOf(name string, histories []*tables.Table, end float64, unit instances.Unit) plots.Series {
	const (
		points = 120
		// Rounding must not put the first point before the start, or the last before the end.
		nudge = 1 + 1e-9
	)
	start := 0.0
	for _, history := range histories {
		start = max(start, secondsColumn.At(history, 0))
		end = max(end, secondsColumn.At(history, history.Len()-1))
	}
	start = max(start, end/1000)
	series, at := plots.Series{Name: name}, make([]int, len(histories))
	for point := range points + 1 {
		seconds := start * math.Pow(end/start, float64(point)/points) * nudge
		values := make([]float64, len(histories))
		for i, history := range histories {
			for at[i]+1 < history.Len() && secondsColumn.At(history, at[i]+1) <= seconds {
				at[i]++
			}
			values[i] = unit.Own(kind.ValueColumn.Float(history, at[i]))
		}
		series.X = append(series.X, seconds)
		series.Y = append(series.Y, stats.Median(values))
		series.Low = append(series.Low, slices.Min(values))
		series.High = append(series.High, slices.Max(values))
	}
	return series
}

func diversityPanel(title string, distances []plots.Series) plots.Panel {
	if !slices.ContainsFunc(distances, func(s plots.Series) bool { return len(s.X) > 1 }) {
		return plots.Notice(title, "The runs ended before the population was measured a second time.")
	}
	return plots.Lines(plots.Labels{Title: title, X: "generation", Y: "mean distance between members"}, plots.LineOptions{}, distances...)
}

func diversityOf(name string, populations []*tables.Table) plots.Series {
	distances := map[int][]float64{}
	for _, population := range populations {
		for row, generation := range generationColumn.All(population) {
			distances[generation] = append(distances[generation], distanceColumn.At(population, row))
		}
	}
	series := plots.Series{Name: name}
	for _, generation := range slices.Sorted(maps.Keys(distances)) {
		series.X = append(series.X, float64(generation))
		series.Y = append(series.Y, stats.Mean(distances[generation]))
	}
	return series
}
