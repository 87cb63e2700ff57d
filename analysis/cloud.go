package analysis

import (
	"context"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Cloud is a sample of distinct orders with the distance between every two. The
// test of a trend, the count of clusters and the map all rest on it.
//
// Its cost is quadratic, so of a larger sample it measures a random subset: 3,000
// orders, or 1,000 for the insertion and swap distances. Beyond 500 jobs that
// number falls in proportion, down to 200.
type Cloud struct {
	orders   *perm.Set
	distance perm.Distance
	measured []int // the orders that are the rows of between, ascending
	between  matrix
}

func mostMeasured(distance perm.Distance, jobs int) int {
	const usual, fewest, usualJobs = 3000, 200, 500
	most := usual
	if !isLinear(distance) {
		most = maxAnchors
	}
	return max(most*usualJobs/max(jobs, usualJobs), fewest)
}

// NewCloud measures at least one order. If ctx ends first, the result is meaningless.
func NewCloud(ctx context.Context, orders *perm.Set, distance perm.Distance, random *rng.Source) *Cloud {
	measured := random.Subset(orders.Len(), mostMeasured(distance, orders.Jobs()))
	c := &Cloud{orders, distance, measured, newMatrix(len(measured))}
	anchors := newAnchors(orders, measured, distance)
	var order []int
	for i := 0; i < len(measured) && ctx.Err() == nil; i++ {
		order = orders.At(measured[i], order)
		row := c.between.row(i)
		for j, d := range anchors.measureToFirst(i, order) {
			row[j] = int32(d)
		}
	}
	c.between.mirror()
	return c
}

// Measured returns the number of orders whose distances are held.
func (c *Cloud) Measured() int { return len(c.measured) }

// rowsOf returns the rows of the measured orders that are included. nil includes all.
func (c *Cloud) rowsOf(included func(order int) bool) (rows []int) {
	for row, order := range c.measured {
		if included == nil || included(order) {
			rows = append(rows, row)
		}
	}
	return rows
}

// pick returns items[i] for each of the indexes.
func pick[T any](items []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = items[index]
	}
	return picked
}
