package compare

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

var (
	metricField = tables.TextField("metric", "the column that is compared")
	countField  = tables.IntField("n", "the number of cases, or of runs for a solver")
	meanField   = tables.FloatField("mean", "their mean, over the other parameters and the instances that have it at every level")

	effects = tables.Schema{Name: "effects", Description: "a metric at one level of a swept parameter", Fields: []tables.Field{
		metricField,
		tables.TextField("parameter", "the swept parameter, or variant"),
		tables.TextField("level", "its value in the study"),
		countField, meanField,
		tables.FloatField("low", "the lower end of the mean's 95% Student interval"),
		tables.FloatField("high", "the upper end of the mean's 95% Student interval"),
	}}
	interactions = tables.Schema{Name: "interactions",
		Description: "a metric at one pair of levels of two swept parameters", Fields: []tables.Field{
			metricField,
			tables.TextField("parameter_a", "the first parameter"), tables.TextField("level_a", "its value"),
			tables.TextField("parameter_b", "the second parameter"), tables.TextField("level_b", "its value"),
			countField, meanField,
		}}
)

// Design is what a study varied.
type Design struct {
	Factors []string
	// Level returns a case's level of a factor, or "" where the factor does not apply.
	Level func(caseID, factor string) string
}

// Tables returns the effects, interactions and comparison tables.
func Tables(r *kind.Results, metrics []kind.Metric, design Design) ([]*tables.Table, error) {
	effects := tables.New(effects)
	interactions := tables.New(interactions)
	comparison := tables.New(comparison)
	for _, metric := range metrics {
		runs, err := observe(r, metric)
		if err != nil {
			return nil, err
		}
		for i, a := range design.Factors {
			levels, groups := groupAlike(runs, func(run Run) string { return design.Level(run.Case, a) })
			for g, group := range groups {
				low, high := stats.MeanInterval(values(group))
				effects.Append(tables.Row{
					"metric": metric.Column, "parameter": a, "level": levels[g], "n": len(group),
					"mean": stats.Mean(values(group)), "low": low, "high": high,
				})
			}
			for _, b := range design.Factors[i+1:] {
				pairs, groups := groupAlike(runs, func(run Run) [2]string {
					if pair := [2]string{design.Level(run.Case, a), design.Level(run.Case, b)}; pair[0] != "" && pair[1] != "" {
						return pair
					}
					return [2]string{}
				})
				for g, group := range groups {
					interactions.Append(tables.Row{
						"metric": metric.Column, "parameter_a": a,
						"level_a": pairs[g][0], "parameter_b": b, "level_b": pairs[g][1],
						"n": len(group), "mean": stats.Mean(values(group)),
					})
				}
			}
		}
		addTests(comparison, metric.Column, runs)
	}
	return []*tables.Table{effects, interactions, comparison}, nil
}

// groupAlike groups runs by a level, of which the zero value is none. It keeps only
// the instances that have a value at every level, since means over others do not compare.
func groupAlike[K comparable](runs []Run, level func(Run) K) ([]K, [][]Run) {
	var none K
	runs = slices.DeleteFunc(slices.Clone(runs), func(run Run) bool { return level(run) == none })
	levels, _ := GroupBy(runs, level)
	instances, groups := GroupBy(runs, func(run Run) string { return run.Instance })
	complete := map[string]bool{}
	for i, group := range groups {
		own, _ := GroupBy(group, level)
		complete[instances[i]] = len(own) == len(levels)
	}
	return GroupBy(slices.DeleteFunc(runs, func(run Run) bool { return !complete[run.Instance] }), level)
}
