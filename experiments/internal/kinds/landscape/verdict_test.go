package landscape

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestThePlaceAndTheShareOfTheBestOrderEqualBruteForce(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'ta011'\nparameters = {runs = 300, depths = 'none', ds_limit = 0}")
	optima, central := o.Table(optimaTable), math.Inf(1)
	orders := ordersOf(optima)
	for _, order := range ordersOf(o.Table(referencesTable)) {
		central = min(central, meanDistance(order, orders))
	}
	lower, reached := 0, 0
	for row, order := range orders {
		if meanDistance(order, orders) < central {
			lower++
		}
		if kind.ValueColumn.At(optima, row) == 1582 {
			reached += hitsColumn.At(optima, row)
		}
	}
	share := float64(lower) / float64(len(orders))
	kindtest.Close(t, "shares", []float64{outlyingnessColumn.At(o.Summary, 0), reference.Share.At(o.Summary, 0)}, share, float64(reached)/300)
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), fmt.Sprintf("%.0f%% of the optima are more central (r = %.2f with BESTD). %d runs of 300 (",
		100*share, BESTDTrend.R.At(o.Summary, 0), reached))
}

func TestInstancesWithAValleyAreToldApart(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = ['uniform-20x10-s25', 'ta016', 'uniform-20x10-s45']\nparameters = {runs = 400, depths = 'none', ds_limit = 0}")
	verdicts := kind.Verdict.All(o.Summary)
	kindtest.Says(t, verdicts[0], "big valley", "The best order lies outside the valley")
	kindtest.Says(t, verdicts[1], "big valley", "The best order lies in the centre")
	kindtest.Says(t, verdicts[2], "No run of 400 reaches the optimum, 1638.")
	kindtest.Says(t, strings.Join(remarks(o.Results), " "), "more central than the best order in 2 cases, on uniform-20x10-s25 and uniform-20x10-s45.", "No run reaches")
}

func TestTheVerdictSaysWhenTheReferencesAreOnlyTheBestFound(t *testing.T) {
	const caveat = "The references are only the best found"
	for effort, want := range map[string]bool{"0": true, "1": false} {
		o := kindtest.Run(t, Experiment, "instances = 'uniform-12x8-s1'\nparameters = {runs = 20, depths = 'none', reference_effort = "+effort+"}")
		kindtest.Equal(t, "effort "+effort, strings.Contains(kind.Verdict.At(o.Summary, 0), caveat), want)
	}
}
