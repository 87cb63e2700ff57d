package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const (
	maxHeatMaps                 = 6
	effectPrefix, heatMapPrefix = "effect-", "heatmap-"
	rankingFigure               = "ranking"
)

// IsFigure reports whether a name is one that Draw gives.
func IsFigure(name string) bool {
	return strings.HasPrefix(name, effectPrefix) || strings.HasPrefix(name, heatMapPrefix) || name == rankingFigure
}

// Draw adds the ranking, a figure for each swept parameter, and a heat map for pairs of them.
func (c Comparisons) Draw(d *kind.Drawing) {
	if c.Ranking.Len() > 0 {
		d.AddPages(rankingFigure, "The mean rank of each setting over the instances. A bar joins settings that are not told apart: "+
			"on these instances by all their runs, and for the instances' class by Friedman's and Nemenyi's tests.", 1, 1, []plots.Panel{rankingPanel(c.Ranking)})
	}
	for _, ofParameter := range parameterColumn.Split(c.Effects) {
		name, panels := parameterColumn.At(ofParameter, 0), group.Map(metricColumn.Split(ofParameter), effectPanel)
		caption := "The mean at each level of " + name + ", over the other parameters and the instances that have every level."
		if lowWithin.Has(ofParameter, 0) {
			caption += " The 95% intervals serve to compare levels: what instances differ by at all levels is taken out."
		}
		d.AddPages(effectPrefix+name, caption, 2, len(panels), panels)
	}
	var pairs []*tables.Table
	for _, ofFirst := range parameterAColumn.Split(c.Interactions) {
		pairs = append(pairs, parameterBColumn.Split(ofFirst)...)
	}
	for _, pair := range pairs[:min(len(pairs), maxHeatMaps)] {
		a, b := parameterAColumn.At(pair, 0), parameterBColumn.At(pair, 0)
		panels := group.Map(metricColumn.Split(pair), heatMapPanel)
		d.AddPages(heatMapPrefix+a+"-"+b, "The mean at each pair of levels of "+a+" and "+b+".", 2, len(panels), panels)
	}
}

func rankingPanel(t *tables.Table) plots.Panel {
	instances := instancesColumn.At(t, 0)
	labels := plots.Labels{Title: "Ranks on " + text.Count(instances, "instance"), Note: "a bar joins settings that are not told apart", X: "mean rank (1 is best)"}
	if unfair := unfairColumn.At(t, 0); unfair != "" {
		labels.Note += "; the first is not named best, since " + unfair
	} else if hasFailures(t) {
		labels.Note += "; a setting is last where a run failed"
	}
	critical, ranks := criticalColumn.At(t, 0), meanRankColumn.All(t)
	if friedmanColumn.At(t, 0) > level && slices.Max(ranks)-slices.Min(ranks) >= critical { // the difference counts only after that test
		critical = math.NaN()
		labels.Note += "; for their class the overall test has p = " + tables.Brief(friedmanColumn.At(t, 0))
	}
	return plots.Ranks(labels, settingColumn.All(t), ranks, critical,
		plots.Ties{Name: "on " + theseOf(instances), Stretches: stretchesOf(groupColumn.All(t))},
		plots.Ties{Name: "for their class", Stretches: stretchesOf(classGroupColumn.All(t))})
}

func effectPanel(t *tables.Table) plots.Panel {
	name, unit := parameterColumn.At(t, 0), kind.UnitAt(t, 0)
	low, high, note := lowColumn.All(t), highColumn.All(t), "mean with 95% interval"
	if lowWithin.Has(t, 0) {
		low, high, note = lowWithin.All(t), highWithin.All(t), note+" within instances"
	} else if !slices.ContainsFunc(low, func(end float64) bool { return !math.IsNaN(end) }) {
		note = "one result at each level"
	}
	return plots.Points(
		plots.Labels{Title: "Effect of " + name, Note: note, X: name, Y: unit.Label(metricColumn.At(t, 0))},
		levelColumn.All(t),
		plots.Series{
			X: kind.Floats(perm.Identity(t.Len())), Y: kind.Own(unit, meanColumn.All(t)),
			Low: kind.Own(unit, low), High: kind.Own(unit, high),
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
