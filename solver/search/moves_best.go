package search

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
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

	// A quarter or more of a cool search's moves return to an order that it has
	// just left, so the last few orders keep what is known of their neighbours.
	recent      [1 << recentBits]visited
	weights     []uint64 // of the positions, in an order's hash
	blocksFound bool     // the grid has traced the current order's path
}

const recentBits = 4

type visited struct {
	hash           uint64
	order          []int
	value          int
	movable        [2]int
	values, visits []int
	distances      []uint16
}

func newBestShifts(w *Walker, beyond bool) moveSet {
	half := (w.jobs + lanes - 1) / lanes * lanes // whole batches
	s := &bestShifts{Walker: w, beyond: beyond, half: half}
	for i := range s.recent {
		s.recent[i] = visited{values: make([]int, 2*half), visits: make([]int, 2*half/lanes), distances: make([]uint16, 2*half)}
	}
	for position := range w.jobs {
		s.weights = append(s.weights, rng.New(uint64(position)).Uint64())
	}
	w.groupBits = 4 // a group is the sixteen lanes of one call of the kernel
	return s
}

func (s *bestShifts) arrive() (value, size int) {
	order, hash := s.grid.Order(), uint64(0)
	for position, weight := range s.weights[:len(order)] {
		hash += weight * uint64(order[position])
	}
	v := &s.recent[hash>>(64-recentBits)] // the top bits are the best mixed
	s.blocksFound = v.hash != hash || !slices.Equal(v.order, order)
	if s.blocksFound {
		v.hash = hash
		v.order = append(v.order[:0], order...)
		v.value = s.grid.Value(flowshop.Makespan)
		v.movable = s.grid.FindBlocks()
		clear(v.visits)
	}
	size = v.movable[kernel.Forward] + v.movable[kernel.Backward]
	s.values = v.values
	s.visits = v.visits
	s.distances = v.distances
	s.visit = 1
	s.split, s.gap = v.movable[kernel.Forward], 2*s.half-size
	return v.value, size
}

// source returns the job that a slot moves. The backward half ends with the last position.
func (s *bestShifts) source(slot int) (direction kernel.Direction, position int) {
	backward := onesIfNegative(s.half - 1 - slot)
	offset := s.jobs - 2*s.half
	return kernel.Direction(-backward), slot + offset&backward
}

func (s *bestShifts) move(i int) perm.Move {
	slot := s.slot(i)
	if !s.knows(slot) {
		s.evaluate(slot)
	}
	direction, from := s.source(slot)
	return perm.Move{From: from, To: from + stepOf(direction)*int(s.distances[slot])}
}

func (s *bestShifts) evaluate(slot int) {
	if !s.blocksFound {
		s.grid.FindBlocks()
		s.blocksFound = true
	}
	slot &^= lanes - 1 // the first of its batch
	direction, first := s.source(slot)
	s.grid.BlockWindow(direction, first, s.beyond, &s.window)
	s.grid.Shifts(direction, first, &s.window, kernel.Best{
		Makespan: (*[lanes]int)(s.values[slot:]), Distance: (*[lanes]uint16)(s.distances[slot:]),
	})
	s.visits[slot/lanes] = s.visit
}
