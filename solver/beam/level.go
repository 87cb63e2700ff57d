package beam

import (
	"math/bits"

	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// level is how the children of the current generation are made and ranked.
type level struct {
	side  kernel.Direction
	limit int
	// The forecaster ranks them, if there is one.
	forecaster *forecaster
	ranking    kernel.Ranking
}

// plan settles the side and the weights of a level, when the pass has placed so many jobs on each side.
func (s *Searcher) plan(pass Pass, placed [2]int) level {
	l := level{side: s.vote(pass.Limit), limit: pass.Limit}
	placed[l.side]++
	instance := s.run.Instance
	if pass.Guide != Forecast {
		free := instance.Jobs() - len(pass.Front) - len(pass.Back)
		l.ranking = pass.ranking(float64(placed[0]+placed[1])/float64(free), l.limit, instance.Machines())
		return l
	}
	if s.forecaster == nil {
		s.forecaster = newForecaster(instance, modelFor(instance.Jobs(), instance.Machines()))
	}
	l.forecaster = s.forecaster
	if depth := placed[0] + placed[1] - 1; depth%l.forecaster.interval() == 0 {
		l.forecaster.survey(s.tree, &s.current)
		l.forecaster.update([2]int{len(pass.Front) + placed[0], len(pass.Back) + placed[1]}, pass.Weight, l.limit)
	}
	l.forecaster.aim(l.side, &s.columns)
	return l
}

// vote picks the side on which the level grows: the one that most of a sample of
// its nodes would branch on. One side for all keeps their keys comparable.
func (s *Searcher) vote(limit int) kernel.Direction {
	lead := 0
	for i := 0; i < s.current.count; i += s.current.sampleStride() {
		side, _ := s.tree.Branch(s.current.node(i), &s.columns, s.current.set(i), limit)
		if side == kernel.Backward {
			lead++
		} else {
			lead--
		}
	}
	if lead > 0 {
		return kernel.Backward
	}
	return kernel.Forward
}

// choose fills the shortlist. Only Forecast estimates its bar: the other guides give the results that they always gave.
func (s *Searcher) choose(l *level, width int) bool {
	if l.forecaster == nil {
		s.shortlist.reset(width)
		return s.expand(l, 1)
	}
	return s.shortlist.fill(width, s.current.count, func(stride int) bool { return s.expand(l, stride) })
}

// expand offers the children of every so many nodes to the shortlist. It returns false if the run ended first.
func (s *Searcher) expand(l *level, stride int) bool {
	for parent := 0; parent < s.current.count; parent += stride {
		if s.run.Done() {
			return false
		}
		node := s.current.node(parent)
		if l.forecaster != nil {
			l.forecaster.ranking.Parent = l.forecaster.parent(s.tree, &s.current, parent, l.side)
		} else {
			l.ranking.OtherSide = s.current.measures[parent][1-l.side]
		}
		for batch, members := range s.current.set(parent) {
			if members == 0 {
				continue
			}
			var admitted uint16
			if l.forecaster != nil {
				l.forecaster.ranking.Threshold = s.shortlist.threshold
				_, admitted = s.tree.Forecast(node, &s.columns, batch, members, l.side, l.limit, &l.forecaster.ranking, &s.ranked)
			} else {
				l.ranking.Threshold = s.shortlist.threshold
				_, admitted = s.tree.Rank(node, &s.columns, batch, members, l.side, l.limit, &l.ranking, &s.ranked)
			}
			for ; admitted != 0; admitted &= admitted - 1 {
				at := bits.TrailingZeros16(admitted) % kernel.Lanes // the remainder spares the bounds checks
				s.shortlist.add(candidate{s.ranked.Keys[at], s.ranked.Ratios[at],
					step{int32(parent), uint16(batch*kernel.Lanes + at), uint8(l.side)}})
			}
		}
	}
	return true
}

// advance makes the chosen children the current generation.
func (s *Searcher) advance(l *level, depth int, chosen []candidate) {
	s.next.resize(s.shortlist.room(), s.tree.NodeSize(), s.columns.Batches())
	s.next.resize(len(chosen), s.tree.NodeSize(), s.columns.Batches())
	s.history[depth] = resized(s.history[depth], len(chosen))
	const betweenStops = 1024
	for i, c := range chosen {
		if i%betweenStops == betweenStops-1 && s.run.Done() {
			s.current.count, s.shortlist.dropped = 0, true
			return
		}
		parent, lane := int(c.parent), int(c.job)
		job := s.columns.Jobs[lane]
		s.tree.Extend(s.next.node(i), s.current.node(parent), job, kernel.Direction(c.side))
		s.next.inherit(i, s.current.set(parent), lane)
		s.next.measures[i] = s.current.measures[parent]
		s.next.measures[i][c.side] = c.measure
		if l.forecaster != nil {
			s.next.credits[i] = s.current.credits[parent] + l.forecaster.credits[job]
		}
		s.history[depth][i] = step{c.parent, uint16(job), c.side}
	}
	s.current, s.next = s.next, s.current
	if jobs := s.current.repack(s.columns.Jobs, s.current.count); jobs != nil {
		s.columns.Jobs = jobs
		s.tree.Arrange(&s.columns)
	}
}
