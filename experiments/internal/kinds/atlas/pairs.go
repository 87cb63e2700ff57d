package atlas

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/search"
)

const defaultPairs = 50

var pairCount = kind.Parameter[int]{Traits: kind.Traits{
	Name: "pairs", Help: "pairs of optima, from the first of which MSXF and its placebo search", Max: 1e6,
	Auto: "50", AfterRuns: true, Later: true,
}}

var (
	pathGain = gainColumns("path", "how much lower MSXF gets between two optima than the placebo, beyond both optima")

	startColumn   = column.Int("start_value", "the value of the optimum that both searches start from")
	goalColumn    = column.Int("goal_value", "that of the optimum that MSXF heads for")
	guidedColumn  = column.Int("guided_value", "the best value that MSXF met")
	placeboColumn = column.Int("placebo_value", "the best value that the placebo met")

	pairsTable = column.Table("pairs", "two optima of the case's search", kind.RunColumn, startColumn, goalColumn, guidedColumn, placeboColumn)
)

// pairTasks gives both searches the same number of proposals, whatever search has found the optima.
func pairTasks(c *kind.Case) []kind.Task {
	n := c.Instance.Jobs()
	along := c.Search()
	along.Method, along.Iterations, along.Polish = search.Metropolis, proposalsAJob*n, false
	// The distance is no part of a case's runs, but these depend on it.
	key := "pairs by " + string(along.Distance)
	cost := 2 * (kind.SearchCost(c.Instance, c.Search()) + float64(kind.FusionCost*kind.SearchCost(c.Instance, along)))
	return c.Batches(key, pairCount.Of(c), cost, c.EachPair("pair", along, func(p kind.Pair) {
		guided := p.Explorer.MSXF(p.Start, p.Goal, p.Random)
		placebo := p.Explorer.Placebo(p.Start, p.Random)
		p.Work.Add(pairsTable, kind.RunColumn.Is(p.Run+1), startColumn.Is(p.Start.Value), goalColumn.Is(p.Goal.Value),
			guidedColumn.Is(guided.Value), placeboColumn.Is(placebo.Value))
	}))
}

// pathGains has one for each pair. MSXF could win by merely walking to its goal, so that counts as found by both.
func pathGains(pairs *tables.Table) []float64 {
	guided, placebo := guidedColumn.Floats(pairs), placeboColumn.Floats(pairs)
	for i, goal := range goalColumn.Floats(pairs) {
		guided[i] = min(guided[i], goal)
		placebo[i] = min(placebo[i], goal)
	}
	return percentages(placebo, guided)
}
