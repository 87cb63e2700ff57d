package main

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

const usualSize, paperRuns = 300, 2500

var usualSearch = search.Config{Temperature: 5, Iterations: 5000, Polish: true}

// shop makes lists of orders for an instance.
type shop struct{ *flowshop.Instance }

func shopOf(name string) shop {
	return shop{must(instances.Load(name, instances.Options{}))[0].Instance}
}

func several(count int, next func() []int) [][]int {
	orders := make([][]int, count)
	for i := range orders {
		orders[i] = next()
	}
	return orders
}

func (s shop) makespan(order []int) int { return s.Value(flowshop.Makespan, order) }

func (s shop) random(count int, random *rng.Source) [][]int {
	return several(count, func() []int { return perm.Random(s.Jobs(), random) })
}

func (s shop) searched(config search.Config, count int, random *rng.Source) [][]int {
	searcher := must(search.New(s.Instance, config))
	return several(count, func() []int { return searcher.Run(perm.Random(s.Jobs(), random), random).Order })
}

func (s shop) optima(count int, random *rng.Source) [][]int {
	return s.searched(usualSearch, count, random)
}

// improved makes only so many improving moves from each random order.
func (s shop) improved(moves int, random *rng.Source) [][]int {
	searcher, made := must(search.New(s.Instance, search.Config{})), 0
	searcher.OnMove = func(*search.Walker, int) { made++ }
	searcher.Stop = func() bool { return made >= moves }
	return several(usualSize, func() []int {
		made = 0
		return searcher.Descend(perm.Random(s.Jobs(), random), random).Order
	})
}

// trajectory takes a snapshot of one Metropolis search at every so many moves.
func (s shop) trajectory(count, every int, temperature float64, random *rng.Source) (orders [][]int) {
	searcher := must(search.New(s.Instance, search.Config{Temperature: temperature, Iterations: count * every, Unit: search.Moves}))
	searcher.OnMove = func(walker *search.Walker, moves int) {
		if moves%every == 0 {
			orders = append(orders, slices.Clone(walker.Order()))
		}
	}
	searcher.Run(perm.Random(s.Jobs(), random), random)
	return orders
}

// chain lists the local optima that one search falls into as it goes.
func (s shop) chain(count, every int, random *rng.Source) [][]int {
	orders := s.trajectory(count, every, usualSearch.Temperature, random)
	searcher := must(search.New(s.Instance, search.Config{}))
	for i, order := range orders {
		orders[i] = searcher.Descend(order, random).Order
	}
	return orders
}

// inTurns lists the chains of several searches, one order of each at a time.
func (s shop) inTurns(searches int, random *rng.Source) (orders [][]int) {
	const every = 5
	var chains [][][]int
	for range searches {
		chains = append(chains, s.chain(usualSize/searches, every, random))
	}
	for turn := range usualSize / searches {
		for _, chain := range chains {
			orders = append(orders, chain[turn])
		}
	}
	return orders
}

func (s shop) bestFirst(orders [][]int) [][]int {
	slices.SortStableFunc(orders, func(a, b []int) int { return s.makespan(a) - s.makespan(b) })
	return orders
}

// jittered makes so many random moves, each over at most reach places, from one centre.
func jittered(centre []int, count, moves, reach int, random *rng.Source) [][]int {
	return several(count, func() []int {
		order := slices.Clone(centre)
		for range moves {
			from := random.Below(len(order))
			to := min(max(from+random.Below(2*reach+1)-reach, 0), len(order)-1)
			perm.Move{From: from, To: to}.Apply(order)
		}
		return order
	})
}

// elongated sorts the jobs by Gaussian positions, which vary most along one random direction.
// along and across are standard deviations, in places.
func elongated(jobs, count int, along, across float64, random *rng.Source) [][]int {
	normal := rand.New(random).NormFloat64
	direction, positions := make([]float64, jobs), make([]float64, jobs)
	for job := range direction {
		direction[job] = normal()
	}
	return several(count, func() []int {
		shift := along * normal()
		for job := range positions {
			positions[job] = float64(job) + shift*direction[job] + across*normal()
		}
		return sortedBy(positions)
	})
}

func sortedBy(positions []float64) []int {
	return slices.SortedFunc(slices.Values(perm.Identity(len(positions))), func(a, b int) int { return cmp.Compare(positions[a], positions[b]) })
}

// arc is a long curved cloud of even density: the jobs' positions turn from one random order towards another, and beyond.
// across is its thickness, as a share of the positions' own spread.
func arc(jobs, count int, degrees, across float64, random *rng.Source) [][]int {
	normal := rand.New(random).NormFloat64
	first, second, positions := make([]float64, jobs), make([]float64, jobs), make([]float64, jobs)
	for job := range jobs {
		first[job], second[job] = normal(), normal()
	}
	return several(count, func() []int {
		sin, cos := math.Sincos(random.Unit() * degrees * math.Pi / 180)
		for job := range positions {
			positions[job] = cos*first[job] + sin*second[job] + across*normal()
		}
		return sortedBy(positions)
	})
}

// clouds jitters a random centre for each size, and tells each order's cloud.
func clouds(jobs int, sizes []int, random *rng.Source) (orders [][]int, cloudOf []int) {
	const moves, reach = 12, 2
	for cloud, size := range sizes {
		orders = append(orders, jittered(perm.Random(jobs, random), size, moves, reach, random)...)
		cloudOf = append(cloudOf, slices.Repeat([]int{cloud}, size)...)
	}
	return orders, cloudOf
}

// scrambled makes so many shifts or swaps, between any two places, from the order 1..n.
func scrambled(jobs, count, moves int, swap bool, random *rng.Source) [][]int {
	return several(count, func() []int {
		order := perm.Identity(jobs)
		for range moves {
			perm.Move{From: random.Below(jobs), To: random.Below(jobs), Swap: swap}.Apply(order)
		}
		return order
	})
}

// fragments cuts one random order at random places, and puts the pieces together in any sequence.
func fragments(jobs, count int, random *rng.Source) [][]int {
	const cutShare = 0.6
	whole := perm.Random(jobs, random)
	return several(count, func() []int {
		pieces := [][]int{{whole[0]}}
		for _, job := range whole[1:] {
			if random.Unit() < cutShare {
				pieces = append(pieces, nil)
			}
			pieces[len(pieces)-1] = append(pieces[len(pieces)-1], job)
		}
		rng.Shuffle(random, pieces)
		return slices.Concat(pieces...)
	})
}
