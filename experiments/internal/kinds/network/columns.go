package network

import (
	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// The summary.
var (
	optimaColumn      = column.Int("optima", "the distinct optima that the runs accepted")
	nodesColumn       = column.Int("nodes", "the nodes, after plateaus are compressed")
	edgesColumn       = column.Int("edges", "the improving edges between them")
	sinksColumn       = column.Int("sinks", "the nodes with no edge out")
	loneSinksColumn   = column.Int("lone_sinks", "the sinks that only one run reached")
	funnelsColumn     = column.Int("funnels", "the funnels, one for each sink; null if most sinks are lone")
	bestSinksColumn   = column.Int("best_sinks", "the sinks with the best value")
	bestValueColumn   = column.Int("best_value", "the best value in the network")
	funnelShareColumn = column.WithInterval("best_funnel_share", "the share of runs that end at a node from which a best sink can be reached",
		"the lower end of its 95% interval", "the upper end of its 95% interval")
	valueShareColumn = column.WithInterval("best_value_share", "the share of runs that end at the best value",
		"the lower end of its 95% Clopper-Pearson interval", "the upper end of its 95% Clopper-Pearson interval")

	counts = column.Several{optimaColumn, nodesColumn, edgesColumn, sinksColumn, loneSinksColumn, funnelsColumn}
)

var (
	strengthColumn      = column.Float("sink_strength", "the weight of the edges into the best sinks, as a share of that into all sinks")
	neutralColumn       = column.Float("neutral_share", "the share of the optima that share their node with another")
	clusteringColumn    = column.Float("clustering", "the mean over the nodes of the share of their neighbours' pairs that an edge joins")
	assortativityColumn = column.Float("assortativity", "Pearson's r of the degrees at the two ends of an edge")
	alikeColumn         = column.Float("value_assortativity", "Pearson's r of the values at the two ends of an edge")

	// Shape is the columns that the exact network of a census has too.
	// A sample has few of the edges, so all but the first are far from the exact ones.
	Shape = column.Several{strengthColumn, neutralColumn, clusteringColumn, assortativityColumn, alikeColumn}
)

// ShapeOf gives Shape its cells.
func ShapeOf(sinkStrength, neutralShare float64, w analysis.Wiring) column.Value {
	return func(row tables.Row) {
		column.Set(row, strengthColumn.Is(sinkStrength), neutralColumn.Is(neutralShare),
			clusteringColumn.Is(w.Clustering), assortativityColumn.Is(w.Assortativity), alikeColumn.Is(w.ValueAssortativity))
	}
}

// accepted is what the runs hand over. They count from 0 here.
var accepted = column.Table("accepted", "", kind.RunColumn, kind.PermutationColumn, kind.ValueColumn)

var (
	nodeColumn       = column.Int("node", "its number within the case, from 1")
	sizeColumn       = column.Int("size", "the optima on it")
	visitsColumn     = column.Int("visits", "the runs that came by")
	endsColumn       = column.Int("ends", "the runs that ended here")
	sinkColumn       = column.Bool("sink", "whether it has no edge out")
	funnelColumn     = column.Int("funnel", "the best sink that can be reached from it")
	bestFunnelColumn = column.Bool("best_funnel", "whether that sink has the best value")

	nodes = column.Table("nodes", "a plateau of equally good local optima, best first",
		nodeColumn, kind.ValueColumn, sizeColumn, visitsColumn, endsColumn, sinkColumn, funnelColumn, bestFunnelColumn,
		kind.PermutationColumn.As("one of its optima, with jobs that count from 1"))
)

var (
	sourceColumn = column.Int("source", "the worse node")
	targetColumn = column.Int("target", "the better node")
	weightColumn = column.Int("weight", "the runs that made it")

	edges = column.Table("edges", "an improvement from one node to another", sourceColumn, targetColumn, weightColumn)
)
