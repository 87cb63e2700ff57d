package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare/infer"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

var (
	metricColumn = column.Text("metric", "the column that is compared")
	countColumn  = column.Int("n", "the number of cases, or of runs for a solver; copies count once")
	meanColumn   = column.Float("mean", "the mean of the instances' means, over the settings of the other parameters that have every level")

	parameterColumn = column.Text("parameter", "the swept parameter, or variant")
	levelColumn     = column.Text("level", "its value in the study")
	lowColumn       = column.Float("low", "the lower end of the mean's 95% Student interval: over the instances or, for one, over its runs")
	highColumn      = column.Float("high", "the upper end of that interval")
	lowWithin       = column.Float("low_within", "the lower end of the interval for comparing levels, without what instances differ by at all levels")
	highWithin      = column.Float("high_within", "the upper end of that interval")

	parameterAColumn = column.Text("parameter_a", "the first parameter")
	levelAColumn     = column.Text("level_a", "its value")
	parameterBColumn = column.Text("parameter_b", "the second parameter")
	levelBColumn     = column.Text("level_b", "its value")
)

// The tables of means.
var (
	Effects = column.Table("effects", "a metric at one level of a swept parameter",
		metricColumn, parameterColumn, levelColumn, countColumn, meanColumn, lowColumn, highColumn, lowWithin, highWithin, instancesColumn, unitColumns)
	Interactions = column.Table("interactions", "a metric at one pair of levels of two swept parameters",
		metricColumn, parameterAColumn, levelAColumn, parameterBColumn, levelBColumn, countColumn, meanColumn, unitColumns)
)

func (l layout) pointsOf(treatment int) []point {
	return slices.Concat(group.Map(l.blocks, func(b block) []point { return b.cells[treatment] })...)
}

func columnOf(means [][]float64, treatment int) []float64 {
	return group.Map(means, func(own []float64) float64 { return own[treatment] })
}

func (d data) addEffects(table *tables.Table, factor int) {
	l := d.described(factor).complete()
	means := l.means()
	middles := group.Map(means, stats.Mean)
	for t := 0; t < len(l.treatments) && len(means) > 0; t++ {
		own, points := columnOf(means, t), merged(l.pointsOf(t), func(point) string { return "" })
		mean := stats.Mean(own)
		half, halfWithin := halfWidth(own), withinHalfWidth(own, middles, len(l.treatments))
		if len(means) == 1 {
			half = halfWidth(group.Map(slices.DeleteFunc(slices.Clone(points), func(p point) bool { return p.fixed }), valueOf))
		}
		table.Append(column.Row(metricColumn.Is(d.metric), parameterColumn.Is(d.Factors[factor]), levelColumn.Is(l.treatments[t]),
			countColumn.Is(len(points)), meanColumn.Is(mean), lowColumn.Is(infer.Rounded(mean-half)), highColumn.Is(infer.Rounded(mean+half)),
			lowWithin.Is(infer.Rounded(mean-halfWithin)), highWithin.Is(infer.Rounded(mean+halfWithin)),
			instancesColumn.Is(len(means)), d.units.ofPool))
	}
}

func halfWidth(values []float64) float64 {
	low, high := stats.MeanInterval(values)
	return (high - low) / 2
}

// withinHalfWidth takes each instance's mean over the levels out of its value (Cousineau, 2005; Morey, 2008).
func withinHalfWidth(values, middles []float64, levels int) float64 {
	centred := slices.Clone(values)
	for i, middle := range middles {
		centred[i] -= middle
	}
	return halfWidth(centred) * math.Sqrt(float64(levels)/float64(levels-1))
}

func (d data) addInteractions(table *tables.Table, a, b int) {
	l := d.described(a, b).complete()
	means := l.means()
	for t := 0; t < len(l.treatments) && len(means) > 0; t++ {
		levelA, levelB, _ := strings.Cut(l.treatments[t], levelMark)
		table.Append(column.Row(metricColumn.Is(d.metric),
			parameterAColumn.Is(d.Factors[a]), levelAColumn.Is(levelA), parameterBColumn.Is(d.Factors[b]), levelBColumn.Is(levelB),
			countColumn.Is(len(merged(l.pointsOf(t), func(point) string { return "" }))), meanColumn.Is(stats.Mean(columnOf(means, t))), d.units.ofPool))
	}
}
