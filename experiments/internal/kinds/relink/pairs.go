package relink

import (
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// tasks keeps the placebos apart, though they must then sample the pairs again, so
// that a folder of an earlier release gains them and keeps the rest.
func tasks(c *kind.Case) []kind.Task {
	along := c.Search()
	along.Iterations, along.Polish = pathLength.Of(c), false
	sampling, path := 2*kind.SearchCost(c.Instance, c.Search()), kind.SearchCost(c.Instance, along)

	paired := c.Batches("pair", runs.Of(c), sampling+float64((kind.FusionCost+1)*path), eachPair(c, along, func(p pair) {
		withGuide := p.follow(p.Start, func() flowshop.Solution { return p.Explorer.MSXF(p.Start, p.Goal, p.Random) }, guided)
		plain := p.follow(p.Start, func() flowshop.Solution { return p.Explorer.Run(p.Start.Order, p.Random) }, unguided)
		p.Work.Add(pairs, kind.RunColumn.Is(p.Run+1), startColumn.Is(p.Start.Value), goalColumn.Is(p.Goal.Value),
			distanceColumn.Is(p.toGoal.To(p.Start.Order)), guidedColumn.Is(withGuide), unguidedColumn.Is(plain))
	}))
	const placebosAPair = 1.5
	controls := c.Batches(fairPlacebo, runs.Of(c), sampling+float64(placebosAPair*kind.FusionCost*path), eachPair(c, along, func(p pair) {
		p.addPlacebos(c.Random(placebo, p.Run))
	}))
	return append(paired, controls...)
}

// addPlacebos searches from the first optimum and from the better one, which is one search where they are the same.
func (p pair) addPlacebos(random *rng.Source) {
	from := func(start flowshop.Solution, names ...string) int {
		return p.follow(start, func() flowshop.Solution { return p.Explorer.Placebo(start, random) }, names...)
	}
	if !p.IsGoalBetter() {
		value := from(p.Start, placebo, fairPlacebo)
		p.Work.Add(placebos, placeboColumn.Is(value), fairColumn.Is(value))
		return
	}
	fromStart := from(p.Start, placebo)
	fromGoal := from(p.Goal, fairPlacebo)
	p.Work.Add(placebos, placeboColumn.Is(fromStart), fairColumn.Is(fromGoal))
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

// follow records, under each name, where a search from start stands at each point of the profile. It returns the search's best value.
func (p pair) follow(start flowshop.Solution, run func() flowshop.Solution, names ...string) int {
	value, distance := start.Value-p.Start.Value, p.toGoal.To(start.Order)
	point, best := 0, value
	recordBefore := func(iterations int) {
		for ; point <= points && point*p.length/points < iterations; point++ {
			for _, name := range names {
				p.Work.Add(trail, searchColumn.Is(name), pointColumn.Is(point),
					bestColumn.Is(best), kind.ValueColumn.Is(value), distanceColumn.Is(distance))
			}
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
