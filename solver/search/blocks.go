package search

import (
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const lanes = kernel.Lanes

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

func laneOf(direction kernel.Direction, source int) int {
	return (source ^ -int(direction)) & (lanes - 1)
}

// firstLane returns the position in lane 0 of the batch that starts at source.
func firstLane(direction kernel.Direction, source, jobs int) int {
	if direction == kernel.Backward {
		return jobs - lanes - source
	}
	return source
}

// blocks finds how far the critical blocks let each source move.
type blocks struct {
	*Walker
	entries []int
	// edges are the sources at which blocks meet, from 0 to n-1, with the last one twice.
	edges   [2][]int
	sources [2]int // how many may move
}

func newBlocks(w *Walker) blocks {
	return blocks{Walker: w, entries: make([]int, w.machines+1), edges: [2][]int{make([]int, w.machines+2), make([]int, w.machines+2)}}
}

func (b *blocks) find() {
	last := b.jobs - 1
	b.grid.Path(b.entries[:b.machines])
	b.entries[b.machines] = last
	forward, backward := b.edges[kernel.Forward], b.edges[kernel.Backward]
	count, previous := 0, 0
	for _, entry := range b.entries[1:] {
		count += min(entry-previous, 1) // a branch here would often be mispredicted
		forward[count], previous = entry, entry
	}
	for i, edge := range forward[:count+1] {
		backward[count-i] = last - edge
	}
	forward[count+1], backward[count+1] = last, last
	// Reordering the last machine's block, or the first machine's, cannot shorten the path.
	b.sources = [2]int{b.entries[b.machines-1], last - b.entries[1]}
}

// window fills in the batch that starts at source first, and returns its size.
// A job reaches the end of its own block and, with beyond, all of the next.
func (b *blocks) window(direction kernel.Direction, first int, beyond bool, window *kernel.Window) int {
	*window = kernel.Window{}
	end := min(first+lanes, b.sources[direction])
	edges := b.edges[direction][1:]
	for source := first; source < end; edges = edges[1:] {
		near, far := edges[0], edges[0]
		if beyond {
			far = edges[1]
		}
		for stop := min(near, end); source < stop; source++ {
			lane := laneOf(direction, source)
			window.Near[lane], window.Far[lane] = uint16(near-source), uint16(far-source)
		}
	}
	return end - first
}
