package beam

import (
	"math/bits"
	"slices"

	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// expand offers the children of every so many nodes to the shortlist. It returns false if the run ended first.
func (s *FlowSearcher) expand(weight float32, stride int) bool {
	// Keys count from the first node's, so that they stay small enough to be exact.
	origin, ends := s.current.states[0], 0
	for _, end := range s.current.node(0) {
		ends += int(end)
	}
	origin.flowtime += int(slices.Max(s.current.node(0)))
	guide, admitted := kernel.FlowGuide{Weight: weight}, s.admitted[:s.current.batches]
	for parent := 0; parent < len(s.current.states); parent += stride {
		state := s.current.states[parent]
		if s.run.Done() {
			return false
		}
		guide.FlowOffset = asOffset(state.flowtime - origin.flowtime)
		guide.IdleOffset = asOffset(origin.work - state.work - ends)
		guide.Threshold = s.shortlist.threshold
		s.flow.Rank(s.current.node(parent), s.current.set(parent), &guide, s.keys, admitted)
		for batch, members := range admitted {
			for ; members != 0; members &= members - 1 {
				lane := batch*kernel.Lanes + bits.TrailingZeros16(members)
				s.shortlist.add(candidate{key: s.keys[lane], step: step{parent: int32(parent), job: uint16(lane)}})
			}
		}
	}
	return true
}

func asOffset(value int) int32 { return int32(min(max(value, -kernel.MostOffset), kernel.MostOffset)) }

// advance makes the chosen children the current generation.
func (s *FlowSearcher) advance(level int, chosen []candidate) {
	s.next.resize(s.shortlist.room(), s.current.machines, s.current.batches)
	s.next.resize(len(chosen), s.current.machines, s.current.batches)
	s.history[level] = resized(s.history[level], len(chosen))
	for i, c := range chosen {
		parent, lane := int(c.parent), int(c.job)
		job, state := s.flow.Jobs[lane], s.current.states[parent]
		end, work := s.flow.Extend(s.next.node(i), s.current.node(parent), job)
		s.next.states[i] = flowState{state.flowtime + int(end), state.work + int(work)}
		s.next.inherit(i, s.current.set(parent), lane)
		s.history[level][i] = step{parent: c.parent, job: uint16(job)}
	}
	s.current, s.next = s.next, s.current
	if jobs := s.current.repack(s.flow.Jobs, len(chosen)); jobs != nil {
		s.flow.Arrange(jobs)
	}
}
