package greedy

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// NEH is the heuristic of Nawaz, Enscore and Ham (1983) with the acceleration of
// Taillard (1990). It takes the jobs by falling total time, or rising for the
// flowtime, and inserts each at the first of its best positions. If the run ends
// meanwhile, the other jobs are appended. The result is offered to the run.
func NEH(run *solver.Run) flowshop.Solution {
	instance := run.Instance
	totals := make([]int, instance.Jobs())
	for job := range totals {
		totals[job] = instance.Value(flowshop.Makespan, []int{job})
		if run.Objective == flowshop.Makespan {
			totals[job] = -totals[job]
		}
	}
	order := perm.Identity(instance.Jobs())
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(totals[a], totals[b]) })

	grid := kernel.NewGrid(instance)
	for placed := 0; placed < len(order) && !run.Done(); placed++ {
		values := grid.Insertions(run.Objective, order[placed], 0, placed+1)
		grid.Insert(slices.Index(values, slices.Min(values)), order[placed])
		run.Count(len(values))
	}
	copy(order, grid.Order())
	result := flowshop.Solution{Order: order, Value: instance.Value(run.Objective, order)}
	run.Offer(result)
	return result
}
