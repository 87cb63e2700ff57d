// Package landscape samples local optima and relates their values to their
// distances: section 3.3 of the paper. It also analyses a user's own solutions.
package landscape

import (
	"errors"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Experiment samples optima with a local search.
var Experiment = declare("landscape", runs, iterations, kind.IterationUnit, kind.Temperature, kind.Search, kind.Polish.With(true))

// Analyze takes them from a file.
var Analyze = declare("analyze", kind.Parameter{
	Name: "solutions", Help: "the orders to analyse: one a line, or a CSV, xlsx, JSON, Parquet or Arrow column",
	Type: kind.Path, Auto: "none; it is required",
}, polishOrders())

func polishOrders() kind.Parameter {
	p := kind.Polish
	p.Help = "descend from each order first, so that it is a local optimum"
	return p
}

// Revision is Experiment.Revision for all that use Finish.
const Revision = 1

// Tables are those that Finish fills.
var Tables = []tables.Schema{Optima, References, Clusters}

func declare(name string, own ...kind.Parameter) *kind.Experiment {
	return &kind.Experiment{
		Name:       name,
		Parameters: slices.Concat(own, []kind.Parameter{kind.Neighborhood, kind.Objective}, AnalysisParameters),
		Resolve: func(instance *instances.Instance, s kind.Settings) ([]string, error) {
			if name == "analyze" && s["solutions"] == nil {
				return nil, errors.New("analyze needs the file of solutions: give --solutions FILE, or solutions = \"FILE\" in a study")
			}
			if name == "landscape" {
				fillEffort(instance, s)
			}
			return Resolve(instance, s)
		},
		Tasks: Tasks, Finish: Finish, FinishCost: FinishCost, Revision: Revision,
		Summary: Summary, Tables: Tables,
		Brief: []string{"distinct", "reference_value", "reference_kind", "mean_objfn", "improvable_share",
			"r_meand", "r_bestd", "r_ds", "ds_reached", "clusters", "valley"},
		Metrics: []kind.Metric{{Column: "r_meand"}, {Column: "r_bestd"}, {Column: "mean_objfn"}, {Column: "distinct"}},
		Draw:    draw,
	}
}

// AnalysisParameters act on a sample once it is drawn.
var AnalysisParameters = []kind.Parameter{
	afterRuns(kind.Distance),
	{
		Name: "reference", Help: "known optima to measure BESTD to, in any form that --solutions takes",
		Type: kind.Path, AfterRuns: true, Auto: "found by the solvers",
	},
	{
		Name: "reference_effort", Help: "multiplies the fixed effort of finding and enumerating the references",
		Type:    kind.Float,
		Default: 1.0, Max: 1e6, AfterRuns: true, Applies: func(s kind.Settings) bool { return s["reference"] == nil },
	},
	{
		Name: "max_references", Help: "the most references that are kept", Type: kind.Int,
		Default: 10_000, Min: 1, Max: 1e6, AfterRuns: true,
	},
	{
		Name: "ds_limit", Help: "the most optima, drawn at random, for which d_s is measured",
		Type: kind.Int, Max: 1e7, AfterRuns: true, Auto: "100,000 at 20 jobs, 3,200 at 50, 200 at 100, and at least 20",
	},
}

func afterRuns(p kind.Parameter) kind.Parameter {
	p.AfterRuns = true
	return p
}

// Resolve also reads the files, so that a bad one is refused before any work.
func Resolve(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	if _, err := kind.ResolveSearch(instance, s); err != nil {
		return nil, err
	}
	s.Fill("ds_limit", int(min(max(2e10/math.Pow(float64(instance.Jobs()), 4), 20), 100_000)))
	for _, name := range []string{"solutions", "reference"} {
		if path := s.File(name).Path; path != "" {
			file, err := solutions.Read(path, instance, s.Objective())
			if err != nil {
				return nil, err
			}
			for _, note := range file.Notes {
				notes = append(notes, path+": "+note)
			}
		}
	}
	return notes, nil
}

var found = tables.Schema{Name: "found", Fields: []tables.Field{kind.PermutationField}}

// Tasks lists the search for references and the batches of runs.
func Tasks(c *kind.Case) []kind.Task {
	var tasks []kind.Task
	if c.Settings["reference"] == nil && c.Float("reference_effort") > 0 {
		tasks = append(tasks, referenceTask(c))
	}
	return append(tasks, c.Batches("sample", c.Int("runs"), kind.SearchCost(c.Instance, c.Search()),
		func(work *kind.Work, first, end int) error {
			searcher, err := c.Searcher(work)
			for run := first; run < end && err == nil && !work.Stopped(); run++ {
				random := c.Random("run", run)
				optimum := searcher.Run(perm.Random(c.Instance.Jobs(), random), random)
				work.Add(found, tables.Row{"permutation": kind.Permutation(optimum.Order)})
			}
			return err
		})...)
}

// FinishCost is mostly the walks for d_s, of about n steps each, and the distances between the optima.
func FinishCost(c *kind.Case) float64 {
	const mostPaired = 3000 // see analysis.Cloud
	optima, n := float64(max(c.Int("runs"), 100)), float64(c.Instance.Jobs())
	move := kind.MoveCost(c.Instance, c.Search())
	single := optima * (2e-5 + 8e-9*n*n + move)
	pairs := math.Pow(min(optima, mostPaired), 2) * (3e-8 + 5e-12*n*n)
	return single + pairs + min(optima, float64(c.Int("ds_limit")))*2*n*move
}
