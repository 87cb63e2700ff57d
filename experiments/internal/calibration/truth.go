package main

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// smallShops are the instances whose census is the truth.
const smallShops = 10

func smallShop(i int) string { return fmt.Sprintf("uniform-9x10-s%d", i%smallShops+1) }

// censuses returns the summary of each small shop, when it is first asked.
func censuses(settings map[string]any) func(shop int) *tables.Table {
	rows := make([]func() *tables.Table, smallShops)
	for i := range rows {
		rows[i] = sync.OnceValue(func() *tables.Table { return replicated("census", smallShop(i), 1, settings) })
	}
	return func(shop int) *tables.Table { return rows[shop%smallShops]() }
}

// cellOf reads the summary of one case, with NaN for null.
func cellOf(summary *tables.Table, name string) float64 {
	return column.Float(name, "").Float(summary, 0)
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func onlyIf(holds bool, value float64) float64 {
	if holds {
		return value
	}
	return math.NaN()
}

func samplesAgainstTruth() section {
	s := section{
		title: "Samples against the census",
		text: "Ten instances of 9 x 10, with some hundreds of local optima each, whose [census](census.md) is the truth. The cells are means.\n" +
			"Descents approach it. Chao's estimate is far too low while many optima are hit only once, so `estimated_optima` is then\n" +
			"withheld. Deep searches end at a few of the best optima however often they run: their statistics describe the\n" +
			"search, and are no estimates of the census's. They get no `estimated_optima`.",
		columns: []string{"Share of the optima found", "Chao1 / true number", "`estimated_optima` given", "It / true number",
			"Error of `r_meand`", "Finds the optimum", "Undecided"},
	}
	truthOf := censuses(nil)
	add := func(name string, config search.Config, runs, quick int, targets ...target) {
		data := fmt.Sprintf("%s, %d runs", name, runs)
		s.rows = append(s.rows, averaged(data, 50, quick, func(i int, random *rng.Source) []float64 {
			instance, truth := shopOf(smallShop(i)), truthOf(i)
			orders := instance.searched(config, runs, random)
			_, hits := group.By(orders, perm.Format)
			counts := group.Map(hits, func(same [][]int) int { return len(same) })
			chao, _ := analysis.Richness(counts)
			e, all, isGiven := examine(instance.sample(orders), random), cellOf(truth, "local_optima"), analysis.IsRichnessSettled(counts)
			isGiven = isGiven && config.Method == search.BestDescent
			isDecided := len(e.Judge().Doubts) == 0
			return []float64{float64(len(counts)) / all, chao / all, oneIf(isGiven), onlyIf(isGiven, chao/all),
				onlyIf(isDecided, math.Abs(e.Whole.R-cellOf(truth, "r_meand"))),
				oneIf(slices.Min(e.Values) == cellOf(truth, "best_value")), oneIf(!isDecided)}
		}, targets...))
	}
	descent := search.Config{Method: search.BestDescent}
	add("Best descent", descent, 100, 2, anything, target{0.1, 0.7})
	add("Best descent", descent, 1000, 0)
	add("Best descent", descent, 10_000, 2, atLeast(0.7), target{0.8, 1.1}, atLeast(0.9), target{0.8, 1.1}, atMost(0.1))
	add("Best descent", descent, 100_000, 0, atLeast(0.9), target{0.95, 1.05}, atLeast(1), target{0.95, 1.05}, atMost(0.03))
	add("Metropolis search", usualSearch, 1000, 0)
	add("Tabu search of 180 moves", search.Config{Method: search.Tabu, Iterations: 180, Polish: true}, 1000, 0)
	return s
}

func networksAgainstTruth() section {
	errors := []string{"best_value_share", "sink_strength", "neutral_share", "clustering", "assortativity", "value_assortativity"}
	s := section{
		title: "Networks against the census",
		text: "The same instances, with best descents, kicks of one shift and patience 300. The last six columns are the mean of the sample's\n" +
			"value less the census's. The funnels, `best_value_share` and `sink_strength` are right on average from 100 runs on. The runs take few of\n" +
			"the edges, so the last four measures are far off: compare them only between samples of one size.",
		columns: append([]string{"Share of the nodes", "Share of the edges", "`funnels` given", "It is right"},
			group.Map(errors, func(name string) string { return "`" + name + "`" })...),
	}
	for _, problem := range [][2]string{{"makespan", "representative"}, {"flowtime", "adjacent-swap"}} {
		truthOf := censuses(map[string]any{"objective": problem[0], "neighborhood": problem[1]})
		add := func(runs, quick int, targets ...target) {
			settings := map[string]any{"objective": problem[0], "neighborhood": problem[1], "search": "best-descent", "kick": 1, "patience": 300, "runs": runs}
			data := fmt.Sprintf("The %s by %s, %d runs", problem[0], problem[1], runs)
			s.rows = append(s.rows, averaged(data, smallShops, quick, func(i int, _ *rng.Source) []float64 {
				sample, truth := replicated("network", smallShop(i), 1, settings), truthOf(i)
				ratio := func(name string) float64 { return cellOf(sample, name) / cellOf(truth, name) }
				isGiven := sample.Cell(0, "funnels") != nil
				return append([]float64{ratio("nodes"), ratio("edges"), oneIf(isGiven), onlyIf(isGiven, oneIf(ratio("funnels") == 1))},
					group.Map(errors, func(name string) float64 { return cellOf(sample, name) - cellOf(truth, name) })...)
			}, targets...))
		}
		near := target{-0.08, 0.08}
		add(10, 0)
		add(100, 2, anything, anything, anything, atLeast(0.7), near, near)
		add(1000, 0, anything, anything, atLeast(0.9), atLeast(0.8), near, near)
	}
	return s
}
