package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

const level = 0.05

var ta011, ta021, ta051, ta091 = shopOf("ta011"), shopOf("ta021"), shopOf("ta051"), shopOf("ta091")

func trendOnNothing() section {
	s := section{
		title: "The test of MEAND, where nothing is there",
		text: "`p_meand` should be at most 0.05 in 5% of the samples or fewer. The last column shows why it does not shuffle\n" +
			"the values over fixed distances.",
		columns: []string{"`p_meand` <= 0.05", "Interval misses 0", "Called a valley", "A shuffle test fires"},
	}
	add := func(data string, samples, quick int, distance perm.Distance, draw func(*rng.Source) valley.Sample) {
		s.rows = append(s.rows, trials(data, samples, quick, func(random *rng.Source) []bool {
			sample := draw(random)
			sample.Distance = distance
			e := examine(sample, random)
			return []bool{e.Whole.P() <= level, !estimateOf(e.Whole).covers(0), e.Judge().Finding.IsValley(),
				stats.Randomization(e.MEAND, e.Values, random) <= level}
		}, atMost(level), atMost(1.5*level), atMost(0.01)))
	}
	randomOrders := func(s shop, count int) func(*rng.Source) valley.Sample {
		return func(random *rng.Source) valley.Sample { return s.sample(s.random(count, random)) }
	}
	for _, distance := range perm.Distances() {
		add("Random orders of ta011, by "+string(distance), 1000, 40, distance, randomOrders(ta011, usualSize))
	}
	add("30 random orders of ta011", 1000, 400, perm.Precedence, randomOrders(ta011, 30))
	add("2,500 random orders of ta011", 200, 0, perm.Precedence, randomOrders(ta011, 2500))
	add("Random orders of ta051", 1000, 0, perm.Precedence, randomOrders(ta051, usualSize))
	add("Optima of ta011 with their values shuffled", 400, 0, perm.Precedence, func(random *rng.Source) valley.Sample {
		return shuffled(ta011.sample(ta011.optima(usualSize, random)), usualSize, random)
	})
	return s
}

func impostors() section {
	s := section{
		title: "Samples that pass for a valley",
		text: "None of these is a sample of independent optima with a trend, yet most have a high r. The clouds are made up:\n" +
			"they are taken to be local optima, and each is worse than the one before, with no trend inside it.",
		columns: []string{"Called a valley", "Undecided", "Absent", "r >= 0.3"},
	}
	add := func(data string, quick int, draw func(*rng.Source) valley.Sample) {
		s.rows = append(s.rows, trials(data, 200, quick, func(random *rng.Source) []bool {
			e := examine(draw(random), random)
			finding := e.Judge().Finding
			return []bool{finding.IsValley(), finding == valley.Undecided, finding == valley.Absent, e.Whole.R >= 0.3}
		}, atMost(0.01)))
	}
	for _, moves := range []int{5, 12} {
		add(fmt.Sprintf("ta011, %d improving moves from random orders", moves), 10, func(random *rng.Source) valley.Sample {
			return ta011.file(ta011.improved(moves, random), random)
		})
	}
	add("ta091, 100 polished searches of 200 proposals", 0, func(random *rng.Source) valley.Sample {
		return ta091.sample(ta091.searched(search.Config{Temperature: 5, Iterations: 200, Polish: true}, 100, random))
	})
	add("ta021, a blind walk", 10, func(random *rng.Source) valley.Sample {
		return ta021.file(ta021.trajectory(usualSize, 1, 1e9, random), random)
	})
	add("ta011, snapshots of one search, shuffled", 10, func(random *rng.Source) valley.Sample {
		orders := ta011.trajectory(usualSize, 2, 5, random)
		rng.Shuffle(random, orders)
		return ta011.file(orders, random)
	})
	add("ta011, the optima along one search", 10, func(random *rng.Source) valley.Sample {
		return ta011.file(ta011.chain(usualSize, 5, random), random)
	})
	add("ta021, the optima along 10 searches, in turns", 10, func(random *rng.Source) valley.Sample {
		return ta021.file(ta021.inTurns(10, random), random)
	})
	add("ta011, 200 optima with shuffled values and 100 random orders", 6, func(random *rng.Source) valley.Sample {
		optima := ta011.optima(200, random)
		distinct := ta011.sample(optima).Orders.Len()
		return shuffled(ta011.sample(append(optima, ta011.random(100, random)...)), distinct, random)
	})
	for _, sizes := range [][]int{{200, 100}, {290, 10}, {45, 25}, {180, 80, 40}, {30, 20, 15}, {40, 30, 25, 20, 20, 15, 15, 10}} {
		add(fmt.Sprintf("Clouds of %v orders", sizes), 20, func(random *rng.Source) valley.Sample { return terraces(sizes, random) })
	}
	return s
}

