// Package tabu solves an instance by the tabu search of package search, which is in the style of Nowicki
// and Smutnicki (1996). Their exact rules were not at hand, so its results are not theirs.
package tabu

import (
	"math"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Config holds the parameters. They and their defaults are those of search.Config.
type Config struct {
	Neighborhood      search.Neighborhood
	Tenure, JumpAfter int
}

// Solve searches from start until the run is done or an order has no neighbour, and offers every new best order.
func Solve(run *solver.Run, start []int, config Config, random *rng.Source) error {
	searcher, err := search.New(run.Instance, search.Config{
		Objective: run.Objective, Method: search.Tabu, Iterations: math.MaxInt,
		Neighborhood: config.Neighborhood, Tenure: config.Tenure, JumpAfter: config.JumpAfter,
	})
	if err != nil {
		return err
	}
	counted := 0
	searcher.Stop = run.Done
	searcher.OnMove = func(walker *search.Walker, _ int) {
		run.Count(searcher.Evaluations() - counted)
		counted = searcher.Evaluations()
		run.Offer(flowshop.Solution{Order: walker.Order(), Value: walker.Value()})
	}
	run.Offer(searcher.Run(start, random))
	return nil
}
