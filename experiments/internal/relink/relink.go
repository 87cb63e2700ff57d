// Package relink tests the claim of section 4.1 of the paper: that the way from
// one local optimum to another leads past better ones.
package relink

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Experiment runs MSXF, an unguided search and a placebo from the same optimum.
var Experiment = &kind.Experiment{
	Name: "relink",
	Parameters: []kind.Parameter{
		kind.Runs("pairs of local optima", 500, 1e6),
		{
			Name: "path_length", Help: "the iterations of MSXF, and of its two controls",
			Type: kind.Int, Min: points, Max: 1e12, Auto: "the same as iterations",
		},
		kind.Iterations, kind.IterationUnit, kind.Temperature, kind.Polish, kind.Neighborhood, kind.Distance, kind.Objective,
	},
	Resolve: resolve, Tasks: tasks, Finish: finish, Draw: draw, Revision: 1,
	Summary: []tables.Field{
		tables.FloatField("mean_start", "the mean value of the first optimum of a pair"),
		tables.FloatField("mean_guided", "the mean best value along MSXF"),
		tables.FloatField("mean_unguided", "the mean best value along the unguided search"),
		tables.FloatField("gain", "mean_unguided less mean_guided"),
		tables.FloatField("gain_low", "the lower end of its 95% Student interval"),
		tables.FloatField("gain_high", "the upper end of its 95% Student interval"),
		tables.IntField("wins", "the pairs in which MSXF did better"),
		tables.IntField("losses", "the pairs in which it did worse"),
		tables.FloatField("p", "the two-sided p-value of Wilcoxon's signed-rank test"),
		tables.FloatField("effect", "its rank-biserial correlation; positive where MSXF does better"),
		tables.FloatField("gain_beyond",
			"the gain if both searches may also return the second optimum, so that merely reaching it earns nothing"),
		tables.FloatField("p_beyond", "the p-value of that comparison"),
		tables.FloatField("mean_placebo", "the mean best value along the placebo: MSXF with a random ranking and no guide"),
		tables.FloatField("gain_placebo", "mean_placebo less mean_guided: what the guide itself gains"),
		tables.FloatField("gain_placebo_low", "the lower end of its 95% Student interval"),
		tables.FloatField("gain_placebo_high", "the upper end of its 95% Student interval"),
		tables.FloatField("p_placebo", "the two-sided p-value of Wilcoxon's signed-rank test of MSXF against the placebo"),
		tables.FloatField("gain_beyond_placebo", "that gain if both may also return the second optimum; the verdict rests on it"),
		tables.FloatField("gain_beyond_placebo_low", "the lower end of its 95% Student interval"),
		tables.FloatField("gain_beyond_placebo_high", "the upper end of its 95% Student interval"),
		tables.FloatField("p_beyond_placebo", "the p-value of that comparison"),
		tables.TextField("guide", "helps, harms or no-difference: what the guide does for finding orders beyond both optima"),
		kind.VerdictField, kind.NoteField,
	},
	Tables: []tables.Schema{pairs, profile},
	Brief: []string{"mean_start", "mean_guided", "mean_placebo", "mean_unguided",
		"gain_placebo", "p_placebo", "gain_beyond_placebo", "p_beyond_placebo", "guide"},
	Metrics: []kind.Metric{{Column: "gain"}, {Column: "gain_beyond"}, {Column: "gain_beyond_placebo"}},
}

// points is the number of stretches into which the profile divides a search.
const points = 25

var (
	pairs = tables.Schema{Name: "pairs", Description: "a pair of local optima", Fields: []tables.Field{
		kind.RunField,
		tables.IntField("start_value", "the value of the optimum that both searches start from"),
		tables.IntField("goal_value", "the value of the optimum that guides MSXF"),
		tables.IntField("distance", "the distance between the two"),
		tables.IntField("guided_value", "the best value along MSXF"),
		tables.IntField("unguided_value", "the best value along the unguided search"),
		placeboField,
	}}
	placeboField = tables.IntField("placebo_value", "the best value along the placebo")
	placebos     = tables.Schema{Name: "placebos", Fields: []tables.Field{placeboField}}
	searchField  = tables.TextField("search", "guided, unguided or placebo")
	trail        = tables.Schema{Name: "trail", Fields: []tables.Field{
		searchField, tables.IntField("point", ""), tables.IntField("best", ""),
		tables.IntField("value", ""), tables.IntField("distance", ""),
	}}
	profile = tables.Schema{Name: "profile", Description: "a point along the searches, over all pairs", Fields: []tables.Field{
		searchField,
		tables.IntField("iteration", "the iterations spent"),
		tables.FloatField("distance", "the mean distance to the second optimum"),
		tables.FloatField("value", "the mean current value, less the start's"),
		tables.FloatField("best", "the mean best value so far, less the start's"),
		tables.FloatField("best_low", "the lower end of its 95% Student interval"),
		tables.FloatField("best_high", "the upper end of its 95% Student interval"),
	}}
	searches = [...]string{guided, unguided, placebo}
)

const guided, unguided, placebo = "guided", "unguided", "placebo"
