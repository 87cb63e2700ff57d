package auto

import (
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/eax"
)

// The sizes of the populations of a tour. Each is twice the last, so one of them suits any budget.
const firstPopulation, largestPopulation = 30, 1920

// travel spends the whole budget on the makespan of a tour.
func (c *crew) travel() {
	run := c.run
	greedy.NEH(run)
	if run.Done() {
		return
	}
	tours := eax.NewMap(run)
	if c.mayProve {
		tours.Evolve(run, firstPopulation, run.Done, c.workers[0].random)
		c.prove(smallOpening.proofShare)
	}
	c.together(func(w *worker, _ int) {
		for size := firstPopulation; !run.Done(); size = min(2*size, largestPopulation) {
			tours.Evolve(run, size, run.Done, w.random)
		}
	})
}
