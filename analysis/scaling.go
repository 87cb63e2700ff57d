package analysis

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/mds"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// maxLandmarks is the most orders that a Projection is fitted to.
const maxLandmarks = 100

// Projection maps orders to the plane by classical scaling (Torgerson, 1952) of
// random landmarks, and places any other order by its distances to them (de Silva
// and Tenenbaum, 2004). It is not safe for concurrent use.
//
// Squared distances in the plane approximate the distances between the orders.
// For d_pre that needs no distortion but the loss of dimensions: it is the squared
// Euclidean distance between the orders' vectors of pairwise precedences.
type Projection struct {
	// Explained is the share of the landmarks' spread that the two axes show, or NaN if there is none.
	Explained float64

	landmarks *anchors
	means     []float64
	axes      [2][]float64
}

// NewProjection fits a projection to at least one order.
func NewProjection(orders *perm.Set, distance perm.Distance, random *rng.Source) *Projection {
	chosen := random.Subset(orders.Len(), maxLandmarks)
	count := len(chosen)
	p := &Projection{Explained: math.NaN(), landmarks: newAnchors(orders, chosen, distance), means: make([]float64, count)}
	lengths := mat.NewSymDense(count, nil)
	for i, landmark := range chosen {
		for j, d := range p.landmarks.measure(orders.At(landmark, nil)) {
			lengths.SetSym(i, j, math.Sqrt(float64(d)))
			p.means[i] += float64(d) / float64(count)
		}
	}
	var coordinates mat.Dense
	dimensions, spreads := mds.TorgersonScaling(&coordinates, make([]float64, count), lengths)
	for axis := range min(dimensions, 2) {
		if spreads[axis] < 1e-9 {
			break
		}
		weights := mat.Col(nil, axis, &coordinates)
		// An eigenvector's sign is arbitrary; fixing it keeps maps comparable.
		sign := math.Copysign(1, weights[slices.IndexFunc(weights, func(w float64) bool { return math.Abs(w) > 1e-7 })])
		floats.Scale(-0.5*sign/spreads[axis], weights)
		p.axes[axis] = weights
		p.Explained = floats.Sum(spreads[:axis+1]) / floats.Sum(spreads[:dimensions])
	}
	p.Explained = rounded(p.Explained)
	return p
}

// Place returns the coordinates of orders. If ctx ends first, they are meaningless.
func (p *Projection) Place(ctx context.Context, orders *perm.Set) (x, y []float64) {
	x, y = make([]float64, orders.Len()), make([]float64, orders.Len())
	each(ctx, orders, func(i int, order []int) {
		distances := p.landmarks.measure(order)
		for axis, coordinate := range [2]*float64{&x[i], &y[i]} {
			for j, weight := range p.axes[axis] {
				*coordinate += weight * (float64(distances[j]) - p.means[j])
			}
			*coordinate = rounded(*coordinate)
		}
	})
	return x, y
}

// rounded hides the last bits, in which gonum's assembly and its portable code differ.
func rounded(value float64) float64 { return math.Round(value*1e4)/1e4 + 0 }
