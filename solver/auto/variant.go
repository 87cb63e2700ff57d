package auto

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
)

// evolveFrom returns the share of the budget after which a variant is left to evolve.
// With due dates and few jobs, a pool of orders does better than one long annealing.
func evolveFrom(problem flowshop.Problem) float64 {
	const jobsPerBudget, earliest, latest = 160, 0.25, 0.92
	if problem.Objective.UsesDueDates() {
		return clamp(float64(problem.Instance.Jobs())/jobsPerBudget, earliest, latest)
	}
	return latest
}

// openVariant is open for a problem that is not plain: a beam where there are many jobs, and then annealing.
func (c *crew) openVariant() {
	run, problem := c.run, c.run.Problem()
	first := largeOpening
	if c.mayProve {
		first = smallOpening
	}
	c.workers[0].polish(greedy.NEH(run).Order, first.rounds, first.greedyShare)
	c.prove(first.proofShare)
	if problem.IsGapless() && !problem.Objective.IsSum() { // on its plateaus iterated greedy does better
		c.together(func(w *worker, _ int) { w.pool.add(w.polish(run.Best().Order, 0, evolveFrom(problem)), math.MaxInt) })
		return
	}
	share := beamShare(problem)
	if share > 0 && !run.Done() {
		_ = beam.Solve(run, beam.Config{Memory: c.memoryEach, Until: run.Spent() + share}) // it has been checked
	}
	start := run.Best()
	cooling := coolingFor(problem, start, share)
	c.together(func(w *worker, _ int) { w.pool.add(greedy.Anneal(run, start.Order, cooling, w.random), math.MaxInt) })
}

// beamShare grows with the jobs, since annealing then has ever fewer moves for each. It is most where every job is late.
func beamShare(problem flowshop.Problem) float64 {
	const fewestJobs, jobsPerBudget, most, withoutDueDates = 60, 600, 0.6, 0.8
	switch jobs := float64(problem.Instance.Jobs()); {
	case beam.Check(problem) != nil:
		return 0
	case problem.Objective.UsesDueDates():
		return min(2*jobs/jobsPerBudget, most)
	case problem.Objective.IsSum() && jobs > smallJobs:
		return withoutDueDates
	case jobs >= fewestJobs:
		return min(jobs/jobsPerBudget, most)
	}
	return 0
}

// coolingFor starts cooler the more a beam has put into the order.
func coolingFor(problem flowshop.Problem, start flowshop.Solution, beamShare float64) greedy.Cooling {
	const warmth, makespanCooling, sumCooling = 0.11, 0.35, 0.1
	hot := warmth * (problem.Instance.MeanTime() + problem.Instance.MeanSetup()) * (1 - beamShare)
	if !problem.Objective.IsSum() {
		return greedy.Cooling{Hot: hot, Cold: hot * makespanCooling, Until: evolveFrom(problem)}
	}
	hot *= lateWeight(problem, start.Order)
	return greedy.Cooling{Hot: hot, Cold: hot * sumCooling, Until: evolveFrom(problem)}
}

// lateWeight is what a sum grows by if all jobs end one unit later.
func lateWeight(problem flowshop.Problem, order []int) (weight float64) {
	for i, end := range problem.Instance.Completions(order) {
		weight += float64(problem.Charge(order[i], end+1) - problem.Charge(order[i], end))
	}
	return weight
}
