// Package atlas asks, instance by instance, whether a stronger valley means that
// MSXF adds more to the GA.
package atlas

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/landscape"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/ga"
)

// Experiment is a landscape, and the GA with and without MSXF.
var Experiment = &kind.Experiment{
	Name: "atlas",
	Parameters: slices.Concat([]kind.Parameter{
		kind.Runs("searches from random orders", 300, 1e7),
		{
			Name: "iterations", Help: "L, the proposals of one such search", Type: kind.Int,
			Min: 1, Max: 1e12, Auto: "250 a job, as in the paper",
		},
		kind.Temperature, kind.Polish.With(true), kind.Neighborhood, kind.Objective,
		{
			Name: "ga_runs", Help: "runs of the GA with MSXF, and as many without",
			Type: kind.Int, Default: 10, Min: 1, Max: 1e5, AfterRuns: true,
		},
		{Name: "generations", Help: "the children in one of them", Type: kind.Int, Default: 200, Min: 1, Max: 1e9},
		{Name: "ga_iterations", Help: "the accepted moves that make a child", Type: kind.Int, Default: 200, Min: 1, Max: 1e9},
	}, landscape.AnalysisParameters),
	Resolve: func(instance *instances.Instance, s kind.Settings) ([]string, error) {
		s.Fill("iterations", 250*instance.Jobs())
		return landscape.Resolve(instance, s)
	},
	Tasks: tasks, Finish: finish, FinishCost: landscape.FinishCost, Revision: landscape.Revision, Draw: draw,
	Summary: slices.Concat(landscape.Summary, []tables.Field{
		tables.TextField("family", "uniform, a correlated kind with its correlation, or file"),
		tables.FloatField("mean_with_msxf", "the mean result of the GA"),
		tables.FloatField("mean_without_msxf", "its mean result with crossover_rate 0, after as many moves"),
		tables.FloatField("msxf_gain_percent", "how much lower the first is, as a percentage of the second"),
		tables.FloatField("p_msxf", "the two-sided Mann-Whitney p-value of that difference"),
	}),
	Tables:  slices.Concat(landscape.Tables, []tables.Schema{gaRuns}),
	Brief:   []string{"distinct", "mean_objfn", "r_meand", "r_bestd", "clusters", "valley", "msxf_gain_percent", "p_msxf"},
	Metrics: []kind.Metric{{Column: "r_meand"}, {Column: "msxf_gain_percent"}},
}

var gaRuns = tables.Schema{Name: "ga_runs", Description: "a run of the GA", Fields: []tables.Field{
	kind.RunField, tables.BoolField("msxf", "whether it used MSXF"),
	tables.IntField("value", "the best value found"), kind.PermutationField,
}}

func tasks(c *kind.Case) []kind.Task {
	all := landscape.Tasks(c)
	for _, msxf := range []bool{true, false} {
		config, purpose := ga.Defaults(c.Instance.Instance, c.Objective()), "with"
		config.Generations, config.Search.Iterations = c.Int("generations"), c.Int("ga_iterations")
		config.Search.Neighborhood, config.Search.Distance = c.Search().Neighborhood, ""
		if !msxf {
			config.CrossoverRate, purpose = 0, "without"
		}
		cost := float64(config.Generations+config.Population) * kind.SearchCost(c.Instance, config.Search)
		all = append(all, c.Batches(purpose, c.Int("ga_runs"), cost, func(work *kind.Work, first, end int) error {
			for number := first; number < end; number++ {
				run := solver.NewRun(work, c.Instance.Instance, c.Objective())
				if err := ga.Solve(run, config, c.Random(purpose, number)); err != nil {
					return err
				}
				work.Add(gaRuns, tables.Row{"run": number + 1, "msxf": msxf, "value": run.Value(),
					"permutation": kind.Permutation(run.Best().Order)})
			}
			return nil
		})...)
	}
	return all
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	row, err := landscape.Finish(work, c, parts)
	if row == nil {
		return nil, err
	}
	runs, err := parts.All(gaRuns)
	if err != nil {
		return nil, err
	}
	work.AddAll(runs)
	values := runs.Floats("value")
	with, without := values[:len(values)/2], values[len(values)/2:]
	row["family"] = c.Instance.Family
	row["mean_with_msxf"] = stats.Mean(with)
	row["mean_without_msxf"] = stats.Mean(without)
	row["msxf_gain_percent"] = 100 * (1 - stats.Mean(with)/stats.Mean(without))
	row["p_msxf"] = stats.MannWhitney(with, without).P
	return row, nil
}