// measured is what one sample of real optima gives.
type measured struct {
	meand, core, bestd estimate
	finding            valley.Finding
}

func (s shop) measure(runs int, distance perm.Distance, references *perm.Set, random *rng.Source) measured {
	sample := s.sample(s.optima(runs, random))
	sample.Distance = distance
	e := examine(sample, random)
	m := measured{meand: estimateOf(e.Whole), core: estimateOf(e.Core), finding: e.Judge().Finding}
	bestd, _ := analysis.Nearest(context.Background(), sample.Orders, references, distance)
	m.bestd.value = stats.Pearson(kind.Floats(bestd), sample.Values)
	m.bestd.low, m.bestd.high = stats.Bootstrap(kind.Floats(bestd), sample.Values, random)
	return m
}

var coverageColumns = []string{"`r_meand` covers", "`r_bestd` covers", "Strong", "Weak", "Absent", "`r_core` covers", "Covers r of 2,500 runs"}

func coverage(data string, s shop, distance perm.Distance, samples, quick int) row {
	return counted(data, samples, quick, func(samples int) []int {
		random, references := rng.New(1), perm.NewSet(s.Jobs())
		large := s.sample(s.optima(paperRuns, random))
		references.Add(large.Orders.At(slices.Index(large.Values, slices.Min(large.Values)), nil))
		largeR := stats.Pearson(analysis.MeanDistances(context.Background(), large.Orders, distance, random), large.Values)

		all := repeat(data, samples, func(random *rng.Source) measured { return s.measure(usualSize, distance, references, random) })
		var outcomes [][]bool
		for _, m := range all {
			outcomes = append(outcomes,
				[]bool{m.finding == valley.Strong, m.finding == valley.Weak, m.finding == valley.Absent, m.meand.covers(largeR)})
		}
		counts := tally(outcomes)
		return []int{
			covering(all, func(m measured) estimate { return m.meand }), covering(all, func(m measured) estimate { return m.bestd }),
			counts[0], counts[1], counts[2], covering(all, func(m measured) estimate { return m.core }), counts[3],
		}
	}, []target{atLeast(0.9), atLeast(0.9), anything, anything, atMost(0.05), atLeast(0.9)})
}

func realValleys() section {
	s := section{
		title: "Real optima",
		text: "An interval covers if it holds the mean of its statistic over all the samples, which it should in 95%. What is not\n" +
			"strong, weak or absent is undecided. The last column is lower for a reason: repeated optima count once, so\n" +
			"r itself changes with the number of runs. An interval speaks of samples of its own size.",
		columns: coverageColumns, total: "All",
	}
	for number := 11; number <= 30; number++ {
		name, quick := fmt.Sprintf("ta%03d", number), 0
		if number == 21 {
			quick = 40
		}
		s.rows = append(s.rows, coverage(name, shopOf(name), perm.Precedence, 200, quick))
	}
	return s
}

func otherDistances() section {
	s := section{title: "Real optima, by the other distances", text: "The same, for ta021.", columns: coverageColumns}
	for _, distance := range perm.Distances()[1:] {
		r := coverage(string(distance), ta021, distance, 200, 0)
		r.targets = r.targets[:2] // some distances do show no valley
		s.rows = append(s.rows, r)
	}
	return s
}
