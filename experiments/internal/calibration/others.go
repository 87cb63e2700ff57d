package main

import (
	"context"
	"fmt"
	"os"

	"gonum.org/v1/gonum/floats"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/relink"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

func otherTests() section {
	s := section{
		title: "BESTD and the rank tests",
		text: "BESTD is measured here to the best of 300 further optima. It correlates with the value on random orders too, so\n" +
			"`p_bestd` is no evidence about local optima, and the verdict does not use it. The rank tests compare 20 runs on\n" +
			"ta011 with 20 more; the ties of makespans make them cautious.",
		columns: []string{"p <= 0.05"},
	}
	reference := ta011.bestFirst(ta011.optima(usualSize, rng.New(1)))[0]
	addBestd := func(data string, quick int, want target, draw func(*rng.Source) [][]int, shuffle bool) {
		s.rows = append(s.rows, trials("`p_bestd`: "+data, 200, quick, func(random *rng.Source) []bool {
			sample := ta011.sample(draw(random))
			if shuffle {
				sample = shuffled(sample, usualSize, random)
			}
			var bestd []float64
			for i := range sample.Values {
				bestd = append(bestd, float64(perm.Precedence.Between(sample.Orders.At(i, nil), reference)))
			}
			return []bool{stats.Randomization(bestd, sample.Values, random) <= level}
		}, want))
	}
	optima := func(random *rng.Source) [][]int { return ta011.optima(usualSize, random) }
	addBestd("optima of ta011 with their values shuffled", 6, atMost(level), optima, true)
	addBestd("optima of ta011", 3, atLeast(0.95), optima, false)
	addBestd("random orders of ta011", 0, anything, func(random *rng.Source) [][]int { return ta011.random(usualSize, random) }, false)

	addRanks := func(name string, test func(a, b []float64) stats.Test) {
		const runs = 20
		for _, arm := range []struct {
			data       string
			iterations int
			want       target
		}{{"the same search", usualSearch.Iterations, atMost(level)}, {"a tenth of the length", usualSearch.Iterations / 10, atLeast(0.8)}} {
			other := usualSearch
			other.Iterations = arm.iterations
			s.rows = append(s.rows, trials(name+": "+arm.data, 1000, 30, func(random *rng.Source) []bool {
				return []bool{test(ta011.makespans(ta011.optima(runs, random)), ta011.makespans(ta011.searched(other, runs, random))).P <= level}
			}, arm.want))
		}
	}
	addRanks("Mann-Whitney", stats.MannWhitney)
	addRanks("Wilcoxon", stats.Wilcoxon)
	return s
}

func (s shop) makespans(orders [][]int) (values []float64) {
	for _, order := range orders {
		values = append(values, float64(s.makespan(order)))
	}
	return values
}

func studyOf(experiment, instance string, settings map[string]any) *experiments.Study {
	study := must(experiments.NewStudy(experiment, instance))
	for name, value := range settings {
		must(name, study.Set(name, value))
	}
	return study
}

func inFolder(visit func(folder string)) {
	folder := must(os.MkdirTemp("", "calibration"))
	defer func() { _ = os.RemoveAll(folder) }()
	visit(folder)
}

func visitResults(study *experiments.Study, visit func(*experiments.Results)) {
	inFolder(func(folder string) {
		visit(must(must(experiments.NewPlan(study)).Run(context.Background(), folder, experiments.Options{TablesOnly: true})))
	})
}

// replicated runs a study, and returns its summary.
func replicated(experiment, instance string, replicates int, settings map[string]any) (summary *tables.Table) {
	study := studyOf(experiment, instance, settings)
	study.Replicates = replicates
	visitResults(study, func(results *experiments.Results) { summary = must(results.Main()) })
	return summary
}

func estimateIn(t *tables.Table, row int, name string) estimate {
	return estimate{number(t, row, name), number(t, row, name+"_low"), number(t, row, name+"_high")}
}

// coveringIn is covering for the estimates in a column.
func coveringIn(t *tables.Table, name string) int {
	return covering(perm.Identity(t.Len()), func(row int) estimate { return estimateIn(t, row, name) })
}

func networks() section {
	s := section{
		title: "Networks",
		text: "The interval of `best_funnel_share` is wide on purpose: one run more can join two funnels. On ta051 runs do not\n" +
			"meet, so the number of funnels should always be withheld.",
		columns: []string{"`best_value_share` covers", "`best_funnel_share` covers", "`funnels` withheld"},
	}
	add := func(instance string, runs, patience, samples, quick int, withheld target) {
		data := fmt.Sprintf("%s, %d runs, patience %d", instance, runs, patience)
		s.rows = append(s.rows, counted(data, samples, quick, func(samples int) []int {
			summary := replicated("network", instance, samples, map[string]any{"runs": runs, "patience": patience})
			var outcomes [][]bool
			for row := range samples {
				outcomes = append(outcomes, []bool{summary.Cell(row, "funnels") == nil})
			}
			return []int{coveringIn(summary, "best_value_share"), coveringIn(summary, "best_funnel_share"), tally(outcomes)[0]}
		}, []target{atLeast(0.9), atLeast(0.9), withheld}))
	}
	add("ta011", 100, 50, 100, 15, anything)
	add("ta011", 100, 300, 100, 0, anything)
	add("ta022", 100, 300, 100, 0, anything)
	add("ta021", 50, 2000, 40, 0, anything)
	add("ta051", 10, 50, 100, 5, atLeast(1))
	return s
}

func relinking() section {
	s := section{
		title: "Relinking",
		text: "The placebo starts from the better optimum. Where a second one takes the place of MSXF, the guide should be said to help or to harm\n" +
			"in at most 5% of the samples, and the interval should cover 0. With MSXF it should cover the mean of `gain_fair`.",
		columns: []string{"Helps", "Harms", "Interval covers"},
	}
	addPlacebos := func(data string, instance shop, pairs, iterations, samples, quick int) {
		s.rows = append(s.rows, trials(data, samples, quick, func(random *rng.Source) []bool {
			gain := instance.placeboGain(pairs, iterations, random)
			return []bool{gain.Outcome() == relink.Helps, gain.Outcome() == relink.Harms, estimate{gain.Mean, gain.Low, gain.High}.covers(0)}
		}, atMost(level/2), atMost(level/2), atLeast(0.93)))
	}
	addPlacebos("Two placebos on ta021, 100 pairs of 1,000 proposals", ta021, 100, 1000, 1000, 40)
	addPlacebos("Two placebos on ta051, 100 pairs of 1,000 proposals", ta051, 100, 1000, 200, 0)
	s.rows = append(s.rows, trials("Two GAs with the placebo, pooled over ta021..ta024 as in the atlas", 400, 0, func(random *rng.Source) []bool {
		gain := pooledPlaceboGain(random)
		return []bool{gain.Outcome() == relink.Helps, gain.Outcome() == relink.Harms, estimate{gain.Mean, gain.Low, gain.High}.covers(0)}
	}, atMost(level/2), atMost(level/2), atLeast(0.93)))
	for _, instance := range []string{"ta021", "ta051"} {
		s.rows = append(s.rows, counted("MSXF on "+instance+", 100 pairs of 1,000 proposals", 200, 0, func(samples int) []int {
			summary := replicated("relink", instance, samples, map[string]any{"runs": 100, "iterations": 1000})
			var outcomes [][]bool
			for row := range samples {
				guide := word(summary, row, "guide")
				outcomes = append(outcomes, []bool{guide == relink.Helps, guide == relink.Harms})
			}
			return append(tally(outcomes), coveringIn(summary, "gain_fair"))
		}, []target{anything, anything, atLeast(0.93)}))
	}
	return s
}

func (s shop) placeboGain(pairs, iterations int, random *rng.Source) relink.Gain {
	searcher := must(search.New(s.Instance, search.Config{Temperature: usualSearch.Temperature, Iterations: iterations}))
	var first, second []float64
	for range pairs {
		start := searcher.Run(perm.Random(s.Jobs(), random), random)
		if other := searcher.Run(perm.Random(s.Jobs(), random), random); other.Value < start.Value {
			start = other
		}
		first = append(first, float64(searcher.Placebo(start, random).Value))
		second = append(second, float64(searcher.Placebo(start, random).Value))
	}
	return relink.GainOver(first, second, nil)
}

// pooledPlaceboGain has six pairs of short runs on each instance, as percentages.
func pooledPlaceboGain(random *rng.Source) relink.Gain {
	const pairs = 6
	var first, second []float64
	for _, name := range []string{"ta021", "ta022", "ta023", "ta024"} {
		instance := shopOf(name).Instance
		config := ga.Defaults(instance, flowshop.Makespan)
		config.Population, config.Generations, config.Search.Iterations, config.Placebo = 5, 10, 50, true
		values := make([]float64, 2*pairs)
		for i := range values {
			run := solver.NewRun(context.Background(), instance, flowshop.Makespan)
			values[i] = float64(must(run, ga.Solve(run, config, random)).Value())
		}
		floats.Scale(100/stats.Mean(values[:pairs]), values)
		first, second = append(first, values[:pairs]...), append(second, values[pairs:]...)
	}
	return relink.GainOver(first, second, nil)
}
