package analysis

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bigvalley/bigvalley/solver/perm"
)

// Nearest returns BESTD, each order's distance to the nearest of the references,
// and which reference that is. There must be at least one. If ctx ends first,
// the result is meaningless.
func Nearest(ctx context.Context, orders, references *perm.Set, distance perm.Distance) (distances, which []int) {
	anchors := newAnchors(references, perm.Identity(references.Len()), distance)
	distances, which = make([]int, orders.Len()), make([]int, orders.Len())
	each(ctx, orders, func(i int, order []int) {
		all := anchors.measure(order)
		distances[i] = slices.Min(all)
		which[i] = slices.Index(all, distances[i])
	})
	return distances, which
}

// DistancesTo returns a function that measures from any order to each of at least one, in their sequence.
// Its result lasts until its next call, and it is not safe for concurrent use.
func DistancesTo(orders [][]int, distance perm.Distance) func(order []int) []int {
	return anchorsAt(orders, len(orders[0]), distance).measure
}

// anchors measures from any order to each of a fixed few.
type anchors struct {
	orders    [][]int
	ruler     *perm.Ruler
	distances []int
	// For the precedence distance on short orders, a bit for each pair of jobs
	// makes a distance a few XORs.
	pairs, own []uint64
	position   []int
}

func newAnchors(set *perm.Set, chosen []int, distance perm.Distance) *anchors {
	orders := make([][]int, len(chosen))
	for i, index := range chosen {
		orders[i] = set.At(index, nil)
	}
	return anchorsAt(orders, set.Jobs(), distance)
}

func anchorsAt(orders [][]int, n int, distance perm.Distance) *anchors {
	a := &anchors{ruler: perm.NewRuler(distance, perm.Identity(n)), distances: make([]int, len(orders))}
	if distance == perm.Precedence && n <= 128 && len(orders) >= 16 {
		a.own, a.position = make([]uint64, n*(n-1)/2/64+1), make([]int, n)
	}
	for _, order := range orders {
		if a.own != nil {
			a.pairs = append(a.pairs, a.pairBits(order)...)
		} else {
			a.orders = append(a.orders, order)
		}
	}
	return a
}

func (a *anchors) pairBits(order []int) []uint64 {
	for i, job := range order {
		a.position[job] = i
	}
	clear(a.own)
	bit := 0
	for job, at := range a.position {
		for _, other := range a.position[:job] {
			a.own[bit>>6] |= uint64(at-other) >> 63 << (bit & 63)
			bit++
		}
	}
	return a.own
}

// measure returns a slice that lasts until the next call.
func (a *anchors) measure(order []int) []int { return a.measureToFirst(len(a.distances), order) }

func (a *anchors) measureToFirst(count int, order []int) []int {
	distances := a.distances[:count]
	if a.own == nil {
		a.ruler.Aim(order)
		for i := range distances {
			distances[i] = a.ruler.To(a.orders[i])
		}
		return distances
	}
	own := a.pairBits(order)
	for i := range distances {
		distance := 0
		for w, word := range a.pairs[i*len(own):][:len(own)] {
			distance += bits.OnesCount64(word ^ own[w])
		}
		distances[i] = distance
	}
	return distances
}
