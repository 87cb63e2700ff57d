package relink

import (
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// tasks keeps the placebo apart, though it must then sample the pairs again, so
// that a folder of the first release gains it and keeps the rest.
func tasks(c *kind.Case) []kind.Task {
	along := c.Search()
	along.Iterations, along.Polish = pathLength.Of(c), false
	sampling, path := 2*kind.SearchCost(c.Instance, c.Search()), kind.SearchCost(c.Instance, along)
	const fusionCost = 3 // in plain searches

	paired := c.Batches("pair", runs.Of(c), sampling+float64((fusionCost+1)*path), eachPair(c, along, func(p pair) {
		withGuide := p.follow(guided, func() flowshop.Solution { return p.explorer.MSXF(p.start, p.goal, p.random) })
		plain := p.follow(unguided, func() flowshop.Solution { return p.explorer.Run(p.start.Order, p.random) })
		p.work.Add(pairs, kind.RunColumn.Is(p.run+1), startColumn.Is(p.start.Value), goalColumn.Is(p.goal.Value),
			distanceColumn.Is(p.toGoal.To(p.start.Order)), guidedColumn.Is(withGuide), unguidedColumn.Is(plain))
	}))
	controls := c.Batches(placebo, runs.Of(c), sampling+float64(fusionCost*path), eachPair(c, along, func(p pair) {
		value := p.follow(placebo, func() flowshop.Solution { return p.explorer.Placebo(p.start, c.Random(placebo, p.run)) })
		p.work.Add(placebos, placeboColumn.Is(value))
	}))
	return append(paired, controls...)
}

// pair is two optima, and what it takes to search from the first.
type pair struct {
	work        *kind.Work
	run         int
	start, goal flowshop.Solution
	toGoal      *perm.Ruler
	explorer    *search.Searcher
	length      int
	random      *rng.Source
}

func eachPair(c *kind.Case, along search.Config, visit func(pair)) func(work *kind.Work, first, end int) error {
	return func(work *kind.Work, first, end int) error {
		sampler, err := c.Searcher(work)
		if err != nil {
			return err
		}
		explorer, err := search.New(c.Instance.Instance, along)
		if err != nil {
			return err
		}
		explorer.Stop = work.Stopped
		for run := first; run < end && !work.Stopped(); run++ {
			random := c.Random("run", run)
			start := sampler.Run(perm.Random(c.Instance.Jobs(), random), random)
			goal := sampler.Run(perm.Random(c.Instance.Jobs(), random), random)
			visit(pair{work, run, start, goal, perm.NewRuler(along.Distance, goal.Order), explorer, along.Iterations, random})
		}
		return nil
	}
}

// follow records where a search stands at each point of the profile, and returns its best value.
func (p pair) follow(name string, run func() flowshop.Solution) int {
	point, best, value, distance := 0, 0, 0, p.toGoal.To(p.start.Order)
	recordBefore := func(iterations int) {
		for ; point <= points && point*p.length/points < iterations; point++ {
			p.work.Add(trail, searchColumn.Is(name), pointColumn.Is(point),
				bestColumn.Is(best), kind.ValueColumn.Is(value), distanceColumn.Is(distance))
		}
	}
	p.explorer.OnMove = func(walker *search.Walker, iterations int) {
		recordBefore(iterations)
		value, distance = walker.Value()-p.start.Value, p.toGoal.To(walker.Order())
		best = min(best, value)
	}
	result := run()
	recordBefore(p.length + 1)
	return result.Value
}
