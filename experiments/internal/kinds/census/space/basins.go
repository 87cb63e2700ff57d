package space

import "slices"

// fillBasins goes upwards, so that an order's next is done before it, and
// so that no neighbour which is known to reach a global optimum is higher.
func (s *Space) fillBasins() {
	for _, x := range s.atLevel(0) {
		s.records[x].reaches = true
	}
	moves := s.newMover()
	for level := 1; level < len(s.values) && s.ctx.Err() == nil; level++ {
		var open []number
		for _, x := range s.atLevel(level) {
			if r := &s.records[x]; r.next != x {
				below := s.records[r.next]
				r.basin, r.length, r.reaches = below.basin, below.length+1, below.reaches
			}
			if !s.records[x].reaches {
				open = append(open, x)
			}
		}
		moves.findOtherWays(open)
	}
	moved := 0
	for _, r := range s.records {
		s.Plateaus[r.basin].Basin++
		moved += int(r.length)
		if r.reaches {
			s.Reaching++
		}
	}
	s.DescentLength = float64(moved) / float64(s.Orders())
}

// findOtherWays takes the orders of a level whose best neighbour reaches no global optimum.
// One that has no other way down either waits for the level moves that it has.
func (m *mover) findOtherWays(open []number) {
	isSettled := func(x number) bool {
		if m.ctx.Err() != nil {
			return true
		}
		neighbors := m.neighbors(x)
		m.records[x].reaches = slices.ContainsFunc(neighbors, func(y number) bool { return m.records[y].reaches })
		return m.records[x].reaches || !slices.ContainsFunc(neighbors, func(y number) bool { return m.level[y] == m.level[x] })
	}
	for before := 0; len(open) != before; {
		before = len(open)
		open = slices.DeleteFunc(open, isSettled)
		slices.Reverse(open) // news then travels far in either direction
	}
}
