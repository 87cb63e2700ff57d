package relink

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

var searchNames = map[string]string{guided: "MSXF", unguided: "unguided", placebo: "placebo", fairPlacebo: "fair placebo"}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	const maxCases = 12
	rows := r.Shown(maxCases)
	profiles, err := r.Rows(profile, rows, nil, searchColumn, iterationColumn, meanDistanceColumn, meanBestColumn, beyondColumn)
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for i, row := range rows {
		panels = append(panels, panelsOf(r, row, profiles[i])...)
	}
	d.Of(r, rows).AddSideBySide("relink",
		"MSXF towards a second optimum beside its controls: how near they come to it, and the best that they find, with 95% intervals where there are several pairs. "+
			"The placebo is MSXF with a random ranking, and the fair placebo is that from the better optimum. The unguided search is plain Metropolis search.", 2, 8, panels)
	return d, nil
}

func panelsOf(r *kind.Results, row int, profile *tables.Table) []plots.Panel {
	var distances, values []plots.Series
	unit := r.Unit(row)
	found, axis := beyondColumn, "best %s less the better optimum's"
	if r.Outdated {
		found, axis = meanBestColumn, "change in the best %s"
	}
	for _, t := range searchColumn.Split(profile) {
		name, x := searchNames[searchColumn.At(t, 0)], iterationColumn.Floats(t)
		distances = append(distances, plots.Series{Name: name, X: x, Y: meanDistanceColumn.All(t)})
		values = append(values, plots.Series{
			Name: name, X: x, Y: kind.Own(unit, found.All(t)),
			Low: kind.Own(unit, found.Low.All(t)), High: kind.Own(unit, found.High.All(t)),
		})
	}
	along := string(kind.IterationUnit.At(r.Summary, row)) + " since the start"
	return []plots.Panel{
		plots.Lines(plots.Labels{
			Title: r.Title(row), Note: fmt.Sprintf("where the searches go: mean of %d pairs", runs.At(r.Summary, row)),
			X: along, Y: "distance to the second optimum",
		}, plots.LineOptions{}, distances...),
		plots.Lines(plots.Labels{
			Title: r.Title(row), Note: findingOf(r, row),
			X: along, Y: unit.Label(fmt.Sprintf(axis, kind.ValueNameAt(r.Summary, row))),
		}, plots.LineOptions{}, values...),
	}
}

func findingOf(r *kind.Results, row int) string {
	if r.Outdated {
		return "what they find, without the fair placebo"
	}
	if !pFairColumn.Has(r.Summary, row) {
		return "what they find; no test was possible"
	}
	return fmt.Sprintf("MSXF gains %s on the fair placebo, p = %s",
		r.Time(row, gainFairColumn, 1), tables.Brief(r.Summary.Cell(row, pFairColumn.Name())))
}
