package kind

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// FusionCost is what MSXF or its placebo costs, in plain searches of the same length.
const FusionCost = 3

// Pair is two optima of a case's search, and what it takes to search from the first.
type Pair struct {
	Work *Work
	// Run counts from 0. Random is its stream, which has drawn the optima.
	Run         int
	Random      *rng.Source
	Start, Goal flowshop.Solution
	Explorer    *search.Searcher
}

// IsGoalBetter reports whether a fair control must start from Goal. MSXF draws on both optima, so its control gets the better one.
func (p Pair) IsGoalBetter() bool { return p.Goal.Value < p.Start.Value }

// EachPair returns the work of Batches for runs that are pairs. Their explorer searches as along says.
func (c *Case) EachPair(stream string, along search.Config, visit func(Pair)) func(work *Work, first, end int) error {
	return func(work *Work, first, end int) error {
		sampler, err := c.Searcher(work)
		if err != nil {
			return err
		}
		explorer, err := c.SearcherFor(work, along)
		if err != nil {
			return err
		}
		for run := first; run < end && !work.Stopped(); run++ {
			random := c.Random(stream, run)
			start := sampler.Run(perm.Random(c.Instance.Jobs(), random), random)
			goal := sampler.Run(perm.Random(c.Instance.Jobs(), random), random)
			visit(Pair{work, run, random, start, goal, explorer})
		}
		return nil
	}
}
