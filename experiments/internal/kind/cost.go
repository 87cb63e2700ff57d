package kind

import (
	"math"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/search"
)

// These estimates divide runs into tasks, so changing one makes half-done folders repeat their work.
// float64(a*b) keeps arm64 from fusing a product with a sum, so that every machine gets the same bits.

// MoveCost estimates the seconds that it takes to evaluate a neighbourhood and
// move. The constants were fitted to Taillard's instances.
func MoveCost(instance *instances.Instance, config search.Config) float64 {
	const (
		fixed       = 0.25e-6
		perCell     = 0.9e-9   // heads and tails
		perShift    = 0.055e-9 // for each cell and each distance
		perSwapCell = 1e-9
		perTourJob  = 30e-9
	)
	n, m := float64(instance.Jobs()), float64(instance.Machines())
	cost := fixed + float64(m*n*(perCell+float64(n*perShift)))
	switch {
	case (flowshop.Problem{Instance: instance.Instance, Objective: config.Objective}).IsTour():
		return fixed + float64(n*perTourJob)
	case config.Neighborhood == search.AdjacentSwap:
		return fixed + float64(m*n*perSwapCell)
	case config.Objective.IsSum(), config.Neighborhood == search.Swap, config.Neighborhood == search.Stretch:
		return cost * math.Sqrt(n)
	case config.Neighborhood == search.Insert, config.Neighborhood == search.Blocks:
		return cost * 2
	}
	return cost
}

// SearchCost estimates the seconds of one local search.
func SearchCost(instance *instances.Instance, config search.Config) float64 {
	const (
		setup = 2e-6
		// Of the proposals this share is accepted or, on large instances, so many in n.
		acceptedShare, acceptedInN = 0.07, 10
		// A descent takes about so many moves after a search of the default length.
		polishMoves = 3
	)
	moves := float64(config.Iterations)
	switch {
	case config.Method == search.FirstDescent, config.Method == search.BestDescent:
		moves = float64(instance.Jobs())
	case config.Unit != search.Moves && config.Method != search.Tabu:
		moves = float64(moves * min(acceptedShare, acceptedInN/float64(instance.Jobs())))
	}
	if config.Polish {
		moves += polishMoves
	}
	return setup + float64(moves*MoveCost(instance, config))
}
