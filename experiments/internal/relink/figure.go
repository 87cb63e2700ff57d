package relink

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

var searchNames = map[string]string{guided: "MSXF", unguided: "unguided", placebo: "placebo"}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(12)
	profiles, err := r.Rows(profile.Name, rows, nil, "search", "iteration", "distance", "best", "best_low", "best_high")
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for i, row := range rows {
		var distances, values []plots.Series
		for _, t := range profiles[i].Split("search") {
			name, x := searchNames[t.Text(0, "search")], t.Floats("iteration")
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
				Title: r.Title(row), Note: findingOf(r, row),
				X: along, Y: "best " + s.Text(row, "objective") + " so far, less the start's",
			}, plots.LineOptions{}, values...))
	}
	d.AddPages("relink",
		"MSXF towards a second optimum beside its controls from the same start: how near they come to it (left), and the best that they find, with 95% intervals (right). "+
			"The placebo is MSXF with a random ranking; the unguided search is plain Metropolis search.", 2, 8, panels)
	return d, nil
}

func findingOf(r *kind.Results, row int) string {
	if r.Outdated {
		return "what they find, without the placebo"
	}
	return fmt.Sprintf("beyond both optima MSXF gains %s on the placebo, p = %s",
		r.Number(row, "gain_beyond_placebo", 1), tables.Brief(r.Summary.Cell(row, "p_beyond_placebo")))
}
