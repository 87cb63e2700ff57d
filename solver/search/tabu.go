package search

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// The defaults of a tabu search. On generated instances of 50 and 100 jobs, half or twice as much changes little.
const (
	DefaultTenure    = 8
	DefaultJumpAfter = 3000
)

// mostElites is how many of the last best orders a tabu search can jump back to.
const mostElites = 5

// tabu is the memory of a tabu search.
type tabu struct {
	list tabuList
	// elites are the last orders that were the best so far, the latest last.
	elites []elite
	// idle counts the moves since a new best order or a jump.
	idle      int
	positions []int
}

// elite is an order as the search found it, with the neighbours that it has since gone to.
type elite struct {
	order []int
	list  tabuList
	tried []int
}

func (s *Searcher) beginTabu() {
	t := &s.tabu
	t.list, t.elites, t.idle = t.list[:0], t.elites[:0], 0
	t.positions = slices.Grow(t.positions[:0], s.walker.jobs)[:s.walker.jobs]
}

// tabuStep picks the next neighbour, after a jump back if the search has been idle for long.
func (s *Searcher) tabuStep(random *rng.Source) int {
	t, w := &s.tabu, s.walker
	if s.spent >= s.config.Iterations {
		return none
	}
	s.spent++
	next := none
	if t.idle >= s.config.JumpAfter {
		next = s.jumpBack(random)
	}
	if next == none {
		next = s.bestOrLeastTabu(random)
		// An order on the way down is no elite: the next one will be better.
		if t.idle == 0 && w.Neighbor(next) >= w.value {
			t.remember(w.Order(), next)
		}
	}
	t.idle++
	if w.Neighbor(next) < s.best.Value {
		t.idle = 0
	}
	t.list.add(w.Order(), w.Move(next), s.config.Tenure)
	return next
}

func (t *tabu) remember(order []int, next int) {
	if len(t.elites) == mostElites {
		t.elites = slices.Delete(t.elites, 0, 1)
	}
	t.elites = append(t.elites, elite{slices.Clone(order), slices.Clone(t.list), []int{next}})
}

// jumpBack returns to the latest elite that has an untried neighbour, and picks the best of those. Without one it stays.
func (s *Searcher) jumpBack(random *rng.Source) int {
	t, w := &s.tabu, s.walker
	if len(t.elites) == 0 {
		return none
	}
	order, list := slices.Clone(w.Order()), t.list
	for ; len(t.elites) > 0; t.elites = t.elites[:len(t.elites)-1] {
		e := &t.elites[len(t.elites)-1]
		w.Reset(e.order)
		t.list = slices.Clone(e.list)
		if next := s.bestAllowed(e.tried, random); next != none {
			e.tried = append(e.tried, next)
			t.idle = 0
			return next
		}
	}
	w.Reset(order)
	t.list = list
	return none
}

// bestOrLeastTabu forgets the oldest pairs until some move is allowed.
func (s *Searcher) bestOrLeastTabu(random *rng.Source) int {
	for {
		if next := s.bestAllowed(nil, random); next != none {
			return next
		}
		s.tabu.list = slices.Delete(s.tabu.list, 0, 1)
	}
}

// bestAllowed draws uniformly among the best neighbours that are untried, and that beat the best order or are not tabu.
func (s *Searcher) bestAllowed(tried []int, random *rng.Source) int {
	t, w := &s.tabu, s.walker
	for position, job := range w.Order() {
		t.positions[job] = position
	}
	s.evaluations += w.size
	best, least, ties := none, math.MaxInt, 0
	for i := range w.size {
		value := w.Neighbor(i)
		if value > least || slices.Contains(tried, i) {
			continue
		}
		if value >= s.best.Value && t.list.forbids(w.Move(i), t.positions) {
			continue
		}
		if value < least {
			least, ties = value, 0
		}
		ties++
		if random.Below(ties) == 0 {
			best = i
		}
	}
	return best
}
