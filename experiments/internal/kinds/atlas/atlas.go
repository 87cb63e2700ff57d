// Package atlas asks of many problems whether they have a valley, in how many
// parts, and what MSXF gains there from being guided by a second parent.
package atlas

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/solver/search"
)

// proposalsAJob is the paper's 5,000 for 20 jobs.
const proposalsAJob = 250

var (
	iterations = kind.Parameter[int]{Traits: kind.Traits{
		Name: kind.Iterations.Name, Help: "L, the proposals of one such search, or the moves of a tabu search", Min: 1, Max: 1e12,
		Auto: "as in landscape", Applies: kind.Iterations.Applies,
	}}
	classColumn = column.Text("class", "the family, the size and the problem, which the instances of a class share")
)

// Experiment is a landscape, with MSXF beside its controls: between two optima, and in the GA.
var Experiment = &kind.Experiment{
	Name: "atlas",
	Parameters: slices.Concat(
		kind.Declare(landscape.Runs.With(300), iterations, temperature(), sampler(), kind.Tenure, kind.JumpAfter, kind.Polish.With(true),
			kind.Neighborhood, kind.Objective, kind.Constraint, pairCount),
		gaParameters, landscape.AnalysisParameters),
	Resolve: resolve, ResolveEarlier: resolveEarlier,
	Tasks: tasks, Finish: finish, FinishCost: landscape.FinishCost, Bulk: landscape.Bulk,
	Revision: landscape.Revision, Derive: derive, Remarks: remarks, Draw: draw,
	Summary: column.Several{landscape.Summary, kind.Family, kind.Times{withColumn, withoutColumn}, gainColumn, pColumn,
		classColumn, pathGain.Number, gaGain.Number},
	Tables: slices.Concat(landscape.Tables, []tables.Schema{gaTable, placeboTable, pairsTable}),
	Brief: column.Several{landscape.Distinct, landscape.MeanOBJFN, landscape.MEANDTrend.R.Number,
		landscape.ClusterCount, landscape.Valley, pathGain.Number, gaGain.Number, gainColumn},
	Metrics: kind.MetricsOf(landscape.MEANDTrend.R, gainColumn), Finding: landscape.Valley,
}

func sampler() kind.Parameter[search.Method] {
	p := kind.Search
	p.Later = true
	return p
}

// temperature applies beside any sampler, since the searches between two optima take it too.
func temperature() kind.Parameter[float64] {
	p := kind.Temperature
	p.Applies = nil
	return p
}

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	iterations.Fill(s, landscape.DefaultIterations(instance, s))
	pairCount.Fill(s, defaultPairs)
	resolveGATemperature(instance, s)
	return landscape.Resolve(instance, s)
}

func resolveEarlier(instance *instances.Instance, s kind.Settings) ([]string, error) {
	iterations.Fill(s, proposalsAJob*instance.Jobs())
	if gaTemperature.IsSet(s) {
		resolveGATemperature(instance, s)
		return landscape.Resolve(instance, s)
	}
	_, remarks := kind.EarlierGATemperature(instance, s.Objective())
	notes, err := landscape.Resolve(instance, s)
	return append(notes, remarks...), err
}

func tasks(c *kind.Case) []kind.Task {
	return slices.Concat(landscape.Tasks(c), gaTasks(c), pairTasks(c))
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	row, err := landscape.Finish(work, c, parts)
	if row == nil {
		return nil, err
	}
	own := map[string]*tables.Table{}
	for _, schema := range []tables.Schema{gaTable, placeboTable, pairsTable} {
		own[schema.Name], err = parts.All(schema)
		if err != nil {
			return nil, err
		}
		work.AddAll(own[schema.Name])
	}
	runs := own[gaTable.Name]
	column.Set(row, kind.Family.Is(c.Instance.Family), classColumn.Is(classOf(c)), crossoverCells(runs),
		pathGain.Is(stats.Mean(pathGains(own[pairsTable.Name]))), gaGain.Is(stats.Mean(gaGains(runs, own[placeboTable.Name]))))
	return row, nil
}

func classOf(c *kind.Case) string {
	name := className(c.Instance.Family, c.Instance.Jobs(), c.Instance.Machines())
	if problem := c.Problem(); !problem.HasBlocks() {
		return problem.String() + ", " + name
	}
	return name
}

func className(family string, jobs, machines int) string {
	size := fmt.Sprintf("%d x %d", jobs, machines)
	if family == "uniform" {
		return size
	}
	return family + ", " + size
}

// percentages gives how much lower MSXF's values are than the control's, as percentages of the control's mean.
// There are none where that is 0, as a tardiness may be.
func percentages(control, msxf []float64) (gains []float64) {
	mean := stats.Mean(control)
	if mean == 0 {
		return nil
	}
	for i := range control {
		gains = append(gains, 100*(control[i]-msxf[i])/mean)
	}
	return gains
}
