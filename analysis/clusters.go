package analysis

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

const (
	// ClusterLevel is the most often that Clusters divides a single cloud.
	ClusterLevel = 0.01
	// MinSplit is the fewest orders that it tries to divide.
	MinSplit = 60
)

// Cluster is a set of orders that a sparse stretch parts from the others.
type Cluster struct {
	// Orders holds their numbers in the sample, ascending.
	Orders []int
	// Traits has what marks them at each division that led here, the first first.
	Traits []Trait
}

// Clustering is the outcome of Cloud.Clusters.
type Clustering struct {
	Clusters []Cluster
	// Divisions has the trait of the smaller side of each division, the first division first.
	Divisions []Trait
	// P is the p-value of the first division, or NaN if there is none.
	P float64
}

// Clusters divides the orders, which must be independent, wherever a test finds
// a gap between them. It goes by the precedence distance and, where that shows
// none, by the cloud's own if that is one of adjacency. There may be more clusters
// than it can tell apart. If ctx ends first, the result is meaningless.
//
// A random half of the orders, or 500 of more, proposes an axis and three windows on it.
// The others test that the middle window is emptier than both sides, as under a single
// mode it cannot be. The parts are divided in turn, and share ClusterLevel by size.
func (c *Cloud) Clusters(ctx context.Context, random *rng.Source) Clustering {
	return c.cluster(ctx, c.views(ctx, random), 1, random)
}

// Clusterings repeats Clusters with other random halves, and sorts the outcomes by their number of clusters.
// Each P is doubled, so that the middle one of an odd count keeps ClusterLevel (Meinshausen, Meier and Bühlmann, 2009).
func (c *Cloud) Clusterings(ctx context.Context, count int, random *rng.Source) []Clustering {
	views, all := c.views(ctx, random), make([]Clustering, count)
	for i := range all {
		all[i] = c.cluster(ctx, views, 2, random)
	}
	slices.SortStableFunc(all, func(a, b Clustering) int { return cmp.Or(len(a.Clusters)-len(b.Clusters), cmp.Compare(b.P, a.P)) })
	return all
}

// cluster multiplies each p-value by a correction.
func (c *Cloud) cluster(ctx context.Context, views []*Cloud, correction float64, random *rng.Source) (found Clustering) {
	found.P = math.NaN()
	untested := []Cluster{{Orders: perm.Identity(c.orders.Len())}}
	for len(untested) > 0 {
		whole := untested[0]
		untested = untested[1:]
		sides, p, by := splitByAny(ctx, views, whole.Orders, correction, random)
		if by == "" {
			found.Clusters = append(found.Clusters, whole)
			continue
		}
		if found.Divisions == nil {
			found.P = p
		}
		if len(sides[1]) < len(sides[0]) {
			sides[0], sides[1] = sides[1], sides[0]
		}
		traits := contrast(c.orders, sides, by, random)
		found.Divisions = append(found.Divisions, traits[0])
		for i, side := range sides {
			untested = append(untested, Cluster{side, append(slices.Clone(whole.Traits), traits[i])})
		}
	}
	return found
}

// ClusterDistances lists the distances by which Clusters looks for gaps in a cloud of this distance.
func ClusterDistances(own perm.Distance) []perm.Distance {
	if own == perm.Adjacency || own == perm.AdjacencyBoth {
		return []perm.Distance{perm.Precedence, own}
	}
	return []perm.Distance{perm.Precedence}
}

// views returns the orders' cloud by each of ClusterDistances.
func (c *Cloud) views(ctx context.Context, random *rng.Source) (views []*Cloud) {
	for _, distance := range ClusterDistances(c.distance) {
		view := c
		if distance != c.distance && c.orders.Len() >= MinSplit {
			view = NewCloud(ctx, c.orders, distance, random)
		}
		views = append(views, view)
	}
	return views
}

// splitByAny takes the first view that shows a gap, and returns its distance, if there is one. Its p allows for their number.
func splitByAny(ctx context.Context, views []*Cloud, members []int, correction float64, random *rng.Source) (sides [2][]int, p float64, by perm.Distance) {
	level := ClusterLevel * float64(len(members)) / float64(views[0].orders.Len())
	for _, view := range views {
		sides, p = view.split(ctx, members, random)
		p *= correction * float64(len(views))
		if p <= level && len(sides[0]) > 0 && len(sides[1]) > 0 {
			return sides, p, view.distance
		}
	}
	return sides, 1, ""
}

// split tests one division of some orders.
func (c *Cloud) split(ctx context.Context, members []int, random *rng.Source) (sides [2][]int, p float64) {
	rows := c.rowsOf(func(order int) bool { return holds(members, order) })
	if len(rows) < MinSplit {
		return sides, 1
	}
	const mostProposers = 500 // more propose no better, and their cost is quadratic
	proposers := pick(rows, random.Subset(len(rows), min(len(rows)/2, mostProposers)))
	proposed := proposeGap(ctx, c.between.among(proposers), random)
	if proposed.evidence == 0 {
		return sides, 1
	}
	proposers = pick(c.measured, proposers)
	line, gap := c.newLine(proposers, proposed.weights), proposed.gap
	if c.distance != perm.Precedence { // so wide a dither would spill into a gap that was chosen without it
		for i, place := range proposed.places {
			proposed.places[i] = line.dither(place, random)
		}
		gap, _ = clearestGap(proposed.places, proposed.isRound) // an empty one has p = 1
	}
	places := make([]float64, len(members))
	var tested []float64
	var order []int
	for i := 0; i < len(members) && ctx.Err() == nil; i++ {
		order = c.orders.At(members[i], order)
		places[i] = line.sumTo(order)
		if holds(c.measured, members[i]) && !holds(proposers, members[i]) {
			tested = append(tested, line.dither(places[i], random))
		}
	}
	slices.Sort(tested)
	cut := gap.emptiest(places)
	for i, place := range places {
		if place < cut {
			sides[0] = append(sides[0], members[i])
		} else {
			sides[1] = append(sides[1], members[i])
		}
	}
	return sides, gap.p(tested)
}

func holds(ascending []int, order int) bool {
	_, found := slices.BinarySearch(ascending, order)
	return found
}

// line gives any order its place on a proposal's line.
type line struct {
	*tally[float64]
	// step is the most that exchanging two adjacent jobs changes a place or, by adjacency, that any shift does.
	step float64
}

// dither blurs a place, since places lie on a lattice whose own gaps must not count.
func (l line) dither(place float64, random *rng.Source) float64 {
	return place + float64(l.step*(random.Unit()-0.5))
}

func (c *Cloud) newLine(chosen []int, weights []float64) line {
	l := line{tally: newTally[float64](c.distance, c.orders.Jobs())}
	for i, order := range chosen {
		l.add(c.orders.At(order, nil), weights[i])
	}
	if c.distance == perm.Precedence {
		l.step = 2 * slices.Max(l.counts) // the weights sum to 0, so a pair's two counts are opposite
		return l
	}
	const replacedPairs = 3
	counts := slices.Sorted(slices.Values(l.counts))
	for i := range replacedPairs {
		l.step += counts[len(counts)-1-i] - counts[i]
	}
	return l
}
