package search

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// allShifts has a move for every distance in the window of every source.
type allShifts struct {
	*Walker
	batches []batch
	// starts[b*lanes+offset] is the number of the first move of that source of batch b.
	starts []int
	best   kernel.Best
}

type batch struct {
	direction kernel.Direction
	first     int
	window    kernel.Window
}

func (s *allShifts) number() int {
	s.starts = append(s.starts[:0], 0)
	total := 0
	for b := range s.batches {
		batch := &s.batches[b]
		for offset := range lanes {
			if lane := laneOf(batch.direction, offset); batch.window.Far[lane] > 0 {
				total += int(batch.window.Far[lane]-batch.window.Near[lane]) + 1
			}
			s.starts = append(s.starts, total)
		}
	}
	return total
}

func (s *allShifts) slot(i int) int {
	after, _ := slices.BinarySearch(s.starts, i+1)
	return after - 1
}

func (s *allShifts) move(i int) perm.Move {
	slot := s.slot(i)
	batch := &s.batches[slot/lanes]
	near := int(batch.window.Near[laneOf(batch.direction, slot)])
	return shiftOf(batch.direction, batch.first+slot%lanes, near+i-s.starts[slot], s.jobs)
}

func (s *allShifts) evaluate(i int) {
	b := s.slot(i) / lanes
	batch := &s.batches[b]
	s.grid.Shifts(batch.direction, firstLane(batch.direction, batch.first, s.jobs), &batch.window, &s.best)
	for slot := b * lanes; slot < (b+1)*lanes; slot++ {
		lane := laneOf(batch.direction, slot)
		for step := range s.starts[slot+1] - s.starts[slot] {
			s.record(s.starts[slot]+step, s.grid.Shifted(lane, int(batch.window.Near[lane])+step))
		}
	}
}

type blockShifts struct {
	allShifts
	blocks blocks
}

func newBlockShifts(w *Walker) moveSet { return &blockShifts{allShifts{Walker: w}, newBlocks(w)} }

func (s *blockShifts) list() int {
	s.blocks.find()
	s.batches = s.batches[:0]
	for direction := kernel.Forward; direction <= kernel.Backward; direction++ {
		for first := 0; first < s.blocks.sources[direction]; first += lanes {
			s.batches = append(s.batches, batch{direction: direction, first: first})
			s.blocks.window(direction, first, true, &s.batches[len(s.batches)-1].window)
		}
	}
	return s.number()
}

// insertions has the same windows for every order.
type insertions struct{ allShifts }

func newInsertions(w *Walker) moveSet {
	if w.objective == flowshop.Flowtime {
		return flowtimeInsertions{w}
	}
	s := insertions{allShifts{Walker: w}}
	for direction := kernel.Forward; direction <= kernel.Backward; direction++ {
		near := 1 + int(direction) // one step back is its neighbour's step forward
		for source := range w.jobs - near {
			if source%lanes == 0 {
				s.batches = append(s.batches, batch{direction: direction, first: source})
			}
			window, lane := &s.batches[len(s.batches)-1].window, laneOf(direction, source)
			window.Near[lane], window.Far[lane] = uint16(near), uint16(w.jobs-1-source)
		}
	}
	s.number()
	return &s
}

func (s *insertions) list() int { return s.starts[len(s.starts)-1] }
