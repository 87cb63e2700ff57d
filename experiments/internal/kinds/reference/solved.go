package reference

import (
	"context"
	"math"

	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// solved is what the search for references hands over.
var (
	boundColumn    = column.Int("bound", "")
	completeColumn = column.Bool("complete", "")
	cappedColumn   = column.Bool("capped", "")
	solved         = column.Table("solved", "", kind.PermutationColumn, boundColumn, completeColumn, cappedColumn)
)

// The effort of reference_effort 1, in cells of the table of completion times.
const (
	heuristicCellsByJobs = 2e4 // times n^3
	mostHeuristicCells   = 1e10
	cellsASecond         = 3e9
	// A node of branch and bound takes m cells a job, and on small instances as long as for nodeJobs.
	exactCells, nodeJobs = 4e8, 20
	// Its time rises steeply up to about so many jobs, where it runs out of nodes.
	exactSeconds, exactJobs, exactSteepness = 0.1, 16, 8
)

// Tasks has one, unless there is a file or no effort. It solves the instance, then tries to list up to most optima. Its
// effort is counted and not timed, and no seed enters it, so all cases of an
// instance share it and it gives the same answer everywhere.
func Tasks(c *kind.Case, most int) []kind.Task {
	instance, effort := c.Instance.Instance, Effort.Of(c)
	if effort == 0 {
		return nil
	}
	n, m := float64(instance.Jobs()), float64(instance.Machines())
	cells := effort * min(heuristicCellsByJobs*n*n*n, mostHeuristicCells)
	nodes := int(effort*exactCells/(m*max(n, nodeJobs))) + 1
	return []kind.Task{{
		Key:  kind.NewKey("references", c.ProblemDigest(), c.Objective(), effort, most),
		Cost: cells/cellsASecond + exactSeconds*effort*min(1, math.Pow(n/exactJobs, exactSteepness)),
		Run: func(work *kind.Work) (err error) {
			ctx, cancel := context.WithCancel(work)
			defer cancel()
			run := solver.NewRun(ctx, instance, c.Objective())
			run.MaxEvaluations = int(cells/cellsOfAnEvaluation(c.Problem())) + 1
			auto.Solve(run, auto.Config{SkipExact: true}, rng.New(1))
			result := exact.Result{Optima: [][]int{run.Best().Order}}
			if exact.IsPromising(c.Problem()) {
				result, err = exact.Solve(run, exact.Config{Workers: work.Threads, MaxNodes: nodes, MaxOptima: most, Stop: work.Stopped})
			}
			if err == nil {
				addSolved(work, result, run.Bound(), most)
			}
			return err
		},
	}}
}

// cellsOfAnEvaluation is m, unless each takes the jobs after it through the machines, in vectors.
func cellsOfAnEvaluation(problem flowshop.Problem) float64 {
	const jobsAPass = 4
	cells := float64(problem.Instance.Machines())
	if problem.Objective.IsSum() && !problem.IsPlain() {
		cells *= max(float64(problem.Instance.Jobs())/jobsAPass, 1)
	}
	return cells
}

func addSolved(work *kind.Work, result exact.Result, bound, most int) {
	// The start of an unfinished enumeration is one corner of the optima, and a few orders stand for it.
	const keptOfIncomplete = 100
	step, capped := 1, !result.Complete && len(result.Optima) == most
	if !result.Complete {
		step = (len(result.Optima)-1)/keptOfIncomplete + 1
	}
	for i := 0; i < len(result.Optima); i += step {
		work.Add(solved, kind.Permutation(result.Optima[i]), boundColumn.Is(bound), completeColumn.Is(result.Complete), cappedColumn.Is(capped))
	}
}
