package tour_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// leastAssignment tries every way to give the cities from one on a successor that is not taken.
func leastAssignment(d *tour.Delays, from int, taken uint) int {
	if from == d.Cities() {
		return 0
	}
	least := math.MaxInt / 2
	for to := range d.Cities() {
		if to != from && taken>>to&1 == 0 {
			least = min(least, d.Between(from, to)+leastAssignment(d, from+1, taken|1<<to))
		}
	}
	return least
}

func TestPricesSolveTheAssignmentProblem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		variant := testkit.Variant{Constraint: flowshop.NoWait, Setups: rapid.Bool().Draw(t, "setups"), Objective: flowshop.Makespan}
		delays := tour.Of(variant.Draw(t, 6, 5).Instance)
		asked, patience := 0, rapid.IntRange(0, 12).Draw(t, "patience")
		prices := tour.NewPrices(delays, func() bool {
			asked++
			return asked > patience
		})
		if got, want := prices.Bound(), leastAssignment(delays, 0, 0); got > want || got < want && asked <= patience {
			t.Fatalf("the bound is %d, want %d", got, want)
		}
		for from, nearest := range prices.Nearest(delays.Cities()) {
			byRest := func(a, b int) int { return prices.Rest(from, a) - prices.Rest(from, b) }
			if len(nearest) != delays.Depot || slices.Contains(nearest, from) || !slices.IsSortedFunc(nearest, byRest) || prices.Rest(from, nearest[0]) < 0 {
				t.Fatalf("after %d come %v, the first with the rest %d", from, nearest, prices.Rest(from, nearest[0]))
			}
		}
	})
}
