// Package eax shortens a tour by a genetic algorithm with edge assembly crossover (Nagata and Soler, 2012).
package eax

import (
	"math"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Map is what all searches of one tour share.
type Map struct {
	delays *tour.Delays
	prices *tour.Prices
	// nearest lists the likely successors of each city.
	nearest [][]int
}

// NewMap takes a run whose problem tour.HasLength, and raises its bound.
func NewMap(run *solver.Run) *Map {
	const successors = 12
	delays := tour.Of(run.Instance)
	prices := tour.NewPrices(delays, run.Done)
	run.RaiseBound(prices.Bound())
	return &Map{delays, prices, prices.Nearest(successors)}
}

// member is a tour, as the city after each and the city before.
type member struct {
	next, previous []int
	length         int
}

// Evolve improves a new population of a size until it stalls, or stop says so. It offers its tours to the run.
func (m *Map) Evolve(run *solver.Run, size int, stop func() bool, random *rng.Source) {
	const patience = 30 // generations without a better best tour
	var members []*member
	for len(members) < size && !stop() {
		members = append(members, m.newMember(m.descend(run, perm.Random(m.delays.Cities(), random))))
		m.offer(run, members[len(members)-1])
	}
	b := newBreeder(m, members, random)
	best := math.MaxInt
	for stalled := 0; stalled < patience; stalled++ {
		rng.Shuffle(random, members)
		for i, mother := range members {
			if stop() {
				return
			}
			children := b.improve(mother, members[(i+1)%len(members)])
			run.Count((1 + children) * m.delays.Cities())
			if mother.length < best {
				best, stalled = mother.length, 0
				m.offer(run, mother)
			}
		}
	}
}

func (m *Map) newMember(cities []int) *member {
	t := &member{next: make([]int, len(cities)), previous: make([]int, len(cities))}
	from := cities[len(cities)-1]
	for _, to := range cities {
		t.next[from], t.previous[to] = to, from
		t.length += m.delays.Between(from, to)
		from = to
	}
	return t
}

func (m *Map) offer(run *solver.Run, t *member) {
	if t.length >= run.Value() {
		return
	}
	var order []int
	for job := t.next[m.delays.Depot]; job != m.delays.Depot; job = t.next[job] {
		order = append(order, job)
	}
	run.Offer(flowshop.Solution{Order: order, Value: t.length})
}
