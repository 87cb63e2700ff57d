package search

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Descend moves to a random better neighbour until there is none, whatever the
// searcher's Method, and returns that local optimum.
func (s *Searcher) Descend(start []int, random *rng.Source) flowshop.Solution {
	s.begin(start)
	for s.goesOn() {
		next := s.firstBetter(random)
		if next == none {
			break
		}
		s.moveTo(next)
	}
	return s.result()
}

// firstBetter tries the neighbours in a random order, shuffling as it goes.
func (s *Searcher) firstBetter(random *rng.Source) int {
	w := s.walker
	s.untried = s.untried[:0]
	for i := range w.size {
		s.untried = append(s.untried, i)
	}
	for left := w.size; left > 0; left-- {
		at := random.Below(left)
		i := s.untried[at]
		s.evaluations++
		if w.Neighbor(i) < w.value {
			return i
		}
		s.untried[at] = s.untried[left-1]
	}
	return none
}

// bestBetter draws uniformly among the best neighbours.
func (s *Searcher) bestBetter(random *rng.Source) int {
	w := s.walker
	s.evaluations += w.size
	best, least, ties := none, w.value-1, 0
	for i := range w.size {
		value := w.Neighbor(i)
		if value > least {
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
