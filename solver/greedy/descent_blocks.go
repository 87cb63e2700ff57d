package greedy

import (
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// reach is how far past the end of its block a descent tries a job. Longer
// moves seldom pay, and insert still tries them all.
const reach = 16

// descendByBlocks tries the jobs of sixteen positions at a time.
func (im *improver) descendByBlocks() {
	grid := im.Board.(kernel.GridBoard).Grid
	batches := (len(grid.Order()) + kernel.Lanes - 1) / kernel.Lanes
	batch := im.random.Below(batches)
	for idle := 0; idle < batches && !im.run.Done(); batch = (batch + 1) % batches {
		before := grid.Value(im.run.Objective)
		grid.Apply(im.bestShift(grid, batch*kernel.Lanes, before))
		idle++
		if grid.Value(im.run.Objective) < before {
			idle = 0
		}
	}
}

// bestShift returns the best move of sixteen jobs that is no worse than
// makespan, or a move that does nothing. Moving sideways crosses the plateaus.
func (im *improver) bestShift(grid *kernel.Grid, first, makespan int) (move perm.Move) {
	last, draw := len(grid.Order())-1, lottery{least: makespan}
	grid.FindBlocks()
	for direction := kernel.Forward; direction <= kernel.Backward; direction++ {
		// A job that stays inside its block cannot shorten the critical path.
		grid.BlockWindow(direction, first, false, &im.window)
		evaluations := 0
		for lane, near := range im.window.Near {
			im.window.Far[lane] = 0
			if near > 0 {
				toEnd := [2]int{last - first - lane, first + lane}[direction]
				far := min(int(near)+reach, toEnd)
				im.window.Far[lane] = uint16(far)
				evaluations += far - int(near) + 1
			}
		}
		if evaluations == 0 {
			continue
		}
		im.run.Count(evaluations)
		grid.Shifts(direction, first, &im.window, kernel.Best{Makespan: &im.makespans, Distance: &im.distances})
		for lane, value := range im.makespans {
			if value <= draw.least && im.window.Far[lane] > 0 && draw.wins(value, im.random) {
				from, step := first+lane, [2]int{1, -1}[direction]
				move = perm.Move{From: from, To: from + step*int(im.distances[lane])}
			}
		}
	}
	return move
}
