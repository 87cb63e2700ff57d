package search

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// fusion is the working memory of MSXF and MSMF.
type fusion struct {
	toFirst, toSecond *perm.Ruler
	keys              []int
	ranking           ranking
}

// The sign that turns a distance to the second parent into a sort key.
const (
	towards = 1
	away    = -1
	nowhere = 0 // all keys tie, so the ranking is random
)

// MSXF is the multi-step crossover fusion of Fig. 5: a Metropolis search from
// p1 that prefers the neighbours nearest to p2. It returns the best order met.
func (s *Searcher) MSXF(p1, p2 flowshop.Solution, random *rng.Source) flowshop.Solution {
	s.beginFusion(p1, p2)
	for s.navigate(towards, random) {
	}
	return s.result()
}

// Placebo is MSXF without its guide. It draws by rank and sends a rejected
// neighbour to the back, but ranks the neighbours at random. What MSXF gains
// over it is due to the second parent, and not to that way of proposing.
func (s *Searcher) Placebo(start flowshop.Solution, random *rng.Source) flowshop.Solution {
	s.beginFusion(start, start)
	for s.navigate(nowhere, random) {
	}
	return s.result()
}

// MSMF is the multi-step mutation fusion of section 4.3, which prefers the
// neighbours farthest from p2. It returns the best order met if that beats both
// parents, and otherwise the one with the largest sum of distances to them.
func (s *Searcher) MSMF(p1, p2 flowshop.Solution, random *rng.Source) flowshop.Solution {
	s.beginFusion(p1, p2)
	farthest, reach := flowshop.Solution{Order: slices.Clone(p1.Order), Value: p1.Value}, -1
	for s.navigate(away, random) {
		x := s.walker.Order()
		if d := s.fusion.toFirst.To(x) + s.fusion.toSecond.To(x); d > reach {
			copy(farthest.Order, x)
			farthest.Value, reach = s.walker.value, d
		}
	}
	if s.best.Value < min(p1.Value, p2.Value) {
		return s.result()
	}
	return farthest
}

func (s *Searcher) beginFusion(p1, p2 flowshop.Solution) {
	if s.fusion == nil {
		s.fusion = &fusion{
			toFirst: perm.NewRuler(s.config.Distance, p1.Order), toSecond: perm.NewRuler(s.config.Distance, p2.Order),
		}
	}
	s.fusion.toFirst.Aim(p1.Order)
	s.fusion.toSecond.Aim(p2.Order)
	s.begin(p1.Order)
}

// navigate is one pass of the outer loop of Fig. 5, and reports whether it moved.
func (s *Searcher) navigate(sign int, random *rng.Source) bool {
	if s.spent >= s.config.Iterations || !s.goesOn() {
		return false
	}
	w, f := s.walker, s.fusion
	// (1) Measure each neighbour's distance to p2.
	f.toSecond.From(w.Order())
	f.keys = slices.Grow(f.keys[:0], w.size)[:w.size]
	for i := range f.keys {
		f.keys[i] = sign * f.toSecond.After(w.Move(i))
	}
	// (2) Sort the neighbours by it.
	f.ranking.sort(f.keys, random)
	// (3) Propose until one is accepted. After four rejections of each
	// neighbour the ranking is mixed, and proposals are as good as uniform.
	const rounds = 4
	next := s.propose(rounds, random, (*Searcher).proposeByRank)
	if next == none {
		return false
	}
	// (4, 5) Move, and keep the best.
	s.moveTo(next)
	return true
}

func (s *Searcher) proposeByRank(limit int, random *rng.Source) (accepted, proposals int) {
	w, ranking := s.walker, &s.fusion.ranking
	for proposals < limit {
		proposals++
		pick, luck := halves(random.Uint64())
		// (a, d) Draw with probability inverse to rank, and send to the back.
		i := ranking.sendBack(ranking.draw(pick))
		// (b, c) Evaluate, and accept as Metropolis does.
		if luck < s.acceptance.threshold(w.Neighbor(i)-w.value) {
			return i, proposals
		}
	}
	return none, proposals
}
