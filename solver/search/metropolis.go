package search

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// acceptance is equation (1) of the paper, tabulated as thresholds for 32 random bits.
type acceptance struct {
	temperature float64
	thresholds  []uint64
}

// Above this many temperatures, an increase has a chance under 2^-32.
const hopeless = 23

func newAcceptance(temperature float64) acceptance {
	a := acceptance{temperature, []uint64{1 << 32}}
	for increase := 1; increase < 1<<14 && a.thresholds[increase-1] > 0; increase++ {
		a.thresholds = append(a.thresholds, a.compute(increase))
	}
	return a
}

func (a *acceptance) compute(increase int) uint64 {
	if float64(increase) > hopeless*a.temperature {
		return 0
	}
	return uint64(math.Exp(-float64(increase)/a.temperature) * (1 << 32))
}

// threshold is 2^32 times the chance of accepting a change of value.
func (a *acceptance) threshold(increase int) uint64 {
	last := len(a.thresholds) - 1
	if a.thresholds[last] > 0 && increase > last {
		return a.compute(increase)
	}
	return a.thresholds[clamp(increase, last)]
}

// clamp limits x to [0, most] without a branch, which would be a coin toss here.
func clamp(x, most int) int {
	x &^= x >> 63
	over := x - most
	return most + over&(over>>63)
}

// patience returns how many proposals the next move may take. Where moves are
// counted, the rest of a long run of rejections is skipped by drawAccepted.
func (s *Searcher) patience(rounds int) int {
	if s.config.Unit == Moves {
		return rounds * s.walker.size
	}
	// Bounded, so that Stop is heard even if every proposal is rejected.
	return min(s.config.Iterations-s.spent, 1<<16)
}

// propose repeats round until it accepts a neighbour or the iterations are spent.
func (s *Searcher) propose(rounds int, random *rng.Source, round func(*Searcher, int, *rng.Source) (accepted, proposals int)) int {
	for s.spent < s.config.Iterations {
		accepted, proposals := round(s, s.patience(rounds), random)
		s.evaluations += proposals
		if s.config.Unit == Moves {
			if s.spent++; accepted == none {
				return s.drawAccepted(random)
			}
			return accepted
		}
		if s.spent += proposals; accepted != none || !s.goesOn() {
			return accepted
		}
	}
	return none
}

func (s *Searcher) metropolis(random *rng.Source) int {
	return s.propose(2, random, (*Searcher).proposeUniformly)
}

func (s *Searcher) proposeUniformly(limit int, random *rng.Source) (accepted, proposals int) {
	w := s.walker
	for proposals < limit {
		proposals++
		bits := random.Uint64()
		i := int(bits >> 32 * uint64(w.size) >> 32)
		if bits&math.MaxUint32 < s.acceptance.threshold(w.Neighbor(i)-w.value) {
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
	for _, n := range w.neighbors[:w.size] {
		total += int(s.acceptance.threshold(n.value - least))
	}
	for i, draw := 0, random.Below(total); ; i++ {
		if draw -= int(s.acceptance.threshold(w.neighbors[i].value - least)); draw < 0 {
			return i
		}
	}
}
