package search

import (
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// bestShifts has one move a source: the best in its window. The forward sources come first.
type bestShifts struct {
	blocks
	beyond    bool
	distances []uint16
	batch     kernel.Window
	best      kernel.Best
}

func newBestShifts(w *Walker, beyond bool) moveSet {
	return &bestShifts{blocks: newBlocks(w), beyond: beyond, distances: make([]uint16, 2*w.jobs)}
}

func (s *bestShifts) list() int {
	s.find()
	return s.sources[kernel.Forward] + s.sources[kernel.Backward]
}

func (s *bestShifts) source(i int) (kernel.Direction, int) {
	if forward := s.sources[kernel.Forward]; i >= forward {
		return kernel.Backward, i - forward
	}
	return kernel.Forward, i
}

func (s *bestShifts) move(i int) perm.Move {
	s.Neighbor(i)
	direction, source := s.source(i)
	return shiftOf(direction, source, int(s.distances[i]), s.jobs)
}

func (s *bestShifts) evaluate(i int) {
	direction, source := s.source(i)
	first := source &^ (lanes - 1)
	count := s.window(direction, first, s.beyond, &s.batch)
	s.grid.Shifts(direction, firstLane(direction, first, s.jobs), &s.batch, &s.best)

	start, visit := i-(source-first), s.visit
	neighbors, distances := s.neighbors[start:][:count], s.distances[start:][:count]
	for offset := range neighbors {
		lane := laneOf(direction, offset)
		neighbors[offset], distances[offset] = neighbor{visit, s.best.Makespan[lane]}, s.best.Distance[lane]
	}
}
