// Package atlas asks, instance by instance, whether a stronger valley means that
// MSXF adds more to the GA.
package atlas

import (
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/ga"
)

// proposalsAJob is the paper's 5,000 for 20 jobs.
const proposalsAJob = 250

var (
	iterations = kind.Parameter[int]{Traits: kind.Traits{
		Name: kind.Iterations.Name, Help: "L, the proposals of one such search", Min: 1, Max: 1e12, Auto: "250 a job, as in the paper",
	}}
	gaRuns = kind.Parameter[int]{
		Traits:  kind.Traits{Name: "ga_runs", Help: "runs of the GA with MSXF, and as many without", Min: 1, Max: 1e5, AfterRuns: true},
		Default: 10,
	}
	generations = kind.Parameter[int]{
		Traits: kind.Traits{Name: "generations", Help: "the children in one of them", Min: 1, Max: 1e9}, Default: 200,
	}
	gaIterations = kind.Parameter[int]{
		Traits: kind.Traits{Name: "ga_iterations", Help: "the accepted moves that make a child", Min: 1, Max: 1e9}, Default: 200,
	}
	gaTemperature = kind.Parameter[float64]{Traits: kind.Traits{
		Name: "ga_temperature", Help: "the temperature of the GA" + kind.InFileUnits, Max: 1e15, AfterRuns: true, Later: true,
		Auto: "as in solve; null in the tables where the size of the times has not raised it",
	}}
)

var (
	withColumn    = column.Float("mean_with_msxf", "the mean result of the GA")
	withoutColumn = column.Float("mean_without_msxf", "its mean result with crossover_rate 0, after as many moves")
	gainColumn    = column.Float("msxf_gain_percent", "how much lower the first is, as a percentage of the second")
	pColumn       = column.Float("p_msxf", "the two-sided Mann-Whitney p-value of that difference")

	msxfColumn = column.Bool("msxf", "whether it used MSXF")
	gaTable    = column.Table("ga_runs", "a run of the GA",
		kind.RunColumn, msxfColumn, kind.ValueColumn.As("the best value found"), kind.PermutationColumn)
)

// Experiment is a landscape, and the GA with and without MSXF.
var Experiment = &kind.Experiment{
	Name: "atlas",
	Parameters: append(kind.Declare(landscape.Runs.With(300), iterations, kind.Temperature, kind.Polish.With(true),
		kind.Neighborhood, kind.Objective, kind.Constraint, gaRuns, generations, gaIterations, gaTemperature), landscape.AnalysisParameters...),
	Resolve: resolve, ResolveEarlier: resolveEarlier,
	Tasks: tasks, Finish: finish, FinishCost: landscape.FinishCost, Bulk: landscape.Bulk,
	Revision: landscape.Revision, Draw: draw,
	Summary: column.Several{landscape.Summary, kind.Family, kind.Times{withColumn, withoutColumn}, gainColumn, pColumn},
	Tables:  slices.Concat(landscape.Tables, []tables.Schema{gaTable}),
	Brief: column.Several{landscape.Distinct, landscape.MeanOBJFN, landscape.MEANDTrend.R.Number, landscape.BESTDTrend.R.Number,
		landscape.ClusterCount, landscape.Valley, gainColumn, pColumn},
	Metrics: kind.MetricsOf(landscape.MEANDTrend.R, gainColumn), Finding: landscape.Valley,
}

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	iterations.Fill(s, proposalsAJob*instance.Jobs())
	scaled := ga.ScaledDefaults(instance.Instance, s.Objective()).Search.Temperature
	if gaTemperature.IsSet(s) {
		s[gaTemperature.Name] = instance.Unit.Implied().Scaled(gaTemperature.Of(s))
	} else if scaled != ga.Defaults(instance.Instance, s.Objective()).Search.Temperature {
		gaTemperature.Fill(s, scaled)
	}
	return landscape.Resolve(instance, s)
}

func resolveEarlier(instance *instances.Instance, s kind.Settings) ([]string, error) {
	isUnsaid := !gaTemperature.IsSet(s)
	notes, err := resolve(instance, s)
	if isUnsaid {
		_, remarks := kind.EarlierGATemperature(instance, s.Objective())
		notes = append(notes, remarks...)
		delete(s, gaTemperature.Name)
	}
	return notes, err
}

func tasks(c *kind.Case) []kind.Task {
	return slices.Concat(landscape.Tasks(c), gaTasks(c, true), gaTasks(c, false))
}

func gaTasks(c *kind.Case, msxf bool) []kind.Task {
	config, purpose := ga.Defaults(c.Instance.Instance, c.Objective()), "with"
	config.Generations = generations.Of(c)
	config.Search.Iterations = gaIterations.Of(c)
	config.Search.Neighborhood = kind.Neighborhood.Of(c)
	if !msxf {
		config.CrossoverRate, purpose = 0, "without"
	}
	// The sample is shared among the GA's temperatures, so the case's own key leaves them out.
	key := purpose
	if gaTemperature.IsSet(c) {
		config.Search.Temperature = gaTemperature.Of(c)
		key += fmt.Sprint(" at ", config.Search.Temperature)
	}
	cost := float64(config.Generations+config.Population) * kind.SearchCost(c.Instance, config.Search)
	return c.Batches(key, gaRuns.Of(c), cost, func(work *kind.Work, first, end int) error {
		for number := first; number < end; number++ {
			run := solver.NewRun(work, c.Instance.Instance, c.Objective())
			if err := ga.Solve(run, config, c.Random(purpose, number)); err != nil {
				return err
			}
			work.Add(gaTable, kind.RunColumn.Is(number+1), msxfColumn.Is(msxf), kind.ValueColumn.Is(run.Value()), kind.Permutation(run.Best().Order))
		}
		return nil
	})
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	row, err := landscape.Finish(work, c, parts)
	if row == nil {
		return nil, err
	}
	runs, err := parts.All(gaTable)
	if err != nil {
		return nil, err
	}
	work.AddAll(runs)
	values := map[bool][]float64{}
	for i, msxf := range msxfColumn.All(runs) {
		values[msxf] = append(values[msxf], kind.ValueColumn.Float(runs, i))
	}
	with, without := values[true], values[false]
	column.Set(row, kind.Family.Is(c.Instance.Family), withColumn.Is(stats.Mean(with)), withoutColumn.Is(stats.Mean(without)),
		gainColumn.Is(gainPercent(stats.Mean(with), stats.Mean(without))), pColumn.Is(stats.MannWhitney(with, without).P))
	return row, nil
}

// gainPercent is NaN, and so null, where the runs without MSXF leave no tardiness.
func gainPercent(with, without float64) float64 {
	if without == 0 {
		return math.NaN()
	}
	return 100 * (1 - with/without)
}
