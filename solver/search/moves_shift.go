package search

import (
	"slices"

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

func newAllShifts(w *Walker) allShifts {
	return allShifts{Walker: w, best: kernel.Best{Makespan: new([lanes]int), Distance: new([lanes]uint16)}}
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

func (s *allShifts) sourceOf(i int) int {
	after, _ := slices.BinarySearch(s.starts, i+1)
	return after - 1
}

func (s *allShifts) move(i int) perm.Move {
	source := s.sourceOf(i)
	batch := &s.batches[source/lanes]
	near := int(batch.window.Near[laneOf(batch.direction, source)])
	return shiftOf(batch.direction, batch.first+source%lanes, near+i-s.starts[source], s.jobs)
}

func (s *allShifts) evaluate(i int) {
	b := s.sourceOf(i) / lanes
	batch := &s.batches[b]
	s.grid.Shifts(batch.direction, firstLane(batch.direction, batch.first, s.jobs), &batch.window, s.best)
	for source := b * lanes; source < (b+1)*lanes; source++ {
		lane := laneOf(batch.direction, source)
		for step := range s.starts[source+1] - s.starts[source] {
			s.record(s.starts[source]+step, s.grid.Shifted(lane, int(batch.window.Near[lane])+step))
		}
	}
}

type blockShifts struct{ allShifts }

func newBlockShifts(w *Walker) moveSet { return &blockShifts{newAllShifts(w)} }

func (s *blockShifts) arrive() (value, size int) {
	s.batches = s.batches[:0]
	for way, movable := range s.grid.FindBlocks() {
		direction := kernel.Direction(way)
		for first := 0; first < movable; first += lanes {
			s.batches = append(s.batches, batch{direction: direction, first: first})
			s.grid.BlockWindow(direction, firstLane(direction, first, s.jobs), true, &s.batches[len(s.batches)-1].window)
		}
	}
	return s.board.Value(), s.number()
}

// insertions has the same windows for every order.
type insertions struct{ allShifts }

func newInsertions(w *Walker) moveSet {
	if !w.problem.HasBlocks() {
		return &jobInsertions{Walker: w}
	}
	s := insertions{newAllShifts(w)}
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

func (s *insertions) arrive() (value, size int) { return s.board.Value(), s.starts[len(s.starts)-1] }

// A source is a job that moves in a given direction. Sources count from the end
// of the order that they move away from, so that both directions look alike,
// and sixteen consecutive ones make a batch for the kernel.

func positionOf(direction kernel.Direction, source, jobs int) int {
	if direction == kernel.Backward {
		return jobs - 1 - source
	}
	return source
}

func shiftOf(direction kernel.Direction, source, distance, jobs int) perm.Move {
	return perm.Move{From: positionOf(direction, source, jobs), To: positionOf(direction, source+distance, jobs)}
}

// stepOf is 1 forward and -1 backward.
func stepOf(direction kernel.Direction) int { return 1 - 2*int(direction) }

// laneOf is source%lanes, counted from the last lane for a backward move.
func laneOf(direction kernel.Direction, source int) int {
	mirror := -int(direction) // all ones if backward
	return (source ^ mirror) & (lanes - 1)
}

// firstLane returns the position in lane 0 of the batch that starts at source.
func firstLane(direction kernel.Direction, source, jobs int) int {
	if direction == kernel.Backward {
		return jobs - lanes - source
	}
	return source
}
