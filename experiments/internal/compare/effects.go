// Package compare says what the settings of a study did: means with their
// intervals, and rank tests.
package compare

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

var (
	metricColumn = column.Text("metric", "the column that is compared")
	countColumn  = column.Int("n", "the number of cases, or of runs for a solver")
	meanColumn   = column.Float("mean", "their mean, over the other parameters and the instances that have it at every level")

	parameterColumn = column.Text("parameter", "the swept parameter, or variant")
	levelColumn     = column.Text("level", "its value in the study")
	lowColumn       = column.Float("low", "the lower end of the mean's 95% Student interval")
	highColumn      = column.Float("high", "the upper end of the mean's 95% Student interval")

	parameterAColumn = column.Text("parameter_a", "the first parameter")
	levelAColumn     = column.Text("level_a", "its value")
	parameterBColumn = column.Text("parameter_b", "the second parameter")
	levelBColumn     = column.Text("level_b", "its value")
)

// The tables of means.
var (
	Effects = column.Table("effects", "a metric at one level of a swept parameter",
		metricColumn, parameterColumn, levelColumn, countColumn, meanColumn, lowColumn, highColumn, unitColumns)
	Interactions = column.Table("interactions", "a metric at one pair of levels of two swept parameters",
		metricColumn, parameterAColumn, levelAColumn, parameterBColumn, levelBColumn, countColumn, meanColumn, unitColumns)
)

// Design is what a study varied.
type Design struct {
	Factors []string
	// Level returns a case's level of a factor, or "" where the factor does not apply.
	Level func(caseID, factor string) string
	// Times names the metrics that are in the units of the Instances.
	Times     []string
	Instances []*instances.Instance
}

// Tables returns the effects, interactions and comparison tables.
func Tables(r *kind.Results, metrics []kind.Metric, design Design) ([]*tables.Table, error) {
	effects, interactions, comparison := tables.New(Effects), tables.New(Interactions), tables.New(Comparison)
	for _, metric := range metrics {
		observations, err := metric.Observe(r)
		if err != nil {
			return nil, err
		}
		units, pooled := design.unitsOf(metric.Name), slices.Clone(observations)
		for i, o := range observations {
			pooled[i].Value = units.pooled(o.Instance, o.Value)
		}
		for i, a := range design.Factors {
			design.addEffects(effects, metric.Name, a, pooled, units)
			for _, b := range design.Factors[i+1:] {
				design.addInteractions(interactions, metric.Name, a, b, pooled, units)
			}
		}
		addTests(comparison, metric.Name, observations, units)
	}
	return []*tables.Table{effects, interactions, comparison}, nil
}

func (d Design) addEffects(table *tables.Table, metric, factor string, observations []kind.Observation, units units) {
	levels, samples := groupAlike(observations, func(o kind.Observation) string { return d.Level(o.Case, factor) })
	for i, sample := range samples {
		low, high := stats.MeanInterval(sample)
		table.Append(column.Row(metricColumn.Is(metric), parameterColumn.Is(factor), levelColumn.Is(levels[i]),
			countColumn.Is(len(sample)), meanColumn.Is(stats.Mean(sample)), lowColumn.Is(low), highColumn.Is(high), units.ofPool))
	}
}

func (d Design) addInteractions(table *tables.Table, metric, a, b string, observations []kind.Observation, units units) {
	type levels struct{ a, b string }
	pairs, samples := groupAlike(observations, func(o kind.Observation) levels {
		if pair := (levels{d.Level(o.Case, a), d.Level(o.Case, b)}); pair.a != "" && pair.b != "" {
			return pair
		}
		return levels{}
	})
	for i, sample := range samples {
		table.Append(column.Row(metricColumn.Is(metric),
			parameterAColumn.Is(a), levelAColumn.Is(pairs[i].a), parameterBColumn.Is(b), levelBColumn.Is(pairs[i].b),
			countColumn.Is(len(sample)), meanColumn.Is(stats.Mean(sample)), units.ofPool))
	}
}

// groupAlike groups values by a level, of which the zero value is none. It keeps only
// the instances that have a value at every level, since means over others do not compare.
func groupAlike[K comparable](all []kind.Observation, level func(kind.Observation) K) ([]K, [][]float64) {
	var none K
	all = slices.DeleteFunc(slices.Clone(all), func(o kind.Observation) bool { return level(o) == none })
	everyLevel, _ := group.By(all, level)
	names, ofInstances := group.By(all, instanceOf)
	complete := map[string]bool{}
	for i, observations := range ofInstances {
		own, _ := group.By(observations, level)
		complete[names[i]] = len(own) == len(everyLevel)
	}
	levels, ofLevels := group.By(slices.DeleteFunc(all, func(o kind.Observation) bool { return !complete[o.Instance] }), level)
	return levels, group.Map(ofLevels, func(observations []kind.Observation) []float64 {
		return group.Map(observations, func(o kind.Observation) float64 { return o.Value })
	})
}

func instanceOf(o kind.Observation) string { return o.Instance }
