package search

import (
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// bestShifts has one move for each job and direction: the best in its block
// window. The kernel writes straight into the walker's slots, which hold the
// forward moves by position and then the backward moves by position, such that
// batches start at the end of the order that the jobs move away from.
type bestShifts struct {
	*Walker
	beyond    bool
	half      int // slots for one direction
	distances []uint16
	window    kernel.Window
}

func newBestShifts(w *Walker, beyond bool) moveSet {
	half := (w.jobs + lanes - 1) / lanes * lanes
	w.values, w.visits, w.groupBits = make([]int, 2*half), make([]int, 2*half/lanes), 4
	return &bestShifts{Walker: w, beyond: beyond, half: half, distances: make([]uint16, 2*half)}
}

func (s *bestShifts) list() int {
	movable := s.grid.FindBlocks()
	size := movable[kernel.Forward] + movable[kernel.Backward]
	s.split, s.gap = movable[kernel.Forward], 2*s.half-size
	return size
}

func (s *bestShifts) source(slot int) (direction kernel.Direction, position int) {
	backward := (s.half - 1 - slot) >> 63
	return kernel.Direction(-backward), slot + backward&(s.jobs-2*s.half)
}

func (s *bestShifts) move(i int) perm.Move {
	slot := s.slot(i)
	if !s.knows(slot) {
		s.evaluate(slot)
	}
	direction, from := s.source(slot)
	return perm.Move{From: from, To: from + (1-2*int(direction))*int(s.distances[slot])}
}

func (s *bestShifts) evaluate(slot int) {
	slot &^= lanes - 1
	direction, first := s.source(slot)
	s.grid.BlockWindow(direction, first, s.beyond, &s.window)
	s.grid.Shifts(direction, first, &s.window, kernel.Best{
		Makespan: (*[lanes]int)(s.values[slot:]), Distance: (*[lanes]uint16)(s.distances[slot:]),
	})
	s.visits[slot/lanes] = s.visit
}
