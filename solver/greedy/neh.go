package greedy

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// NEH is the heuristic of Nawaz, Enscore and Ham (1983) with the acceleration of Taillard (1990). It takes the
// jobs by falling total time, by rising total time for the flowtime, or by due date, and inserts each at the first
// of its best positions. If the run ends meanwhile, the other jobs are appended. The result is offered to the run.
func NEH(run *solver.Run) flowshop.Solution {
	problem := run.Problem()
	order, board := byPriority(problem), kernel.NewBoard(problem)
	for placed := 0; placed < len(order) && !run.Done(); placed++ {
		values := board.Insertions(order[placed], 0, placed+1)
		board.Insert(slices.Index(values, slices.Min(values)), order[placed])
		run.Count(len(values))
	}
	copy(order, board.Order())
	result := flowshop.Solution{Order: order, Value: problem.Value(order)}
	run.Offer(result)
	return result
}

func byPriority(problem flowshop.Problem) []int {
	keys := make([]int, problem.Instance.Jobs())
	for job := range keys {
		switch {
		case problem.Objective.UsesDueDates():
			keys[job], _ = problem.Terms(job)
		case problem.Objective.IsSum():
			keys[job] = problem.Instance.Total(job)
		default:
			keys[job] = -problem.Instance.Total(job)
		}
	}
	order := perm.Identity(len(keys))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}
