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
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/search"
)

// The GA is built on Metropolis search, so another sampler does not repeat it.
func hasGA(s kind.Settings) bool { return kind.Search.Of(s) == search.Metropolis }

var (
	gaRuns = kind.Parameter[int]{
		Traits: kind.Traits{
			Name: "ga_runs", Help: "runs of the GA with MSXF, and as many with its placebo and without either", Min: 1, Max: 1e5,
			AfterRuns: true, Applies: hasGA,
		},
		Default: 10,
	}
	generations = kind.Parameter[int]{
		Traits: kind.Traits{Name: "generations", Help: "the children in one of them", Min: 1, Max: 1e9, Applies: hasGA}, Default: 200,
	}
	gaIterations = kind.Parameter[int]{
		Traits: kind.Traits{Name: "ga_iterations", Help: "the accepted moves that make a child", Min: 1, Max: 1e9, Applies: hasGA}, Default: 200,
	}
	gaTemperature = kind.Parameter[float64]{Traits: kind.Traits{
		Name: "ga_temperature", Help: "the temperature of the GA" + kind.InFileUnits, Max: 1e15, AfterRuns: true, Later: true,
		Auto: "as in solve; null in the tables where the size of the times has not raised it", Applies: hasGA,
	}}

	gaParameters = kind.Declare(gaRuns, generations, gaIterations, gaTemperature)
)

var (
	withColumn    = column.Float("mean_with_msxf", "the mean result of the GA")
	withoutColumn = column.Float("mean_without_msxf", "its mean result with crossover_rate 0, after as many moves")
	gainColumn    = column.Float("msxf_gain_percent", "how much lower the first is, as a percentage of the second")
	pColumn       = column.Float("p_msxf", "the two-sided Mann-Whitney p-value of that difference, not corrected for other tests")
	gaGain        = gainColumns("ga", "how much lower the GA ends with MSXF than with the placebo")

	msxfColumn = column.Bool("msxf", "whether it used MSXF")
	gaValue    = kind.ValueColumn.As("the best value found")
	gaTable    = column.Table("ga_runs", "a run of the GA", kind.RunColumn, msxfColumn, gaValue, kind.PermutationColumn)

	placeboTable = column.Table("placebo_runs", "a run of the GA with the placebo, from the first members of that run with MSXF",
		kind.RunColumn, gaValue, kind.PermutationColumn)
)

func resolveGATemperature(instance *instances.Instance, s kind.Settings) {
	scaled := ga.ScaledDefaults(instance.Instance, s.Objective()).Search.Temperature
	if gaTemperature.IsSet(s) {
		s[gaTemperature.Name] = instance.Unit.Implied().Scaled(gaTemperature.Of(s))
	} else if scaled != ga.Defaults(instance.Instance, s.Objective()).Search.Temperature {
		gaTemperature.Fill(s, scaled)
	}
}

// The arms, as the keys of their tasks name them.
const withMSXF, withoutMSXF, withPlacebo = "with", "without", "placebo"

func gaTasks(c *kind.Case) []kind.Task {
	return slices.Concat(armTasks(c, withMSXF), armTasks(c, withoutMSXF), armTasks(c, withPlacebo))
}

func armTasks(c *kind.Case, arm string) []kind.Task {
	config := ga.Defaults(c.Instance.Instance, c.Objective())
	config.Generations = generations.Of(c)
	config.Search.Iterations = gaIterations.Of(c)
	config.Search.Neighborhood = kind.Neighborhood.Of(c)
	stream, table := arm, gaTable
	switch arm {
	case withoutMSXF:
		config.CrossoverRate = 0
	case withPlacebo:
		config.Placebo = true
		stream, table = withMSXF, placeboTable
	}
	// The sample is shared among the GA's temperatures, so the case's own key leaves them out.
	key := arm
	if gaTemperature.IsSet(c) {
		config.Search.Temperature = gaTemperature.Of(c)
		key += fmt.Sprint(" at ", config.Search.Temperature)
	}
	cost := float64(config.Generations+config.Population) * kind.SearchCost(c.Instance, config.Search)
	return c.Batches(key, gaRuns.Of(c), cost, func(work *kind.Work, first, end int) error {
		for number := first; number < end; number++ {
			run := solver.NewRun(work, c.Instance.Instance, c.Objective())
			if err := ga.Solve(run, config, c.Random(stream, number)); err != nil {
				return err
			}
			work.Add(table, kind.RunColumn.Is(number+1), msxfColumn.If(arm == withMSXF, arm != withPlacebo),
				kind.ValueColumn.Is(run.Value()), kind.Permutation(run.Best().Order))
		}
		return nil
	})
}

func valuesOf(runs *tables.Table) (with, without []float64) {
	values := map[bool][]float64{}
	for i, msxf := range msxfColumn.All(runs) {
		values[msxf] = append(values[msxf], kind.ValueColumn.Float(runs, i))
	}
	return values[true], values[false]
}

// crossoverCells compares the GA with one that makes every child by plain search.
func crossoverCells(runs *tables.Table) column.Value {
	return func(row tables.Row) {
		if with, without := valuesOf(runs); with != nil {
			column.Set(row, withColumn.Is(stats.Mean(with)), withoutColumn.Is(stats.Mean(without)),
				gainColumn.Is(gainPercent(stats.Mean(with), stats.Mean(without))), pColumn.Is(stats.MannWhitney(with, without).P))
		}
	}
}

// gainPercent is NaN, and so null, where the runs without MSXF leave no tardiness.
func gainPercent(with, without float64) float64 {
	if without == 0 {
		return math.NaN()
	}
	return 100 * (1 - with/without)
}

// gaGains has one for each pair of runs.
func gaGains(runs, placebos *tables.Table) []float64 {
	with, _ := valuesOf(runs)
	return percentages(kind.ValueColumn.Floats(placebos), with)
}
