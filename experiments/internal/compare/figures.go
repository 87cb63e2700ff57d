package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const (
	maxHeatMaps                 = 6
	effectPrefix, heatMapPrefix = "effect-", "heatmap-"
)

// IsFigure reports whether a name is one that Draw gives.
func IsFigure(name string) bool {
	return strings.HasPrefix(name, effectPrefix) || strings.HasPrefix(name, heatMapPrefix)
}

// Draw adds a figure for each swept parameter, and a heat map for pairs of them.
func Draw(d *kind.Drawing, effects, interactions *tables.Table) {
	for _, ofParameter := range parameterColumn.Split(effects) {
		name, panels := parameterColumn.At(ofParameter, 0), group.Map(metricColumn.Split(ofParameter), effectPanel)
		d.AddPages(effectPrefix+name, "The mean at each level of "+name+", with its 95% confidence interval. "+
			"It pools the other parameters, and the instances that have a value at every level.", 2, len(panels), panels)
	}
	var pairs []*tables.Table
	for _, ofFirst := range parameterAColumn.Split(interactions) {
		pairs = append(pairs, parameterBColumn.Split(ofFirst)...)
	}
	for _, pair := range pairs[:min(len(pairs), maxHeatMaps)] {
		a, b := parameterAColumn.At(pair, 0), parameterBColumn.At(pair, 0)
		panels := group.Map(metricColumn.Split(pair), heatMapPanel)
		d.AddPages(heatMapPrefix+a+"-"+b, "The mean at each pair of levels of "+a+" and "+b+".", 2, len(panels), panels)
	}
}

func effectPanel(t *tables.Table) plots.Panel {
	name, unit := parameterColumn.At(t, 0), kind.UnitAt(t, 0)
	return plots.Points(
		plots.Labels{Title: "Effect of " + name, Note: "mean with 95% interval", X: name, Y: unit.Label(metricColumn.At(t, 0))},
		levelColumn.All(t),
		plots.Series{
			X: kind.Floats(perm.Identity(t.Len())), Y: kind.Own(unit, meanColumn.All(t)),
			Low: kind.Own(unit, lowColumn.All(t)), High: kind.Own(unit, highColumn.All(t)),
		})
}

func heatMapPanel(t *tables.Table) plots.Panel {
	across, up := distinct(levelAColumn.All(t)), distinct(levelBColumn.All(t))
	means := make([][]float64, len(up))
	for row := range means {
		means[row] = slices.Repeat([]float64{math.NaN()}, len(across))
	}
	unit := kind.UnitAt(t, 0)
	for i, mean := range kind.Own(unit, meanColumn.All(t)) {
		x, y := slices.Index(across, levelAColumn.At(t, i)), slices.Index(up, levelBColumn.At(t, i))
		means[y][x] = mean
	}
	metric := metricColumn.At(t, 0)
	labels := plots.Labels{Title: "Mean " + metric, X: parameterAColumn.At(t, 0), Y: parameterBColumn.At(t, 0)}
	return plots.HeatMap(labels, across, up, means, unit.Label(metric))
}

func distinct(levels []string) []string {
	once, _ := group.By(levels, func(level string) string { return level })
	return once
}
