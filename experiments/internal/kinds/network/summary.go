package network

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func summarize(c *kind.Case, net analysis.Network, optima int) tables.Row {
	count, best := runs.Of(c), net.Nodes[0].Value
	row := column.Row(optimaColumn.Is(optima), nodesColumn.Is(len(net.Nodes)), edgesColumn.Is(len(net.Edges)),
		sinksColumn.Is(net.Sinks), loneSinksColumn.Is(net.LoneSinks), bestSinksColumn.Is(net.BestSinks), bestValueColumn.Is(best),
		ShapeOf(net.SinkStrength, net.NeutralShare, net.Wiring))
	switch {
	case len(net.Nodes) == 1:
		column.Set(row, kind.Note.Is("no funnels: the network has a single node"))
		return row
	case net.BestSinks == len(net.Nodes):
		column.Set(row, kind.Note.Is("no funnels: all optima have the same value, so the landscape is flat here"))
		return row
	}
	mostAreLone := 2*net.LoneSinks > net.Sinks
	funnels := fmt.Sprintf("With patience %d the searches fall into %s, %d of them reached by only one run.",
		patience.Of(c), text.Count(net.Sinks, "funnel"), net.LoneSinks)
	if mostAreLone {
		funnels = fmt.Sprintf("The number of funnels is undecided: only one run reached %d of the %s, "+
			"so their number follows the runs and not the landscape. To decide, raise --patience and --runs.",
			net.LoneSinks, text.Count(net.Sinks, "sink"))
	}
	valueLow, valueHigh := stats.ShareInterval(int(math.Round(net.BestShare*float64(count))), count)
	funnelLow, funnelHigh := net.BestFunnelInterval(c.Random("bootstrap", 0))
	verdict := fmt.Sprintf("%s Of %s, %s reach the best value found, %s, and %s end there or where another run found a way down to it.",
		funnels, text.Count(count, "run"), share(net.BestShare, valueLow, valueHigh), c.Instance.Unit.Format(best),
		share(net.BestFunnelShare, funnelLow, funnelHigh))
	column.Set(row, funnelsColumn.If(net.Sinks, !mostAreLone), kind.Verdict.Is(verdict),
		kind.Note.If("no funnels: most sinks were reached by only one run", mostAreLone),
		valueShareColumn.Within(net.BestShare, valueLow, valueHigh), funnelShareColumn.Within(net.BestFunnelShare, funnelLow, funnelHigh))
	return row
}

func share(value, low, high float64) string {
	return fmt.Sprintf("%.0f%% (95%% interval %.0f to %.0f)", 100*value, 100*low, 100*high)
}
