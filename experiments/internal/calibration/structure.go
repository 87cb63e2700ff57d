package main

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// jobs is the length of the made-up orders.
const jobs = 20

type madeCloud struct {
	how  string
	draw func(*rng.Source) [][]int
}

func singleClouds(size int) []madeCloud {
	return []madeCloud{
		{"random orders", func(random *rng.Source) [][]int { return ta011.random(size, random) }},
		{"8 steps of a job from one order", func(random *rng.Source) [][]int { return jittered(perm.Identity(jobs), size, 8, 1, random) }},
		{"3 shifts from one order", func(random *rng.Source) [][]int { return scrambled(jobs, size, 3, false, random) }},
		{"3 swaps from one order", func(random *rng.Source) [][]int { return scrambled(jobs, size, 3, true, random) }},
		{"Gaussian positions", func(random *rng.Source) [][]int { return elongated(jobs, size, 1, 4, random) }},
		{"elongated Gaussian positions", func(random *rng.Source) [][]int { return elongated(jobs, size, 3, 1.5, random) }},
	}
}

func clusters() section {
	s := section{
		title: "Clusters",
		text: "A single cloud should be split in at most 1% of the samples. The test is cautious, and misses a cluster of fewer\n" +
			"than about 30 orders. It looks along straight lines, so a curved cloud that crowds at both ends is split more often.",
		columns: []string{"At least 2", "At least 3"},
	}
	distance := perm.Precedence
	add := func(data string, samples, quick int, draw func(*rng.Source) [][]int, targets ...target) {
		by := distance
		s.rows = append(s.rows, trials(data, samples, quick, func(random *rng.Source) []bool {
			sample := sampleOf(draw(random), func(int) float64 { return 0 })
			sample.Distance = by
			count := len(examine(sample, random).Clusters)
			return []bool{count >= 2, count >= 3}
		}, targets...))
	}
	single := atMost(analysis.ClusterLevel)
	for _, size := range []struct{ orders, samples, quick int }{{usualSize, 1000, 60}, {2500, 200, 3}} {
		for _, cloud := range singleClouds(size.orders) {
			add(fmt.Sprintf("One cloud of %d: %s", size.orders, cloud.how), size.samples, size.quick, cloud.draw, single)
		}
	}
	for _, size := range []int{usualSize, 1500} {
		for _, shape := range []struct {
			name   string
			across float64
		}{{"thin", 0.25}, {"thick", 0.75}} {
			add(fmt.Sprintf("One cloud of %d: even along a %s arc of 150 degrees", size, shape.name), 200, 6000/size, func(random *rng.Source) [][]int {
				return arc(jobs, size, 150, shape.across, random)
			}, single)
		}
	}
	add("A cloud of 300 along an arc, crowded at both ends", 200, 0, func(random *rng.Source) [][]int {
		return elongated(jobs, usualSize, 15, 1.5, random)
	})
	addPlanted := func(sizes []int, targets ...target) {
		add(fmt.Sprintf("Clouds of %v orders", sizes), 200, 20, func(random *rng.Source) [][]int {
			orders, _ := clouds(jobs, sizes, random)
			return orders
		}, targets...)
	}
	addPlanted([]int{200, 100}, atLeast(0.95), single)
	addPlanted([]int{270, 30}, anything, single)
	addPlanted([]int{290, 10}, anything, single)
	addPlanted([]int{120, 100, 80}, atLeast(0.95), atLeast(0.9))
	add("Optima of ta021", 200, 10, func(random *rng.Source) [][]int { return ta021.optima(usualSize, random) }, atLeast(0.9))
	add("Optima of ta011, 2,500 runs", 40, 2, func(random *rng.Source) [][]int { return ta011.optima(2500, random) }, atLeast(0.8))
	add("Optima of ta030, 2,500 runs", 40, 0, func(random *rng.Source) [][]int { return shopOf("ta030").optima(2500, random) }, atLeast(0.9))

	distance = perm.Adjacency
	for _, cloud := range singleClouds(usualSize) {
		add("By adjacency, one cloud of 300: "+cloud.how, 1000, 20, cloud.draw, single)
	}
	add("By adjacency, one cloud of 300: the same fragments in any sequence", 1000, 20, func(random *rng.Source) [][]int {
		return fragments(jobs, usualSize, random)
	}, single)
	twoSets := func(random *rng.Source) [][]int {
		return append(fragments(50, 200, random), fragments(50, 100, random)...)
	}
	add("By adjacency, [200 100] orders of two sets of fragments", 200, 10, twoSets, atLeast(0.95), single)
	distance = perm.Precedence
	add("The same by precedence alone", 200, 0, twoSets)
	return s
}

func sequences() section {
	s := section{
		title:   "Dependent orders",
		text:    "`analyze` should call independent runs dependent in at most 1% of the files. It cannot see through a shuffle,\nand a file that is sorted worst first looks like an improving search.",
		columns: []string{"Called dependent"},
	}
	add := func(data string, quick int, want target, draw func(*rng.Source) [][]int) {
		s.rows = append(s.rows, trials(data, 200, quick, func(random *rng.Source) []bool {
			return []bool{ta011.file(draw(random), random).IsDependent()}
		}, want))
	}
	optima := func(random *rng.Source) [][]int { return ta011.optima(usualSize, random) }
	add("Independent optima of ta011", 10, atMost(0.01), optima)
	add("The same, best first", 10, atMost(0.01), func(random *rng.Source) [][]int { return ta011.bestFirst(optima(random)) })
	add("The same, worst first", 0, anything, func(random *rng.Source) [][]int {
		orders := ta011.bestFirst(optima(random))
		slices.Reverse(orders)
		return orders
	})
	add("The same, sorted job by job", 5, atMost(0.01), func(random *rng.Source) [][]int {
		return slices.SortedFunc(slices.Values(optima(random)), slices.Compare)
	})
	for _, every := range []int{5, 50} {
		add(fmt.Sprintf("The optima along one search, every %d moves", every), 10, atLeast(0.95), func(random *rng.Source) [][]int {
			return ta011.chain(usualSize, every, random)
		})
	}
	add("Those of every 5 moves, best first", 10, atLeast(0.8), func(random *rng.Source) [][]int {
		return ta011.bestFirst(ta011.chain(usualSize, 5, random))
	})
	add("Those of every 5 moves, shuffled", 0, anything, func(random *rng.Source) [][]int {
		orders := ta011.chain(usualSize, 5, random)
		rng.Shuffle(random, orders)
		return orders
	})
	add("The optima along 10 searches, in turns", 10, atLeast(0.95), func(random *rng.Source) [][]int { return ta011.inTurns(10, random) })
	return s
}
