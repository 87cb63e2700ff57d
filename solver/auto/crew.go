package auto

import (
	"cmp"
	"sync"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// crew is the workers of one run, and what they share.
type crew struct {
	run        *solver.Run
	pool       *pool
	workers    []*worker
	memoryEach int
	mayProve   bool
}

func newCrew(run *solver.Run, config Config, random *rng.Source) *crew {
	size := max(config.Workers, 1)
	if run.MaxEvaluations > 0 {
		size = 1
	}
	c := &crew{
		run: run, pool: &pool{}, memoryEach: cmp.Or(config.Memory, beam.DefaultMemory) / size,
		mayProve: exact.IsPromising(run.Problem()) && !config.SkipExact,
	}
	for range size {
		c.workers = append(c.workers, &worker{run: run, pool: c.pool, random: rng.New(random.Uint64())})
	}
	return c
}

func (c *crew) together(work func(w *worker, index int)) {
	if c.run.Done() {
		return
	}
	var running sync.WaitGroup
	for i := 1; i < len(c.workers); i++ {
		running.Go(func() { work(c.workers[i], i) })
	}
	work(c.workers[0], 0) // on the caller's thread, whose processor time is then that of a lone worker
	running.Wait()
}

// prove gives branch and bound a share of the budget.
func (c *crew) prove(share float64) {
	if !c.mayProve || c.run.Done() {
		return
	}
	until := c.run.Spent() + share
	stop := func() bool { return c.run.Done() || c.run.Spent() > until }
	_, _ = exact.Solve(c.run, exact.Config{Workers: len(c.workers), Stop: stop}) // it could refuse only a problem that is not promising
}

type worker struct {
	run    *solver.Run
	random *rng.Source
	pool   *pool

	// These are set by race, and so only for the makespan.
	beams  *beam.Searcher
	guides []*guide
	// widthCost is the share of the budget that a full pass takes for each unit of width.
	widthCost float64
}

// polish is iterated greedy for so many rounds, if positive, or until a share of the budget is spent.
func (w *worker) polish(start []int, rounds int, until float64) flowshop.Solution {
	config := greedy.Defaults(w.run.Instance, w.run.Objective)
	config.Rounds = rounds
	config.Stop = func() bool { return w.run.Spent() > until }
	return greedy.Solve(w.run, start, config, w.random)
}

// instant stands for a share of the budget that is too small to measure, so that it can divide.
const instant = 1e-9

func clamp[T cmp.Ordered](x, low, high T) T { return min(max(x, low), high) }
