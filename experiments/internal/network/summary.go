package network

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func summarize(c *kind.Case, net analysis.Network, optima int) tables.Row {
	runs, best := c.Int("runs"), net.Nodes[0].Value
	row := tables.Row{
		"optima": optima, "nodes": len(net.Nodes), "edges": len(net.Edges),
		"sinks": net.Sinks, "lone_sinks": net.LoneSinks, "best_sinks": net.BestSinks, "best_value": best,
	}
	switch {
	case len(net.Nodes) == 1:
		row["note"] = "no funnels: the network has a single node"
		return row
	case net.BestSinks == len(net.Nodes):
		row["note"] = "no funnels: all optima have the same value, so the landscape is flat here"
		return row
	}
	count := fmt.Sprintf("With patience %d the searches fall into %s, %d of them reached by only one run.",
		c.Int("patience"), text.Count(net.Sinks, "funnel"), net.LoneSinks)
	if 2*net.LoneSinks > net.Sinks {
		row["note"] = "no funnels: most sinks were reached by only one run"
		count = fmt.Sprintf("The number of funnels is undecided: only one run reached %d of the %s, "+
			"so their number follows the runs and not the landscape. To decide, raise --patience and --runs.",
			net.LoneSinks, text.Count(net.Sinks, "sink"))
	} else {
		row["funnels"] = net.Sinks
	}
	valueLow, valueHigh := stats.ShareInterval(int(math.Round(net.BestShare*float64(runs))), runs)
	funnelLow, funnelHigh := net.BestFunnelInterval(c.Random("bootstrap", 0))
	row["best_value_share"] = net.BestShare
	row["best_value_share_low"] = valueLow
	row["best_value_share_high"] = valueHigh
	row["best_funnel_share"] = net.BestFunnelShare
	row["best_funnel_share_low"] = funnelLow
	row["best_funnel_share_high"] = funnelHigh
	row["verdict"] = fmt.Sprintf("%s Of %s, %s reach the best value found, %d, and %s end there or where another run found a way down to it.",
		count, text.Count(runs, "run"), share(net.BestShare, valueLow, valueHigh), best, share(net.BestFunnelShare, funnelLow, funnelHigh))
	return row
}

func share(value, low, high float64) string {
	return fmt.Sprintf("%.0f%% (95%% interval %.0f to %.0f)", 100*value, 100*low, 100*high)
}
