// Package landscape samples local optima and relates their values to their
// distances: section 3.3 of the paper. It also analyses a user's own solutions.
package landscape

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Experiment samples optima with a local search, or with a user's command.
var Experiment = func() *kind.Experiment {
	e := declare("landscape", kind.Declare(runsBySize(), own.IfPassed(iterationsBySize()), unlessCommand(kind.IterationUnit),
		own.IfPassed(kind.Temperature), unlessCommand(kind.Search), unlessCommand(kind.Tenure), unlessCommand(kind.JumpAfter),
		polishSearches()), resolveSampler)
	e.Parameters = slices.Concat(e.Parameters, commandParameters, kind.Declare(depthsOr("a descent and, if it fits the time, 10 times the iterations")))
	return e
}()

func resolveSampler(instance *instances.Instance, s kind.Settings) ([]string, error) {
	fillEffort(instance, s)
	notes, err := Resolve(instance, s)
	if err != nil {
		return nil, err
	}
	onCommand, err := resolveCommand(s)
	return append(notes, onCommand...), cmp.Or(err, resolveDepths(instance, s))
}

func resolveFile(instance *instances.Instance, s kind.Settings) ([]string, error) {
	notes, err := Resolve(instance, s)
	if err != nil {
		return nil, err
	}
	return notes, resolveDepths(instance, s)
}

// Analyze takes them from a file.
var Analyze = func() *kind.Experiment {
	e := declare("analyze", kind.Declare(own.Solutions, own.GroupBy, own.Group, polishOrders()), resolveFile)
	e.Parameters = append(e.Parameters, kind.Declare(depthsOr("a descent"))...)
	e.Divide = own.DivideIntoGroups
	return e
}()

// Revision is Experiment.Revision for all that use Finish.
const Revision = 4

func declare(name string, first []kind.Declaration, resolve func(*instances.Instance, kind.Settings) ([]string, error)) *kind.Experiment {
	return &kind.Experiment{
		Name:       name,
		Parameters: slices.Concat(first, kind.Declare(kind.Neighborhood, kind.Objective, kind.Constraint), AnalysisParameters),
		Resolve:    resolve, Tasks: Tasks, Finish: Finish, FinishCost: FinishCost, Bulk: Bulk, Revision: Revision, Draw: draw,
		Summary: Summary, Tables: append(slices.Clone(Tables), depthsTable),
		Brief: column.Several{Distinct, ReferenceValue, ReferenceKind, MeanOBJFN, improvableShareColumn,
			MEANDTrend.R.Number, BESTDTrend.R.Number, StepsCorrelation, arrivedColumn, ClusterCount, outlyingnessColumn, reference.Share, Valley},
		Metrics: slices.Concat(kind.MetricsOf(MEANDTrend.R, BESTDTrend.R), kind.LowerIsBetter(MeanOBJFN), kind.MetricsOf(Distinct)),
		Finding: Valley, Remarks: remarks, Evidence: own.EvidenceOf,
	}
}

// found is what the runs hand over.
var found = column.Table("found", "", kind.PermutationColumn)

// Tasks lists the search for references, the batches of runs, and those at other depths.
func Tasks(c *kind.Case) []kind.Task {
	return slices.Concat(reference.Tasks(c, maxReferences.Of(c)), sampleTasks(c), depthTasks(c))
}

func sampleTasks(c *kind.Case) []kind.Task {
	if own.Command.IsSet(c) {
		return commandTasks(c)
	}
	return c.Batches("sample", Runs.Of(c), kind.SearchCost(c.Instance, c.Search()), searchInto(found, c, c.Search(), "run"))
}

// searchInto returns the work of Batches for searches from random orders.
func searchInto(table tables.Schema, c *kind.Case, config search.Config, stream string) func(work *kind.Work, first, end int) error {
	return func(work *kind.Work, first, end int) error {
		searcher, err := c.SearcherFor(work, config)
		for run := first; run < end && err == nil && !work.Stopped(); run++ {
			random := c.Random(stream, run)
			optimum := searcher.Run(perm.Random(c.Instance.Jobs(), random), random)
			work.Add(table, kind.Permutation(optimum.Order))
		}
		return err
	}
}

// Bulk is an optimum for each run, unless the instance has fewer orders.
func Bulk(c *kind.Case) kind.Bulk {
	n := float64(c.Instance.Jobs())
	return kind.Bulk{Rows: min(float64(Runs.Of(c)), math.Gamma(n+1)), Items: n}
}

// FinishCost is mostly the walks for d_s, of about 2n steps each, and the distances between the optima.
func FinishCost(c *kind.Case) float64 {
	const (
		fewest     = 100  // which also stands for a file of unknown length
		mostPaired = 3000 // see analysis.Cloud
		// Seconds, fixed and for each n^2.
		optimumCost, optimumCostByJobs = 2e-5, 8e-9
		pairCost, pairCostByJobs       = 3e-8, 5e-12
	)
	optima, n := float64(max(Runs.Of(c), fewest)), float64(c.Instance.Jobs())
	move := kind.MoveCost(c.Instance, c.Search())
	single := optima * (optimumCost + optimumCostByJobs*n*n + move)
	paired := min(optima, mostPaired)
	walks := min(optima, float64(walkLimit.Of(c)))
	return single + paired*paired*(pairCost+pairCostByJobs*n*n) + walks*2*n*move
}
