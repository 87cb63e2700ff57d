package relink

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	s.Fill("path_length", max(s.Int("iterations"), points))
	return kind.ResolveSearch(instance, s)
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	all, err := parts.All(pairs)
	if err != nil {
		return nil, err
	}
	work.AddAll(all)
	guided, unguided, goals := all.Floats("guided_value"), all.Floats("unguided_value"), all.Floats("goal_value")
	gains, beyond, wins, losses := make([]float64, all.Len()), make([]float64, all.Len()), 0, 0
	for i := range gains {
		gains[i], beyond[i] = unguided[i]-guided[i], min(unguided[i], goals[i])-min(guided[i], goals[i])
		if gains[i] > 0 {
			wins++
		} else if gains[i] < 0 {
			losses++
		}
	}
	row := tables.Row{
		"mean_start": stats.Mean(all.Floats("start_value")), "mean_guided": stats.Mean(guided),
		"mean_unguided": stats.Mean(unguided),
		"gain":          stats.Mean(gains), "gain_beyond": stats.Mean(beyond), "wins": wins, "losses": losses,
	}
	row["gain_low"], row["gain_high"] = stats.MeanInterval(gains)
	zeros := make([]float64, len(gains))
	switch test, further := stats.Wilcoxon(gains, zeros), stats.Wilcoxon(beyond, zeros); {
	case test.LeastP > 0.05:
		row["note"] = "no test: it takes at least 6 pairs"
	case wins+losses == 0:
		row["note"] = "no test: both searches found the same value in every pair, as on a flat landscape"
	default:
		row["p"], row["effect"], row["p_beyond"] = test.P, test.Effect, further.P
		row["verdict"] = fmt.Sprintf("Against an unguided search of the same length, MSXF %s (mean gain %.1f, p = %.2g); counting only what beats both optima, it %s (%.1f, p = %.2g).",
			outcome(test), stats.Mean(gains), test.P, outcome(further), stats.Mean(beyond), further.P)
	}
	return row, addProfile(work, c, parts)
}

func outcome(test stats.Test) string {
	switch {
	case test.P > 0.05:
		return "shows no difference"
	case test.Effect > 0:
		return "does better"
	}
	return "does worse"
}

func addProfile(work *kind.Work, c *kind.Case, parts kind.Parts) error {
	var samples [2][points + 1]struct{ best, value, distance []float64 }
	err := parts(trail.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			s := &samples[slices.Index(searches, batch.Text(i, "search"))][batch.Int(i, "point")]
			s.best, s.value, s.distance = append(s.best, batch.Float(i, "best")), append(s.value, batch.Float(i, "value")),
				append(s.distance, batch.Float(i, "distance"))
		}
	})
	for i, name := range searches {
		for point, s := range samples[i] {
			low, high := stats.MeanInterval(s.best)
			work.Add(profile, tables.Row{
				"search": name, "iteration": point * c.Int("path_length") / points, "distance": stats.Mean(s.distance),
				"value": stats.Mean(s.value), "best": stats.Mean(s.best), "best_low": low, "best_high": high,
			})
		}
	}
	return err
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(12)
	profiles, err := r.Rows(profile.Name, rows, nil, "search", "iteration", "distance", "best", "best_low", "best_high")
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for i, row := range rows {
		var distances, values []plots.Series
		for j, t := range profiles[i].Split("search") {
			name, x := []string{"MSXF", "unguided"}[j], t.Floats("iteration")
			distances = append(distances, plots.Series{Name: name, X: x, Y: t.Floats("distance")})
			values = append(values,
				plots.Series{Name: name, X: x, Y: t.Floats("best"), Low: t.Floats("best_low"), High: t.Floats("best_high")})
		}
		s := r.Summary
		along := s.Text(row, "iteration_unit") + " since leaving the first optimum"
		panels = append(panels,
			plots.Lines(plots.Labels{Title: r.Title(row), Note: fmt.Sprintf("where the searches go: mean of %d pairs",
				s.Int(row, "runs")), X: along, Y: "distance to the second optimum"},
				plots.LineOptions{}, distances...),
			plots.Lines(plots.Labels{
				Title: r.Title(row), Note: fmt.Sprintf("what they find: MSXF wins %d, loses %d, p = %s",
					s.Int(row, "wins"), s.Int(row, "losses"), tables.Brief(s.Cell(row, "p"))),
				X: along, Y: "best " + s.Text(row, "objective") + " so far, less the start's",
			}, plots.LineOptions{}, values...))
	}
	d.AddPages("relink",
		"MSXF towards a second optimum beside an unguided search from the same start: how near they come to it (left), and the best that they find, with 95% intervals (right).", 2, 8, panels)
	return d, nil
}
