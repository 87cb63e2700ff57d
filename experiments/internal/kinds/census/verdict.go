package census

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// verdict states the counts. It names no strength of a valley: the rule for that was calibrated on deep optima, and most of these are shallow.
func verdict(c *kind.Case, row tables.Row) string {
	orders, global, value := ordersColumn.In(row), globalColumn.In(row), c.Instance.Unit.Format(bestColumn.In(row))
	if global == orders {
		return fmt.Sprintf("Every order has the %s %s, so the landscape is flat.", c.Problem(), value)
	}
	sentences := []string{
		fmt.Sprintf("The optimal %s is %s, reached by %d of the %d orders.", c.Problem(), value, global, orders),
		fmt.Sprintf("Under %s moves the landscape has %s on %s (%d without an exit).", kind.Neighborhood.Of(c),
			text.Count(localColumn.In(row), "local optimum"), text.Count(plateausColumn.In(row), "plateau"), closedColumn.In(row)),
		fmt.Sprintf("Steepest descent finds the optimum from %s of the orders, and %s have a way to it that never goes uphill.",
			percent(bestBasinColumn.In(row)), percent(reachColumn.In(row))),
	}
	if r := rMEANDColumn.In(row); !math.IsNaN(r) {
		sentences = append(sentences, fmt.Sprintf("Over all local optima, deep and shallow alike, r with MEAND is %.2f.", r))
	}
	return strings.Join(append(sentences, fmt.Sprintf("With kicks of %s the network has %s (%d with the optimal value).",
		text.Count(kick.Of(c), "shift"), text.Count(funnelsColumn.In(row), "funnel"), bestSinksColumn.In(row))), " ")
}

// percent takes as many decimals as keep a share that is not quite none or all from reading so.
func percent(share float64) string {
	const usual, slack = 1, 1e-6
	decimals := usual
	if apart := 100 * min(share, 1-share); apart > 0 {
		decimals = max(usual, int(math.Ceil(-math.Log10(apart)-slack)))
	}
	return strconv.FormatFloat(100*share, 'f', decimals, 64) + "%"
}
