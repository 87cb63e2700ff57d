package search

import "github.com/bigvalley/bigvalley/solver/perm"

// longestStretch bounds the shorter of the two stretches that a move exchanges.
const longestStretch = 4

// stretches lists its moves, which are the same for every order.
type stretches struct {
	*Walker
	list []stretchMove
}

type stretchMove struct{ from, to, followers uint16 }

func newStretches(w *Walker) moveSet {
	s := stretches{Walker: w}
	for length := 1; length <= longestStretch; length++ {
		for from := range w.jobs - length + 1 {
			// A stretch passes no fewer jobs than it has. Of two as long, the first one moves.
			for to := range w.jobs - length + 1 {
				if to-from >= length || from-to > length {
					s.list = append(s.list, stretchMove{uint16(from), uint16(to), uint16(length - 1)})
				}
			}
		}
	}
	return &s
}

func (s *stretches) arrive() (value, size int) { return s.board.Value(), len(s.list) }

func (s *stretches) move(i int) perm.Move {
	m := s.list[i]
	return perm.Move{From: int(m.from), To: int(m.to), Followers: int(m.followers)}
}

func (s *stretches) evaluate(i int) { s.record(i, s.board.After(s.move(i))) }
