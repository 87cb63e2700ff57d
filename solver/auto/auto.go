// Package auto combines the other solvers, by the instance's shape and the budget.
//
// Iterated greedy gives a first bound, and branch and bound settles what is easy.
// Beams with different guides then race for the widest pass. The rest of the
// budget improves a pool of orders: by path relinking between them, by beams that
// rebuild a stretch of one, and by iterated greedy. For the flowtime one wide beam
// takes nearly all the budget. All constants were tuned on generated instances.
package auto

import (
	"math"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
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

// smallJobs is the size up to which branch and bound usually ends within seconds.
const smallJobs = 24

// opening is the effort before the race, in rounds of iterated greedy and in shares of the budget.
type opening struct {
	rounds                  int
	greedyShare, proofShare float64
}

var (
	smallOpening = opening{rounds: 2000, greedyShare: 0.1, proofShare: 0.6}
	largeOpening = opening{rounds: 50, greedyShare: 0.01}
)

// Solve searches until the run is done, so the run needs a limit or a target.
func Solve(run *solver.Run, config Config, random *rng.Source) {
	c := newCrew(run, config, random)
	switch problem := run.Problem(); {
	case tour.HasLength(problem):
		c.travel()
	case !problem.IsPlain():
		c.openVariant()
	case problem.Objective.IsSum() && run.Instance.Jobs() > smallJobs:
		beam.OfferShortestFirst(run)
		c.together(func(w *worker, index int) { w.sweep(index, c.memoryEach) })
	default:
		c.open()
	}
	c.pool.add(run.Best(), math.MaxInt)
	c.together(func(w *worker, _ int) { w.evolve() })
}

// open is all that comes before evolve, unless one beam takes its place.
func (c *crew) open() {
	run := c.run
	n, m := run.Instance.Jobs(), run.Instance.Machines()
	first := largeOpening
	if n <= smallJobs {
		first = smallOpening
	}
	c.workers[0].polish(greedy.NEH(run).Order, first.rounds, first.greedyShare)
	if first.proofShare > 0 {
		c.prove(first.proofShare)
	}
	if run.Problem().HasBlocks() {
		c.together(func(w *worker, index int) { w.race(index, len(c.workers), c.memoryEach) })
	}
	c.prove(lateProofShare(n, m) * (1 - run.Spent()))
}

// lateProofShare is what branch and bound gets of the budget that the race has left.
func lateProofShare(jobs, machines int) float64 {
	// With few machines the bounds are tight, and a proof is often near. A small instance has had its turn.
	const fewMachines, hopeful, token = 10, 0.25, 0.02
	if machines <= fewMachines && jobs > smallJobs {
		return hopeful
	}
	return token
}

// WarmUp gives the run a good solution at a small, fixed effort, as branch and bound needs.
func WarmUp(run *solver.Run, random *rng.Source) {
	const (
		greedyWork  = 40_000    // rounds times jobs
		greedyShare = 0.1       // at most, of a budget
		beamWork    = 2_000_000 // width times jobs squared
	)
	w, n := &worker{run: run, random: random}, run.Instance.Jobs()
	until := math.Inf(1)
	if run.Limited() {
		until = greedyShare
	}
	w.polish(greedy.NEH(run).Order, 1+greedyWork/n, until)
	if n > smallJobs && run.Problem().HasBlocks() && !run.Done() {
		_ = beam.Solve(run, beam.Config{MaxWidth: 1 + beamWork/(n*n)}) // it could refuse only the problem
	}
}
