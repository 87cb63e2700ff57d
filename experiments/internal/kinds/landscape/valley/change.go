package valley

import (
	"context"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Change is how r differs between the samples of two searches.
type Change int

// The changes.
const (
	NotShown Change = iota
	Higher
	Lower
)

// ChangeTo compares another sample's r with this one's. Their intervals must not meet. Repeats count once,
// so r also changes with the number of runs: the r of as few of this sample's runs must lie on the same side.
func (e *Evidence) ChangeTo(ctx context.Context, other *Evidence, random *rng.Source) Change {
	low, high := e.Whole.Interval()
	otherLow, otherHigh := other.Whole.Interval()
	if analysis.Flat(e.Values) || analysis.Flat(other.Values) || math.IsNaN(low+otherLow) {
		return NotShown
	}
	fewer := e.correlationOf(ctx, len(other.runs()), random)
	switch {
	case otherLow > max(high, fewer):
		return Higher
	case otherHigh < min(low, fewer):
		return Lower
	}
	return NotShown
}

// runs lists the order at which each run ended.
func (s Sample) runs() (orders []int) {
	for order, hits := range s.Hits {
		orders = append(orders, slices.Repeat([]int{order}, hits)...)
	}
	return orders
}

// correlationOf is r in some of the sample's runs, drawn at random.
func (s Sample) correlationOf(ctx context.Context, count int, random *rng.Source) float64 {
	runs, orders := s.runs(), perm.NewSet(s.Orders.Jobs())
	var values []float64
	for _, run := range random.Subset(len(runs), count) {
		if _, isNew := orders.Add(s.Orders.At(runs[run], nil)); isNew {
			values = append(values, s.Values[runs[run]])
		}
	}
	return stats.Pearson(analysis.MeanDistances(ctx, orders, s.Distance, random), values)
}
