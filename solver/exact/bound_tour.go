package exact

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
)

// tourBounder adds to the prices what the prefix pays beyond them, and the least that the open ends must.
type tourBounder struct {
	depot int
	rests [][]int
	// paid[d] is the prices, and the rests of the first d arcs.
	paid               []int
	entered, leastInto []int
}

func newTourBounder(instance *flowshop.Instance, stop func() bool) *tourBounder {
	n, prices := instance.Jobs(), tour.NewPrices(tour.Of(instance), stop)
	b := &tourBounder{depot: n, rests: make([][]int, n+1), paid: make([]int, n+1), leastInto: make([]int, n+1)}
	b.paid[0] = prices.Bound()
	const never = math.MaxInt / 2
	for from := range b.rests {
		for to := range b.rests {
			b.rests[from] = append(b.rests[from], prices.Rest(from, to))
		}
		b.rests[from][from] = never
	}
	return b
}

func (b *tourBounder) enter(prefix []int) {
	depth, before := len(prefix), b.depot
	if depth > 1 {
		before = prefix[depth-2]
	}
	b.paid[depth] = b.paid[depth-1] + b.rests[before][prefix[depth-1]]
}

// bound takes the least rest out of each city that is yet to be left, and then the least remainder into each.
func (b *tourBounder) bound(prefix []int, isPlaced []bool) int {
	b.entered = append(b.entered[:0], b.depot)
	for job, placed := range isPlaced {
		if !placed {
			b.entered = append(b.entered, job)
		}
	}
	entered, bound := b.entered, b.paid[len(prefix)]
	into := b.leastInto[:len(entered)]
	for i := range into {
		into[i] = math.MaxInt
	}
	leave := func(from int) {
		rests, least := b.rests[from], math.MaxInt
		for _, to := range entered {
			least = min(least, rests[to])
		}
		for i, to := range entered {
			into[i] = min(into[i], rests[to]-least)
		}
		bound += least
	}
	leave(prefix[len(prefix)-1])
	for _, from := range entered[1:] {
		leave(from)
	}
	for _, least := range into {
		bound += least
	}
	return bound
}
