// Package walk measures ruggedness and neutrality along random walks, and sorts random orders by their neighbours.
package walk

import (
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

var (
	runs   = kind.Runs("walks from random orders", 10, 1e4)
	steps  = kind.Parameter[int]{Traits: kind.Traits{Name: "steps", Help: "the recorded steps of a walk", Min: 2, Max: 1e7}, Default: 5000}
	maxLag = kind.Parameter[int]{
		Traits:  kind.Traits{Name: "max_lag", Help: "the last lag of the correlogram", Min: 1, Max: 1e4, AfterRuns: true},
		Default: 50,
	}
)

var (
	autocorrelationColumn = column.Float("autocorrelation", "the correlation of the values one step apart")
	lengthColumn          = column.Float("correlation_length", "-1 / ln |autocorrelation|, in steps")
	neutralityColumn      = column.Float("neutrality", "the share of steps that leave the value unchanged")
	informationColumn     = column.Float("information_content", "the entropy, to base 6, of changes between going up, down and level")
	measures              = column.Several{autocorrelationColumn, lengthColumn, neutralityColumn, informationColumn}

	stepColumn = column.Int("step", "the steps since the recording began")
	walks      = column.Table("walks", "an order on a walk", kind.RunColumn, stepColumn, kind.ValueColumn)

	lagColumn   = column.Int("lag", "the number of steps")
	correlogram = column.Table("correlogram", "a lag", lagColumn, autocorrelationColumn.As("the correlation of the values that far apart"))
)

// Experiment walks at random.
var Experiment = &kind.Experiment{
	Name:       "walk",
	Parameters: kind.Declare(runs, steps, kind.Neighborhood, kind.Objective, kind.Constraint, maxLag, samples),
	Resolve:    kind.ResolveSearch, Tasks: tasks, Finish: finish, Draw: draw,
	Bulk:    func(c *kind.Case) kind.Bulk { return kind.Bulk{Rows: float64(runs.Of(c)) * float64(steps.Of(c)+1)} },
	Summary: column.Several{measures, sampleColumns, kind.Note},
	Tables:  []tables.Schema{walks, correlogram, pointsTable},
	Brief:   column.Several{kind.Neighborhood, measures, BestDescentLength},
	Metrics: kind.MetricsOf(lengthColumn, neutralityColumn),
}

// warmUp is the unrecorded steps for each job. A walk on block moves first
// drifts away from random orders, and a drift would pass for correlation.
const warmUp = 20

func tasks(c *kind.Case) []kind.Task { return append(walkTasks(c), sampleTasks(c)...) }

func walkTasks(c *kind.Case) []kind.Task {
	const (
		rowCost = 3e-7
		// A step evaluates no neighbour, so it costs a whole move only up to so many jobs.
		wholeMoveJobs = 8
	)
	n, recorded := c.Instance.Jobs(), steps.Of(c)
	stepCost := rowCost + kind.MoveCost(c.Instance, c.Search())/max(float64(n)/wholeMoveJobs, 1)
	return c.Batches("walk", runs.Of(c), float64(recorded+warmUp*n)*stepCost, func(work *kind.Work, first, end int) error {
		walker, err := c.Walker()
		for run := first; run < end && err == nil; run++ {
			random := c.Random("run", run)
			walker.Reset(perm.Random(n, random))
			for step := -warmUp * n; step <= recorded && !work.Stopped(); step++ {
				if step >= 0 {
					work.Add(walks, kind.RunColumn.Is(run+1), stepColumn.Is(step), kind.ValueColumn.Is(walker.Value()))
				}
				if walker.Size() == 0 {
					break
				}
				walker.Apply(walker.Move(random.Below(walker.Size())))
			}
		}
		return err
	})
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	series := make([][]float64, runs.Of(c))
	if err := parts(walks, func(batch *tables.Table) {
		work.AddAll(batch)
		for i, run := range kind.RunColumn.All(batch) {
			series[run-1] = append(series[run-1], kind.ValueColumn.Float(batch, i))
		}
	}); err != nil {
		return nil, err
	}
	r := analysis.MeasureWalks(series, min(maxLag.Of(c), steps.Of(c)))
	for lag, correlation := range r.Autocorrelation {
		work.Add(correlogram, lagColumn.Is(lag), autocorrelationColumn.Is(correlation))
	}
	points, err := parts.All(pointsTable)
	work.AddAll(points)
	return column.Row(autocorrelationColumn.Is(r.Autocorrelation[1]), lengthColumn.Is(r.CorrelationLength),
		neutralityColumn.Is(r.Neutrality), informationColumn.Is(r.InformationContent), sampleCells(points),
		kind.Notes(append(notesOn(r), notesOnSamples(c)...))), err
}

func notesOn(r analysis.Ruggedness) []string {
	switch {
	case math.IsNaN(r.Neutrality):
		return []string{"no measures: the orders have no neighbours to walk to"}
	case math.IsNaN(r.Autocorrelation[1]):
		return []string{"no autocorrelation: the value never changed, so the landscape is flat here"}
	case math.IsNaN(r.CorrelationLength):
		return []string{"no correlation_length: the autocorrelation does not decay"}
	}
	return nil
}
