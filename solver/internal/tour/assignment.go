package tour

import (
	"math"
	"slices"
)

// Prices splits the delays into a price for leaving each city, one for entering it, and a rest that is never negative.
// Every tour pays all the prices, so their sum is a lower bound, and the rests tell which arcs a short tour uses.
type Prices struct {
	delays            *Delays
	leaving, entering []int
}

// NewPrices solves the assignment problem by shortest augmenting paths (Jonker and Volgenant, 1987).
// The prices are valid, though lower, if stop ends it early.
func NewPrices(d *Delays, stop func() bool) *Prices {
	p := &Prices{delays: d, leaving: make([]int, d.Cities()), entering: make([]int, d.Cities())}
	before := slices.Repeat([]int{unassigned}, d.Cities())
	for city := 0; city < d.Cities() && !stop(); city++ {
		p.assign(city, before)
	}
	return p
}

const unassigned = -1

// Bound returns the sum of the prices.
func (p *Prices) Bound() (sum int) {
	for city, price := range p.leaving {
		sum += price + p.entering[city]
	}
	return sum
}

// Rest returns what an arc between two different cities costs beyond the prices.
func (p *Prices) Rest(from, to int) int {
	return p.delays.Between(from, to) - p.leaving[from] - p.entering[to]
}

// assign finds a city a successor. before holds the city that each is assigned to follow.
func (p *Prices) assign(start int, before []int) {
	distance := slices.Repeat([]int{math.MaxInt}, len(before))
	via, isSettled := make([]int, len(before)), make([]bool, len(before))
	from, last, reached := start, unassigned, 0
	for from != unassigned {
		nearest := unassigned
		for to := range distance {
			if isSettled[to] {
				continue
			}
			if through := reached + p.Rest(from, to); through < distance[to] && to != from {
				distance[to], via[to] = through, last
			}
			if nearest == unassigned || distance[to] < distance[nearest] {
				nearest = to
			}
		}
		isSettled[nearest] = true
		from, last, reached = before[nearest], nearest, distance[nearest]
	}
	p.leaving[start] += reached
	for to, from := range before {
		if isSettled[to] && from != unassigned {
			p.leaving[from] += reached - distance[to]
			p.entering[to] -= reached - distance[to]
		}
	}
	for ; via[last] != unassigned; last = via[last] {
		before[last] = before[via[last]]
	}
	before[last] = start
}

// Nearest lists for each city so many others, by the rest of the arc to them.
func (p *Prices) Nearest(count int) [][]int {
	lists := make([][]int, p.delays.Cities())
	keys := make([]int, 0, len(lists))
	for from := range lists {
		keys = keys[:0]
		for to := range lists {
			if to != from {
				keys = append(keys, p.Rest(from, to)*len(lists)+to)
			}
		}
		slices.Sort(keys)
		for _, key := range keys[:min(count, len(keys))] {
			lists[from] = append(lists[from], key%len(lists))
		}
	}
	return lists
}
