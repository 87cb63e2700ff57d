package beam

import (
	"math"
	"math/bits"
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
	history       [][]step // level by level, how each node came from its parent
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
	// Weight and Delay shape Blend.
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
	limit := pass.Limit
	if limit == 0 {
		limit = s.run.Value()
	}
	s.useTreeFor(limit)
	levels := s.plant(pass)
	width, exhaustive := min(pass.Width, s.maxWidth), levels == s.run.Instance.Jobs()
	pace := newPace(s.run, pass.Until, levels)
	for level := 0; level < levels && s.current.count > 0; level++ {
		s.shortlist.reset(pace.width(level, s.current.count, width))
		placed := float64(level+1) / float64(levels)
		ranking := pass.ranking(placed, limit, s.run.Instance.Machines())
		if !s.expand(ranking, s.vote(limit), limit) {
			return flowshop.Solution{}
		}
		s.run.Count(2 * s.current.count * (levels - level)) // each job that is left, at both ends
		s.advance(level, s.shortlist.best())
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
	s.current.ratios[0] = s.tree.IdleRatios(root)
	return len(s.columns.Jobs)
}

// vote picks the side on which the level grows: the one that most of a sample of
// its nodes would branch on. One side for all keeps their idle ratios comparable.
func (s *Searcher) vote(limit int) kernel.Direction {
	const voters = 16
	lead := 0
	for i := 0; i < s.current.count; i += s.current.count/voters + 1 {
		side, _ := s.tree.Branch(s.current.node(i), &s.columns, s.current.set(i), limit)
		if side == kernel.Backward {
			lead++
		} else {
			lead--
		}
	}
	if lead > 0 {
		return kernel.Backward
	}
	return kernel.Forward
}

// expand offers every node's children to the shortlist. It returns false if the run ended first.
func (s *Searcher) expand(ranking kernel.Ranking, side kernel.Direction, limit int) bool {
	for parent := range s.current.count {
		if s.run.Done() {
			return false
		}
		node := s.current.node(parent)
		ranking.OtherSide = s.current.ratios[parent][1-side]
		for batch, members := range s.current.set(parent) {
			if members == 0 {
				continue
			}
			ranking.Threshold = s.shortlist.threshold
			_, admitted := s.tree.Rank(node, &s.columns, batch, members, side, limit, &ranking, &s.ranked)
			for ; admitted != 0; admitted &= admitted - 1 {
				at := bits.TrailingZeros16(admitted) % kernel.Lanes // the remainder spares the bounds checks
				s.shortlist.add(candidate{s.ranked.Keys[at], s.ranked.Ratios[at],
					step{int32(parent), uint16(batch*kernel.Lanes + at), uint8(side)}})
			}
		}
	}
	return true
}

// advance makes the chosen children the current generation.
func (s *Searcher) advance(level int, chosen []candidate) {
	s.next.resize(len(chosen), s.tree.NodeSize(), s.columns.Batches())
	s.history[level] = resized(s.history[level], len(chosen))
	const betweenStops = 1024
	for i, c := range chosen {
		if i%betweenStops == betweenStops-1 && s.run.Done() {
			s.current.count, s.shortlist.dropped = 0, true
			return
		}
		parent, lane := int(c.parent), int(c.job)
		job := s.columns.Jobs[lane]
		s.tree.Extend(s.next.node(i), s.current.node(parent), job, kernel.Direction(c.side))
		set := s.next.set(i)
		copy(set, s.current.set(parent))
		set[lane/kernel.Lanes] &^= 1 << (lane % kernel.Lanes)
		s.next.ratios[i] = s.current.ratios[parent]
		s.next.ratios[i][c.side] = c.ratio
		s.history[level][i] = step{c.parent, uint16(job), c.side}
	}
	s.current, s.next = s.next, s.current
	if jobs := s.current.repack(s.columns.Jobs, s.current.count); jobs != nil {
		s.columns.Jobs = jobs
		s.tree.Arrange(&s.columns)
	}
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
