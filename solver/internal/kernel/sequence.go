package kernel

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// sequence is the order of a board, and how much of it has changed.
type sequence struct {
	order []int
	// kept is how many of the first positions are as they were when the board last caught up.
	kept int
	// version counts the changes, from 1.
	version int
}

func (s *sequence) changeFrom(position int) {
	s.kept = min(s.kept, position)
	s.version++
}

func (s *sequence) Order() []int { return s.order }

func (s *sequence) Load(order []int) {
	s.order = append(s.order[:0], order...)
	s.changeFrom(0)
}

func (s *sequence) Apply(move perm.Move) {
	if move.From != move.To {
		move.Apply(s.order)
		s.changeFrom(min(move.From, move.To))
	}
}

func (s *sequence) Remove(position int) int {
	job := s.order[position]
	s.order = slices.Delete(s.order, position, position+1)
	s.changeFrom(position)
	return job
}

func (s *sequence) Insert(position, job int) {
	s.order = slices.Insert(s.order, position, job)
	s.changeFrom(position)
}

// jobAt returns the job at a position, or NoJob outside the order.
func jobAt(order []int, position int) int {
	if position < 0 || position >= len(order) {
		return flowshop.NoJob
	}
	return order[position]
}
