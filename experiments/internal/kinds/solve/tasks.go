package solve

import (
	"math"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func tasks(c *kind.Case) []kind.Task {
	switch solverOf(c) {
	case commandName:
		return commandTasks(c)
	case importedName:
		return []kind.Task{importTask(c)}
	}
	tasks, cost := make([]kind.Task, runs.Of(c)), runCost(c)
	for i := range tasks {
		tasks[i] = kind.Task{Key: c.Key("run", i), Cost: cost, IsTimed: timeLimit.IsSet(c), Run: func(work *kind.Work) error {
			return solveOnce(work, c, i+1)
		}}
	}
	return tasks
}

// runCost estimates the seconds of a run. The constants were fitted to Taillard's instances.
func runCost(c *kind.Case) float64 {
	const (
		cellCost, nehSetup, nehCellCost, beamCellCost = 0.4e-9, 1e-4, 0.3e-9, 3e-9
		nehSumCellCost                                = 1.5e-11
		gaEvaluationsAMove, gaOverhead                = 50, 1.2
		// A proof is quick up to easyJobs, and then takes m times as long for every few jobs more.
		easyProof, easyJobs, fewJobs, longestProof = 1e-3, 10, 3, 1e6
	)
	n, m := float64(c.Instance.Jobs()), float64(c.Instance.Machines())
	cost, perEvaluation := math.Inf(1), cellCost*m
	switch algorithm.Of(c) {
	case nehName:
		cost = nehSetup + nehCellCost*n*n*m
		if c.Objective().IsSum() { // each insertion moves all the jobs after it
			cost += nehSumCellCost * n * n * n * m
		}
	case gaName:
		perEvaluation = kind.MoveCost(c.Instance, c.Search()) / gaEvaluationsAMove
		if generations.IsSet(c) {
			cost = gaOverhead * float64(generations.Of(c)+population.Of(c)) * kind.SearchCost(c.Instance, c.Search())
		}
	case tabuName:
		perEvaluation = kind.MoveCost(c.Instance, c.Search()) / n
	case beamName:
		if width.IsSet(c) {
			cost = beamCellCost * float64(width.Of(c)) * n * n * m
		}
	case exactName:
		cost = min(easyProof*math.Pow(m, max(n-easyJobs, 0)/fewJobs), longestProof)
	}
	if timeLimit.IsSet(c) {
		cost = min(cost, float64(timeLimit.Of(c)))
	}
	if evaluations.IsSet(c) {
		cost = min(cost, float64(evaluations.Of(c))*perEvaluation)
	}
	return cost
}
