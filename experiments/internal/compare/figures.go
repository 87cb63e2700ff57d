package compare

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const maxHeatMaps = 6

// Draw adds a figure for each swept parameter, and a heat map for pairs of them.
func Draw(d *kind.Drawing, effects, interactions *tables.Table) {
	for _, ofParameter := range effects.Split("parameter") {
		name := ofParameter.Text(0, "parameter")
		var panels []plots.Panel
		for _, t := range ofParameter.Split("metric") {
			panels = append(panels, plots.Points(
				plots.Labels{Title: "Effect of " + name, Note: "mean with 95% interval",
					X: name, Y: t.Text(0, "metric")}, levelsOf(t, "level"),
				plots.Series{X: kind.Floats(perm.Identity(t.Len())), Y: t.Floats("mean"),
					Low: t.Floats("low"), High: t.Floats("high")}))
		}
		d.AddPages("effect-"+name,
			"The mean at each level of "+name+", over all instances and other parameters, with its 95% confidence interval.",
			2, len(panels), panels)
	}
	var pairs []*tables.Table
	for _, ofFirst := range interactions.Split("parameter_a") {
		pairs = append(pairs, ofFirst.Split("parameter_b")...)
	}
	for _, pair := range pairs[:min(len(pairs), maxHeatMaps)] {
		a, b := pair.Text(0, "parameter_a"), pair.Text(0, "parameter_b")
		var panels []plots.Panel
		for _, t := range pair.Split("metric") {
			columns, rows := levelsOf(t, "level_a"), levelsOf(t, "level_b")
			means := make([][]float64, len(rows))
			for row := range means {
				means[row] = slices.Repeat([]float64{math.NaN()}, len(columns))
			}
			for i := range t.Len() {
				means[slices.Index(rows, t.Text(i, "level_b"))][slices.Index(columns, t.Text(i, "level_a"))] = t.Float(i,
					"mean")
			}
			panels = append(panels, plots.HeatMap(plots.Labels{Title: "Mean " + t.Text(0, "metric"), X: a, Y: b},
				columns, rows, means, t.Text(0, "metric")))
		}
		d.AddPages("heatmap-"+a+"-"+b, "The mean at each pair of levels of "+a+" and "+b+".", 2, len(panels), panels)
	}
}

func levelsOf(t *tables.Table, column string) []string {
	levels, _ := GroupBy(perm.Identity(t.Len()), func(i int) string { return t.Text(i, column) })
	return levels
}
