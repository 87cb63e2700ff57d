// Package relink tests the claim of section 4.1 of the paper: that the way from
// one local optimum to another leads past better ones.
package relink

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Experiment runs MSXF and an unguided search from the same optimum.
var Experiment = &kind.Experiment{
	Name: "relink",
	Parameters: []kind.Parameter{
		kind.Runs("pairs of local optima", 500, 1e6),
		{
			Name: "path_length", Help: "the iterations of MSXF, and of the unguided search",
			Type: kind.Int, Min: points, Max: 1e12, Auto: "the same as iterations",
		},
		kind.Iterations, kind.IterationUnit, kind.Temperature, kind.Neighborhood, kind.Distance, kind.Objective,
	},
	Resolve: resolve, Tasks: tasks, Finish: finish, Draw: draw,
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
		kind.VerdictField, kind.NoteField,
	},
	Tables:  []tables.Schema{pairs, profile},
	Brief:   []string{"mean_start", "mean_guided", "mean_unguided", "wins", "losses", "p", "gain_beyond", "p_beyond"},
	Metrics: []kind.Metric{{Column: "gain"}, {Column: "gain_beyond"}},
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
	}}
	searchField = tables.TextField("search", "guided or unguided")
	trail       = tables.Schema{Name: "trail", Fields: []tables.Field{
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
	searches = []string{"guided", "unguided"}
)

func tasks(c *kind.Case) []kind.Task {
	along := c.Search()
	along.Iterations = c.Int("path_length")
	cost := 2*kind.SearchCost(c.Instance, c.Search()) + 4*kind.SearchCost(c.Instance, along)
	return c.Batches("pair", c.Int("runs"), cost, func(work *kind.Work, first, end int) error {
		sampler, err := c.Searcher(work)
		if err != nil {
			return err
		}
		explorer, err := search.New(c.Instance.Instance, along)
		if err != nil {
			return err
		}
		explorer.Stop = work.Stopped
		for run := first; run < end && !work.Stopped(); run++ {
			random := c.Random("run", run)
			start := sampler.Run(perm.Random(c.Instance.Jobs(), random), random)
			goal := sampler.Run(perm.Random(c.Instance.Jobs(), random), random)
			f := follower{work, explorer, perm.NewRuler(along.Distance, goal.Order), start, along.Iterations}
			work.Add(pairs, tables.Row{
				"run": run + 1, "start_value": start.Value, "goal_value": goal.Value, "distance": f.toGoal.To(start.Order),
				"guided_value":   f.follow(searches[0], func() flowshop.Solution { return explorer.MSXF(start, goal, random) }),
				"unguided_value": f.follow(searches[1], func() flowshop.Solution { return explorer.Run(start.Order, random) }),
			})
		}
		return nil
	})
}

// follower records where a search stands at each point of the profile.
type follower struct {
	work     *kind.Work
	searcher *search.Searcher
	toGoal   *perm.Ruler
	start    flowshop.Solution
	length   int
}

func (f follower) follow(name string, run func() flowshop.Solution) int {
	point, best, value, distance := 0, 0, 0, f.toGoal.To(f.start.Order)
	recordBefore := func(iterations int) {
		for ; point <= points && point*f.length/points < iterations; point++ {
			f.work.Add(trail, tables.Row{"search": name, "point": point, "best": best, "value": value, "distance": distance})
		}
	}
	f.searcher.OnMove = func(walker *search.Walker, iterations int) {
		recordBefore(iterations)
		value, distance = walker.Value()-f.start.Value, f.toGoal.To(walker.Order())
		best = min(best, value)
	}
	result := run()
	recordBefore(f.length + 1)
	return result.Value
}
