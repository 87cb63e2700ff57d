// Package auto combines the other solvers, by the instance's shape and the budget.
//
// Iterated greedy gives a first bound, and branch and bound settles what is easy.
// Beams with different guides then race for the widest pass. The rest of the
// budget improves a pool of orders: by path relinking between them, by beams that
// rebuild a stretch of one, and by iterated greedy. All constants were tuned on
// generated instances.
package auto

import (
	"cmp"
	"math"
	"sync"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Config describes a search.
type Config struct {
	// Workers is the number of threads; default 1. A run that is bounded by
	// evaluations uses one, so that its result is reproducible.
	Workers int
	// Memory is the bytes that all beams together may use; default beam.DefaultMemory.
	Memory int
	// SkipExact leaves out branch and bound, for a caller that runs it afterwards.
	SkipExact bool
}

// Solve searches until the run is done, so the run needs a limit or a target.
func Solve(run *solver.Run, config Config, random *rng.Source) {
	config.Workers = max(config.Workers, 1)
	if run.MaxEvaluations > 0 {
		config.Workers = 1
	}
	n, m := run.Instance.Jobs(), run.Instance.Machines()
	isSmall, isMakespan := n <= 24, run.Objective == flowshop.Makespan
	prove := func(share float64) {
		if until := run.Spent() + share; isMakespan && !config.SkipExact && !run.Done() {
			// The objective, which is all that it could refuse, is checked above.
			_, _ = exact.Solve(run, exact.Config{Workers: config.Workers, Stop: func() bool {
				return run.Done() || run.Spent() > until
			}})
		}
	}
	shared, workers := &pool{}, make([]*worker, config.Workers)
	for i := range workers {
		workers[i] = &worker{run: run, pool: shared, random: rng.New(random.Uint64())}
	}
	together := func(work func(w *worker, index int)) {
		var running sync.WaitGroup
		for i := 0; i < len(workers) && !run.Done(); i++ {
			running.Go(func() { work(workers[i], i) })
		}
		running.Wait()
	}

	if start := greedy.NEH(run).Order; isSmall {
		workers[0].polish(start, 2000, 0.1)
		prove(0.6)
	} else {
		workers[0].polish(start, 50, 0.01)
	}
	if isMakespan {
		together(func(w *worker, index int) {
			w.race(index, len(workers), cmp.Or(config.Memory, beam.DefaultMemory)/len(workers))
		})
	}
	// With few machines the bounds are tight, and a proof is often near.
	if m <= 10 && !isSmall {
		prove(0.25 * (1 - run.Spent()))
	} else {
		prove(0.02 * (1 - run.Spent()))
	}
	shared.add(run.Best(), math.MaxInt)
	together(func(w *worker, _ int) { w.evolve() })
}

// WarmUp gives the run a good solution at a small, fixed effort, as branch and bound needs.
func WarmUp(run *solver.Run, random *rng.Source) {
	w, n := &worker{run: run, random: random}, run.Instance.Jobs()
	until := math.Inf(1)
	if run.Limited() {
		until = 0.1
	}
	w.polish(greedy.NEH(run).Order, 1+40_000/n, until)
	if n > 24 && run.Objective == flowshop.Makespan && !run.Done() {
		_ = beam.Solve(run, beam.Config{MaxWidth: 1 + 2_000_000/(n*n)}) // it could refuse only the objective
	}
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
	config.Rounds, config.Stop = rounds, func() bool { return w.run.Spent() > until }
	return greedy.Solve(w.run, start, config, w.random)
}
