package walk

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func draw(r *kind.Results) (d kind.Drawing, err error) {
	const maxPanels, maxSeries = 6, 7
	rows := r.Shown(maxPanels * maxSeries)
	lags, err := r.Rows(correlogram, rows, nil, lagColumn, autocorrelationColumn)
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for shown := range slices.Chunk(perm.Identity(len(rows)), maxSeries) {
		series := group.Map(shown, func(i int) plots.Series {
			return plots.Series{Name: r.Title(rows[i]), X: lagColumn.Floats(lags[i]), Y: autocorrelationColumn.All(lags[i])}
		})
		panels = append(panels, plots.Lines(labelsOf(r, rows[shown[0]:][:len(shown)]), plots.LineOptions{}, series...))
	}
	d.Of(r, rows).AddPages("correlogram",
		"How alike the values of a random walk are, by the number of steps between them. The slower the fall, the smoother the landscape.", 1, 3, panels)
	return d, nil
}

func labelsOf(r *kind.Results, rows []int) plots.Labels {
	values, _ := group.By(rows, func(row int) string { return kind.ValueNameAt(r.Summary, row) })
	if len(values) > 1 {
		values = []string{"value"}
	}
	labels := plots.Labels{
		Title: "Random walks: a slower fall means a smoother landscape", X: "lag (steps apart)",
		Y: "autocorrelation of the " + values[0],
	}
	if len(rows) == 1 {
		row := rows[0]
		labels.Title = fmt.Sprintf("%s, random %s moves", r.Title(row), kind.Neighborhood.At(r.Summary, row))
		labels.Note = fmt.Sprintf("correlation length %s steps, neutrality %s; a slower fall is smoother",
			r.Number(row, lengthColumn, 1), r.Number(row, neutralityColumn, 2))
	}
	return labels
}
