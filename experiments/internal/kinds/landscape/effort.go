package landscape

import (
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/search"
)

// The paper's effort, for 20 jobs.
const (
	paperJobs       = 20
	paperRuns       = 2500
	paperIterations = 5000
)

func runsBySize() kind.Parameter[int] {
	p := Runs
	p.Earlier = new(paperRuns)
	p.Auto = "2,500 at 20 jobs, 1,000 at 50, 500 at 100, and at least 200"
	return p
}

func iterationsBySize() kind.Parameter[int] {
	p := kind.Iterations
	p.Earlier = new(paperIterations)
	p.Auto = "5,000 proposals at 20 jobs, 31,250 at 50, 80,000 at 100, 125,000 at 500; more below 10 machines; for tabu 5 to 20 moves a job"
	return p
}

// fillEffort trades runs for length as the instance grows: a search that ends
// early is both worse and less central, which passes for a valley.
func fillEffort(instance *instances.Instance, s kind.Settings) {
	Runs.Fill(s, defaultRuns(instance.Jobs()))
	kind.Iterations.Fill(s, DefaultIterations(instance, s))
}

func defaultRuns(jobs int) int {
	const fewestRuns = 200 // an interval is then still about 0.1 either way
	return min(max(paperRuns*paperJobs/jobs, fewestRuns), paperRuns)
}

// DefaultIterations is the length of a search that ends at a deep optimum.
func DefaultIterations(instance *instances.Instance, s kind.Settings) int {
	jobs := instance.Jobs()
	switch {
	case kind.IsTabu(s):
		return defaultTabuMoves(kind.ProblemOf(instance, s))
	case kind.IterationUnit.Of(s) == search.Moves:
		const movesAJob = 10 // about what the proposals below lead to at 500 jobs
		return max(paperIterations, movesAJob*jobs)
	}
	return defaultProposals(jobs, instance.Machines())
}

// defaultTabuMoves is about the moves that defaultProposals lead to. Without blocks each looks at n^2 neighbours, so there are fewer.
func defaultTabuMoves(problem flowshop.Problem) int {
	const movesAJob, ample, fewestAJob = 20, 2000, 5
	jobs := problem.Instance.Jobs()
	if !problem.HasBlocks() {
		return fewestAJob * jobs
	}
	return max(min(movesAJob*jobs, ample), fewestAJob*jobs)
}

// defaultProposals was chosen so that the mean optimum beats NEH in each of Taillard's classes.
func defaultProposals(jobs, machines int) int {
	const (
		// With few machines the plateaus are wide, and a search drifts long before it falls.
		fewMachines, plateauFactor = 10, 10
		// From here the length grows only with the jobs, so that a sample takes about a minute at most.
		ample, proposalsAJob = 80_000, 250
	)
	proposals := paperIterations * jobs * jobs / (paperJobs * paperJobs)
	if machines < fewMachines {
		proposals *= plateauFactor
	}
	return max(min(proposals, ample), proposalsAJob*jobs, paperIterations)
}
