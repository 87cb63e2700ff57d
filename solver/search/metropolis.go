package search

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// patience returns how many proposals the next move may take. Where moves are
// counted, the rest of a long run of rejections is skipped by drawAccepted.
func (s *Searcher) patience(rounds int) int {
	if s.config.Unit == Moves {
		return rounds * s.walker.size
	}
	// Bounded, so that Stop is heard even if every proposal is rejected.
	const betweenStops = 1 << 16
	return min(s.config.Iterations-s.spent, betweenStops)
}

// propose repeats round until it accepts a neighbour or the iterations are spent.
func (s *Searcher) propose(rounds int, random *rng.Source,
	round func(*Searcher, int, *rng.Source) (accepted, proposals int)) int {
	for s.spent < s.config.Iterations {
		accepted, proposals := round(s, s.patience(rounds), random)
		s.evaluations += proposals
		if s.config.Unit == Moves {
			s.spent++
			if accepted == none {
				return s.drawAccepted(random)
			}
			return accepted
		}
		s.spent += proposals
		if accepted != none || !s.goesOn() {
			return accepted
		}
	}
	return none
}

func (s *Searcher) metropolis(random *rng.Source) int {
	const rounds = 2 // by then most neighbours are evaluated, so drawAccepted costs little
	return s.propose(rounds, random, (*Searcher).proposeUniformly)
}

func (s *Searcher) proposeUniformly(limit int, random *rng.Source) (accepted, proposals int) {
	w := s.walker
	for proposals < limit {
		proposals++
		pick, luck := halves(random.Uint64())
		i := int(below(uint64(w.size), pick))
		slot := w.slot(i) // Neighbor, spelt out because it is too large to be inlined
		if !w.knows(slot) {
			w.moves.evaluate(slot)
		}
		if luck < s.acceptance.threshold(w.values[slot]-w.value) {
			return i, proposals
		}
	}
	return none, proposals
}

// drawAccepted draws the neighbour that uniform proposals would accept in the
// end. The chances are taken relative to the best one, so they cannot all vanish.
func (s *Searcher) drawAccepted(random *rng.Source) int {
	w := s.walker
	s.evaluations += w.size
	least := math.MaxInt
	for i := range w.size {
		least = min(least, w.Neighbor(i))
	}
	if least > w.value && s.config.Temperature == 0 {
		return none
	}
	least = max(least, w.value)
	total := 0
	for i := range w.size {
		total += int(s.acceptance.threshold(w.values[w.slot(i)] - least))
	}
	for i, draw := 0, random.Below(total); ; i++ {
		draw -= int(s.acceptance.threshold(w.values[w.slot(i)] - least))
		if draw < 0 {
			return i
		}
	}
}
