package beam

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Searcher runs passes on one run and reuses its memory. It is not safe for concurrent use.
type Searcher struct {
	run      *solver.Run
	tree     *kernel.Tree
	maxWidth int

	columns       kernel.Columns
	current, next generation
	shortlist     shortlist
	ranked        kernel.Ranked
	forecaster    *forecaster // made when first needed
	history       [][]step    // level by level, how each node came from its parent
}

type step struct {
	parent int32
	job    uint16
	side   uint8
}

// NewSearcher returns a searcher whose passes stay within so many bytes. A run
// without a solution is given the order 0..n-1, to prune by.
func NewSearcher(run *solver.Run, memory int) *Searcher {
	n := run.Instance.Jobs()
	identity := perm.Identity(n)
	run.Offer(flowshop.Solution{Order: identity, Value: run.Instance.Value(flowshop.Makespan, identity)})
	s := &Searcher{run: run, maxWidth: widthWithin(memory, run.Instance), history: make([][]step, n)}
	s.useTreeFor(run.Value() + 1)
	return s
}

// useTreeFor changes to the portable kernels if bounds up to ceiling would overflow the lanes, and back.
func (s *Searcher) useTreeFor(ceiling int) {
	if s.tree != nil && s.tree.Suits(ceiling) {
		return
	}
	s.tree = kernel.NewTree(s.run.Instance, ceiling)
}

// MaxWidth returns the greatest width that fits the memory.
func (s *Searcher) MaxWidth() int { return s.maxWidth }

// Pass describes one descent of the beam.
type Pass struct {
	Guide Guide
	// Weight shapes Blend and Forecast, and Delay only Blend. Forecast was fitted at a weight of 1.
	Weight, Delay float64
	Width         int
	// Until, if positive, narrows the beam as needed to reach the leaves before
	// so much of the run's budget is spent.
	Until float64
	// Front and Back fix the first and the last jobs. They must leave at least
	// one free, and come from an order whose makespan is below Limit.
	Front, Back []int
	// Limit prunes the nodes whose bound reaches it; default: the run's best value.
	Limit int
}

// Search makes a pass and offers its best order to the run. That order is nil
// if all were pruned. A free pass that dropped no node proves the run's best optimal.
func (s *Searcher) Search(pass Pass) flowshop.Solution {
	pass.Limit = cmp.Or(pass.Limit, s.run.Value())
	limit := pass.Limit
	s.useTreeFor(limit)
	levels := s.plant(pass)
	width, exhaustive := min(pass.Width, s.maxWidth), levels == s.run.Instance.Jobs()
	pace := newPace(s.run, pass.Until, levels)
	var placed [2]int
	for depth := 0; depth < levels && s.current.count > 0; depth++ {
		level := s.plan(pass, placed)
		if !s.choose(&level, pace.width(depth, s.current.count, width)) {
			return flowshop.Solution{}
		}
		s.run.Count(2 * s.current.count * (levels - depth)) // each job that is left, at both ends
		s.advance(&level, depth, s.shortlist.best())
		placed[level.side]++
		exhaustive = exhaustive && !s.shortlist.dropped
	}
	var best flowshop.Solution
	if s.current.count > 0 {
		best = s.bestLeaf(pass, levels)
		s.run.Offer(best)
		limit = best.Value
	}
	if exhaustive {
		s.run.RaiseBound(limit)
	}
	return best
}

// plant makes the root the only node, and returns how many jobs are left to place.
func (s *Searcher) plant(pass Pass) int {
	root, fixed := s.tree.Root(), make([]bool, s.run.Instance.Jobs())
	for _, job := range pass.Front {
		s.tree.Extend(root, root, job, kernel.Forward)
		fixed[job] = true
	}
	for _, job := range slices.Backward(pass.Back) {
		s.tree.Extend(root, root, job, kernel.Backward)
		fixed[job] = true
	}
	s.columns.Jobs = slices.DeleteFunc(perm.Identity(len(fixed)), func(job int) bool { return fixed[job] })
	s.tree.Arrange(&s.columns)
	s.current.resize(1, len(root), s.columns.Batches())
	copy(s.current.nodes, root)
	s.columns.FillSet(s.current.sets)
	s.current.measures[0] = s.tree.IdleRatios(root) // to Forecast, a constant that all nodes share
	s.current.credits[0] = 0
	return len(s.columns.Jobs)
}

func (s *Searcher) bestLeaf(pass Pass, levels int) flowshop.Solution {
	best, value := 0, math.MaxInt
	for i := range s.current.count {
		if bound := s.tree.NodeBound(s.current.node(i)); bound < value {
			best, value = i, bound
		}
	}
	var placed [2][]int // from the middle outwards
	for _, steps := range slices.Backward(s.history[:levels]) {
		step := steps[best]
		placed[step.side] = append(placed[step.side], int(step.job))
		best = int(step.parent)
	}
	slices.Reverse(placed[kernel.Forward])
	return flowshop.Solution{
		Order: slices.Concat(pass.Front, placed[kernel.Forward], placed[kernel.Backward], pass.Back), Value: value,
	}
}
