package atlas

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/search"
)

const defaultPairs = 50

var pairCount = kind.Parameter[int]{Traits: kind.Traits{
	Name: "pairs", Help: "pairs of optima, between which MSXF is set against its placebo", Max: 1e6,
	Auto: "50", AfterRuns: true, Later: true,
}}

var (
	pathGain = gainColumns("path", "how much lower MSXF gets between two optima than the placebo from the better one")

	startColumn   = column.Int("start_value", "the value of the optimum that MSXF starts from")
	goalColumn    = column.Int("goal_value", "that of the optimum that MSXF heads for")
	guidedColumn  = column.Int("guided_value", "the best value that MSXF met")
	placeboColumn = column.Int("placebo_value", "the best value that the placebo met from the same start")
	fairColumn    = column.Int("fair_value", "the best value that the placebo met from the better optimum")

	pairsTable = column.Table("pairs", "two optima of the case's search", kind.RunColumn, startColumn, goalColumn, guidedColumn, placeboColumn, fairColumn)
)

// pairTasks gives both searches the same number of proposals, whatever search has found the optima.
func pairTasks(c *kind.Case) []kind.Task {
	n := c.Instance.Jobs()
	along := c.Search()
	along.Method, along.Iterations, along.Polish = search.Metropolis, proposalsAJob*n, false
	// The distance is no part of a case's runs, but these depend on it.
	key := "fair pairs by " + string(along.Distance)
	const paths = 2.5 // half of the pairs need a second placebo
	cost := 2*kind.SearchCost(c.Instance, c.Search()) + float64(paths*kind.FusionCost*kind.SearchCost(c.Instance, along))
	return c.Batches(key, pairCount.Of(c), cost, c.EachPair("pair", along, func(p kind.Pair) {
		guided := p.Explorer.MSXF(p.Start, p.Goal, p.Random)
		placebo := p.Explorer.Placebo(p.Start, p.Random)
		fair := placebo
		if p.IsGoalBetter() {
			fair = p.Explorer.Placebo(p.Goal, p.Random)
		}
		p.Work.Add(pairsTable, kind.RunColumn.Is(p.Run+1), startColumn.Is(p.Start.Value), goalColumn.Is(p.Goal.Value),
			guidedColumn.Is(guided.Value), placeboColumn.Is(placebo.Value), fairColumn.Is(fair.Value))
	}))
}

// pathGains has one for each pair. The goal counts as found, by MSXF and by its control.
func pathGains(pairs *tables.Table) []float64 {
	guided, placebo := guidedColumn.Floats(pairs), fairColumn.Floats(pairs)
	if pairs.Len() > 0 && !fairColumn.Has(pairs, 0) { // the second release had no fair control
		placebo = placeboColumn.Floats(pairs)
	}
	for i, goal := range goalColumn.Floats(pairs) {
		guided[i] = min(guided[i], goal)
		placebo[i] = min(placebo[i], goal)
	}
	return percentages(placebo, guided)
}
