package network

import (
	"fmt"
	"math"
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
)

func summarize(c *kind.Case, net analysis.Network, optima int, standard reference.Standard) tables.Row {
	count, best := runs.Of(c), net.Nodes[0].Value
	reached := 0
	if best == standard.Value {
		reached = int(math.Round(net.BestShare * float64(count)))
	}
	row := column.Row(optimaColumn.Is(optima), nodesColumn.Is(len(net.Nodes)), edgesColumn.Is(len(net.Edges)),
		sinksColumn.Is(net.Sinks), loneSinksColumn.Is(net.LoneSinks), bestSinksColumn.Is(net.BestSinks), bestValueColumn.Is(best),
		ShapeOf(net.SinkStrength, net.NeutralShare, net.Wiring),
		reference.Value.Is(standard.Value), reference.Kind.Is(standard.Kind), reference.Share.Is(float64(reached)/float64(count)))
	sentences, notes := describeFunnels(c, net, row)
	switch {
	case reached == 0:
		sentences = append(sentences, standard.Reached(c, reached, count), "The network lacks the best orders, and their funnel.")
	case sentences == nil:
		sentences = append(sentences, standard.Reached(c, reached, count))
	default:
		sentences = append(sentences, fmt.Sprintf("That value is %s.", standard.Name()))
	}
	column.Set(row, kind.Verdict.Is(strings.Join(sentences, " ")), kind.Notes(append(notes, standard.Notes...)))
	return row
}

// describeFunnels also sets their columns.
func describeFunnels(c *kind.Case, net analysis.Network, row tables.Row) (sentences, notes []string) {
	count, best := runs.Of(c), net.Nodes[0].Value
	switch {
	case len(net.Nodes) == 1:
		return nil, []string{"no funnels: the network has a single node"}
	case net.BestSinks == len(net.Nodes):
		return nil, []string{"no funnels: all optima have the same value, so the landscape is flat here"}
	}
	mostAreLone := 2*net.LoneSinks > net.Sinks
	funnels := fmt.Sprintf("With patience %d the searches fall into %s, %d of them reached by only one run.",
		patience.Of(c), text.Count(net.Sinks, "funnel"), net.LoneSinks)
	if mostAreLone {
		funnels = fmt.Sprintf("The number of funnels is undecided: only one run reached %d of the %s, "+
			"so their number follows the runs and not the landscape. To decide, raise --patience and --runs.",
			net.LoneSinks, text.Count(net.Sinks, "sink"))
		notes = []string{"no funnels: most sinks were reached by only one run"}
	}
	valueLow, valueHigh := stats.ShareInterval(int(math.Round(net.BestShare*float64(count))), count)
	funnelLow, funnelHigh := net.BestFunnelInterval(c.Random("bootstrap", 0))
	shares := fmt.Sprintf("Of %s, %s reach the network's best value, %s, and %s end there or where another run found a way down to it.",
		text.Count(count, "run"), share(net.BestShare, valueLow, valueHigh), c.Instance.Unit.Format(best),
		share(net.BestFunnelShare, funnelLow, funnelHigh))
	column.Set(row, funnelsColumn.If(net.Sinks, !mostAreLone),
		valueShareColumn.Within(net.BestShare, valueLow, valueHigh), funnelShareColumn.Within(net.BestFunnelShare, funnelLow, funnelHigh))
	return []string{funnels, shares}, notes
}

func share(value, low, high float64) string {
	return fmt.Sprintf("%.0f%% (95%% interval %.0f to %.0f)", 100*value, 100*low, 100*high)
}
