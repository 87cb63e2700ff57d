// Package analysis measures search landscapes. Its functions take orders and
// values, and neither print nor touch files. docs/method.md defines each measure.
package analysis

import (
	"context"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// maxAnchors is the most orders that MeanDistances measures to when a distance has no linear form.
const maxAnchors = 1000

// MeanDistances returns MEAND: each order's mean distance to the others, or NaN
// if there are none. It is exact, and linear in the number of orders, for the
// precedence, position and adjacency distances. For the others it is exact up to
// 1,000 orders, and beyond that the mean over a random subset of that size.
// If ctx ends first, the result is meaningless.
func MeanDistances(ctx context.Context, orders *perm.Set, distance perm.Distance, random *rng.Source) []float64 {
	return MeanDistancesFrom(ctx, orders, orders, distance, random)
}

// MeanDistancesFrom is MeanDistances for orders that need not be in the sample. One that is there does not count itself.
func MeanDistancesFrom(ctx context.Context, from, sample *perm.Set, distance perm.Distance, random *rng.Source) []float64 {
	counted := perm.Identity(sample.Len())
	if !isLinear(distance) {
		counted = random.Subset(sample.Len(), maxAnchors)
	}
	means, sumFrom := make([]float64, from.Len()), summedDistances(ctx, sample, counted, distance)
	each(ctx, from, func(i int, order []int) {
		others := len(counted)
		if at, isSampled := sample.Find(order); isSampled && holds(counted, at) {
			others--
		}
		means[i] = sumFrom(order) / float64(others)
	})
	return means
}

// summedDistances returns the function that sums the distances from any order to those that are counted.
func summedDistances(ctx context.Context, sample *perm.Set, counted []int, distance perm.Distance) func([]int) float64 {
	if isLinear(distance) {
		tally := newTally[int32](distance, sample.Jobs())
		each(ctx, sample, func(_ int, order []int) { tally.add(order, 1) })
		tally.close()
		return tally.sumTo
	}
	anchors := newAnchors(sample, counted, distance)
	return func(order []int) (sum float64) {
		for _, d := range anchors.measure(order) {
			sum += float64(d)
		}
		return sum
	}
}

func each(ctx context.Context, orders *perm.Set, visit func(i int, order []int)) {
	var order []int
	for i := 0; i < orders.Len() && ctx.Err() == nil; i++ {
		order = orders.At(i, order)
		visit(i, order)
	}
}

// RandomDistance returns the mean distance between two uniformly random orders,
// which is the MEAND of a sample with no structure. It is exact but for the
// insertion distance, which is the mean of 1,000 random pairs.
func RandomDistance(distance perm.Distance, jobs int, random *rng.Source) float64 {
	n := float64(jobs)
	switch distance {
	case perm.Precedence:
		return n * (n - 1) / 4
	case perm.Position:
		return (n*n - 1) / 3
	case perm.Adjacency:
		return (n - 1) * (1 - 1/n)
	case perm.AdjacencyBoth:
		return max((n-1)*(1-2/n), 0)
	case perm.Swap:
		cycles := 0.0
		for i := range jobs {
			cycles += 1 / float64(i+1)
		}
		return n - cycles
	}
	const pairs = 1000
	ruler, sum := perm.NewRuler(distance, perm.Identity(jobs)), 0
	for range pairs {
		sum += ruler.To(perm.Random(jobs, random))
	}
	return float64(sum) / pairs
}
