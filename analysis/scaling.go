package analysis

import (
	"context"
	"math"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Projection maps orders to the plane by classical scaling (Torgerson, 1952) of
// the orders that a Cloud has measured, its landmarks. It places any other order by
// its distances to them (de Silva and Tenenbaum, 2004). It is not safe for concurrent use.
//
// Squared distances in the plane approximate the distances between the orders.
// For d_pre that needs no distortion but the loss of dimensions: it is the squared
// Euclidean distance between the orders' vectors of pairwise precedences.
type Projection struct {
	// Explained is the share of the landmarks' spread that the two axes show, or NaN if there is none.
	Explained float64

	landmarks *perm.Set
	// sums gives an order's weighted sums of distances to the landmarks, which are origin for their centre.
	sums   func(order []int) [2]float64
	origin [2]float64
	// The axes are fitted to the landmarks, so in many dimensions other orders
	// spread less along them, and would form a false core. stretch undoes that.
	stretch [2]float64
}

// NewProjection fits a projection to at least one order.
func NewProjection(orders *perm.Set, distance perm.Distance, random *rng.Source) *Projection {
	ctx := context.Background()
	return NewCloud(ctx, orders, distance, random).Projection(ctx, random)
}

// Projection fits a projection to the cloud. If ctx ends first, it is meaningless.
func (c *Cloud) Projection(ctx context.Context, random *rng.Source) *Projection {
	const tolerance = 1e-6
	p := &Projection{landmarks: perm.NewSet(c.orders.Jobs()), stretch: [2]float64{1, 1}}
	for _, order := range c.measured {
		p.landmarks.Add(c.orders.At(order, nil))
	}
	count, rowSums := float64(len(c.measured)), c.between.rowSums()
	weights := [2][]float64{make([]float64, len(c.measured)), make([]float64, len(c.measured))}
	axes, shown := principalAxes(ctx, c.between, len(weights), tolerance, random), 0.0
	for i, axis := range axes {
		addScaled(weights[i], -0.5/math.Sqrt(axis.spread), axis.vector)
		p.origin[i] = dot(weights[i], rowSums) / count
		shown += axis.spread
	}
	spread := stats.Mean(rowSums) / 2
	p.Explained = rounded(min(shown/spread, 1))
	p.sums = weightedSums(ctx, p.landmarks, c.distance, weights)
	p.fitStretch(ctx, c, axes, random)
	return p
}

func weightedSums(ctx context.Context, orders *perm.Set, distance perm.Distance, weights [2][]float64) func([]int) [2]float64 {
	if !isLinear(distance) {
		anchors := newAnchors(orders, perm.Identity(orders.Len()), distance)
		return func(order []int) (sums [2]float64) {
			for i, d := range anchors.measure(order) {
				sums[0] += float64(weights[0][i] * float64(d))
				sums[1] += float64(weights[1][i] * float64(d))
			}
			return sums
		}
	}
	var censuses [2]*tally[float64]
	for axis := range censuses {
		censuses[axis] = newTally[float64](distance, orders.Jobs())
		each(ctx, orders, func(i int, order []int) { censuses[axis].add(order, weights[axis][i]) })
		censuses[axis].close()
	}
	return func(order []int) [2]float64 { return [2]float64{censuses[0].sumTo(order), censuses[1].sumTo(order)} }
}

// fitStretch compares the landmarks' spread with that of the cloud's other orders.
func (p *Projection) fitStretch(ctx context.Context, c *Cloud, axes []axis, random *rng.Source) {
	const fewest = 30 // of fewer the spread is unknown, and they form no core
	others := perm.NewSet(c.orders.Jobs())
	for _, order := range random.Subset(c.orders.Len(), 2*len(c.measured)) {
		if !holds(c.measured, order) {
			others.Add(c.orders.At(order, nil))
		}
	}
	if others.Len() < fewest {
		return
	}
	x, y := p.Place(ctx, others)
	for i, axis := range axes {
		along := [2][]float64{x, y}[i]
		if theirs := dot(along, along) / float64(others.Len()); theirs > negligible {
			p.stretch[i] = max(math.Sqrt(axis.spread/float64(len(c.measured))/theirs), 1)
		}
	}
}

// Place returns the coordinates of orders. If ctx ends first, they are meaningless.
func (p *Projection) Place(ctx context.Context, orders *perm.Set) (x, y []float64) {
	x, y = make([]float64, orders.Len()), make([]float64, orders.Len())
	each(ctx, orders, func(i int, order []int) {
		stretch := p.stretch
		if _, isLandmark := p.landmarks.Find(order); isLandmark {
			stretch = [2]float64{1, 1}
		}
		sums := p.sums(order)
		x[i] = rounded(stretch[0] * (sums[0] - p.origin[0]))
		y[i] = rounded(stretch[1] * (sums[1] - p.origin[1]))
	})
	return x, y
}

// rounded hides the last bits, in which gonum's assembly and its portable code differ.
func rounded(value float64) float64 { return math.Round(value*1e4)/1e4 + 0 }
