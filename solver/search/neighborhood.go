package search

import (
	"fmt"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Neighborhood names the moves that a search may make.
type Neighborhood string

const (
	// Representative keeps, for each job and direction, the best of its Blocks
	// moves (section 2.1 of the paper). The shortest move wins a tie.
	Representative Neighborhood = "representative"
	// Blocks shifts a job to any position of the next or the previous critical
	// block. Where there is none, the job may go to its own block's end, unless
	// that is the start of the first machine or the end of the last.
	Blocks Neighborhood = "blocks"
	// BlockEnds shifts a job to an end of its own block, with the same exceptions.
	BlockEnds Neighborhood = "block-ends"
	// Insert shifts any job to any position: (n-1)^2 neighbours.
	Insert Neighborhood = "insert"
	// Swap exchanges any two jobs.
	Swap Neighborhood = "swap"
	// AdjacentSwap exchanges a job with the next.
	AdjacentSwap Neighborhood = "adjacent-swap"
	// Stretch shifts one to four consecutive jobs to any position.
	Stretch Neighborhood = "stretch"
)

// Neighborhoods lists every neighbourhood.
func Neighborhoods() []Neighborhood {
	return []Neighborhood{Representative, Blocks, BlockEnds, Insert, Swap, AdjacentSwap, Stretch}
}

// maxQuadraticJobs bounds the memory of the neighbourhoods with about n^2 moves.
const maxQuadraticJobs = 2000

// Check reports why the neighbourhood does not suit an objective of the plain flowshop, or a number of jobs.
func (n Neighborhood) Check(objective flowshop.Objective, jobs int) error {
	return n.check(string(objective), !objective.IsSum(), jobs)
}

// CheckFor reports why the neighbourhood does not suit a problem.
func (n Neighborhood) CheckFor(problem flowshop.Problem) error {
	return n.check(problem.String(), problem.HasBlocks(), problem.Instance.Jobs())
}

func (n Neighborhood) check(problem string, hasBlocks bool, jobs int) error {
	kind, known := neighborhoods[n]
	switch {
	case !known:
		return fmt.Errorf("unknown neighborhood %q", n)
	case kind.needsBlocks && !hasBlocks:
		return fmt.Errorf("the %s neighborhood needs the critical blocks of the plain makespan; for %s use %s, %s, %s or %s",
			n, problem, Insert, Swap, AdjacentSwap, Stretch)
	case jobs > kind.mostJobs:
		return fmt.Errorf("the %s neighborhood takes at most %d jobs, not %d; %s takes any number", n, kind.mostJobs, jobs, AdjacentSwap)
	}
	return nil
}

// moveSet numbers the moves of a walker's current order.
type moveSet interface {
	// arrive prepares for a new order, and returns its value and its number of moves.
	arrive() (value, size int)
	move(i int) perm.Move
	// evaluate fills in a slot of the walker's values, and any others that come for free.
	evaluate(slot int)
}

var neighborhoods = map[Neighborhood]struct {
	needsBlocks bool
	mostJobs    int
	build       func(*Walker) moveSet
}{
	Representative: {true, flowshop.MaxJobs, func(w *Walker) moveSet { return newBestShifts(w, true) }},
	BlockEnds:      {true, flowshop.MaxJobs, func(w *Walker) moveSet { return newBestShifts(w, false) }},
	Blocks:         {true, maxQuadraticJobs, newBlockShifts},
	Insert:         {false, maxQuadraticJobs, newInsertions},
	Swap:           {false, maxQuadraticJobs, newSwaps},
	AdjacentSwap:   {false, flowshop.MaxJobs, func(w *Walker) moveSet { return adjacentSwaps{w} }},
	Stretch:        {false, maxQuadraticJobs / 2, newStretches},
}
