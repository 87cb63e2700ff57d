package relink

import (
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// tasks keeps the placebo apart, though it must then sample the pairs again, so
// that a folder of the first release gains it and keeps the rest.
func tasks(c *kind.Case) []kind.Task {
	along := c.Search()
	along.Iterations, along.Polish = pathLength.Of(c), false
	sampling, path := 2*kind.SearchCost(c.Instance, c.Search()), kind.SearchCost(c.Instance, along)

	paired := c.Batches("pair", runs.Of(c), sampling+float64((kind.FusionCost+1)*path), eachPair(c, along, func(p pair) {
		withGuide := p.follow(guided, func() flowshop.Solution { return p.Explorer.MSXF(p.Start, p.Goal, p.Random) })
		plain := p.follow(unguided, func() flowshop.Solution { return p.Explorer.Run(p.Start.Order, p.Random) })
		p.Work.Add(pairs, kind.RunColumn.Is(p.Run+1), startColumn.Is(p.Start.Value), goalColumn.Is(p.Goal.Value),
			distanceColumn.Is(p.toGoal.To(p.Start.Order)), guidedColumn.Is(withGuide), unguidedColumn.Is(plain))
	}))
	controls := c.Batches(placebo, runs.Of(c), sampling+float64(kind.FusionCost*path), eachPair(c, along, func(p pair) {
		value := p.follow(placebo, func() flowshop.Solution { return p.Explorer.Placebo(p.Start, c.Random(placebo, p.Run)) })
		p.Work.Add(placebos, placeboColumn.Is(value))
	}))
	return append(paired, controls...)
}

// pair adds what a profile needs.
type pair struct {
	kind.Pair
	toGoal *perm.Ruler
	length int
}

func eachPair(c *kind.Case, along search.Config, visit func(pair)) func(work *kind.Work, first, end int) error {
	return c.EachPair("run", along, func(p kind.Pair) { visit(pair{p, perm.NewRuler(along.Distance, p.Goal.Order), along.Iterations}) })
}

// follow records where a search stands at each point of the profile, and returns its best value.
func (p pair) follow(name string, run func() flowshop.Solution) int {
	point, best, value, distance := 0, 0, 0, p.toGoal.To(p.Start.Order)
	recordBefore := func(iterations int) {
		for ; point <= points && point*p.length/points < iterations; point++ {
			p.Work.Add(trail, searchColumn.Is(name), pointColumn.Is(point),
				bestColumn.Is(best), kind.ValueColumn.Is(value), distanceColumn.Is(distance))
		}
	}
	p.Explorer.OnMove = func(walker *search.Walker, iterations int) {
		recordBefore(iterations)
		value, distance = walker.Value()-p.Start.Value, p.toGoal.To(walker.Order())
		best = min(best, value)
	}
	result := run()
	recordBefore(p.length + 1)
	return result.Value
}
