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
	history       [][]step // level by level, how each node came from its parent
}

// generation is the nodes of one level.
type generation struct {
	count  int
	nodes  kernel.Node
	sets   []uint16     // the jobs that each has left
	ratios [][2]float32 // the idle ratios of its two sides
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
	tree := kernel.NewTree(run.Instance, run.Value()+1)
	perNode := 2*(8*tree.NodeSize()+n/8+10) + 2*20 + 8*n
	// Half is left for the narrower passes' memory, until it is collected.
	return &Searcher{run: run, tree: tree, maxWidth: max(memory/2/perNode, 1), history: make([][]step, n)}
}

// MaxWidth returns the greatest width that fits the memory.
func (s *Searcher) MaxWidth() int { return s.maxWidth }

// Pass describes one descent of the beam.
type Pass struct {
	Guide Guide
	// Weight is the weight of idle time under Blend.
	Weight float64
	Width  int
	// Until, if positive, narrows the beam as needed to reach the leaves before
	// so much of the run's budget is spent.
	Until float64
	// Front and Back fix the first and the last jobs. They must come from an
	// order no worse than the run's best was when the searcher was made.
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
	levels := s.plant(pass)
	width, exhaustive := min(pass.Width, s.maxWidth), levels == s.run.Instance.Jobs()
	pace := newPace(s.run, pass.Until, levels)
	for level := 0; level < levels && s.current.count > 0; level++ {
		s.shortlist.reset(pace.width(level, s.current.count, width))
		if !s.expand(newRanker(pass, level+1, levels, limit, s.run.Instance.Machines()), limit) {
			return flowshop.Solution{}
		}
		s.run.Count(2 * s.current.count * (levels - level))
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
	s.current.ratios[0] = s.tree.RootRatios(root)
	return len(s.columns.Jobs)
}

func (g *generation) resize(count, nodeSize, batches int) {
	g.count = count
	g.nodes, g.sets, g.ratios = resized(g.nodes, count*nodeSize), resized(g.sets, count*batches), resized(g.ratios, count)
}

func resized[S ~[]T, T any](slice S, length int) S {
	if length > cap(slice) {
		return make(S, length)
	}
	return slice[:length]
}

// expand offers every node's children to the shortlist. It returns false if the run ended first.
func (s *Searcher) expand(rank ranker, limit int) bool {
	size, batches := s.tree.NodeSize(), s.columns.Batches()
	for parent := range s.current.count {
		if s.run.Done() {
			return false
		}
		node := s.current.nodes[parent*size:][:size]
		side, survivors := s.tree.Branch(node, &s.columns, s.current.sets[parent*batches:][:batches], limit)
		other := s.current.ratios[parent][1-side]
		for batch, word := range survivors {
			if word == 0 {
				continue
			}
			ratios := s.tree.IdleRatios(node, &s.columns, batch)
			for ; word != 0; word &= word - 1 {
				offset := bits.TrailingZeros16(word)
				lane, ratio := batch*kernel.Lanes+offset, ratios[offset%kernel.Lanes]
				if key := rank.key(s.tree.Bound(lane), ratio+other); key < s.shortlist.threshold {
					s.shortlist.add(candidate{key, ratio, step{int32(parent), uint16(lane), uint8(side)}})
				}
			}
		}
	}
	return true
}

// advance makes the chosen children the current generation.
func (s *Searcher) advance(level int, chosen []candidate) {
	size, batches := s.tree.NodeSize(), s.columns.Batches()
	s.next.resize(len(chosen), size, batches)
	s.history[level] = resized(s.history[level], len(chosen))
	for i, c := range chosen {
		if i%1024 == 1023 && s.run.Done() {
			s.current.count, s.shortlist.dropped = 0, true
			return
		}
		parent, lane := int(c.parent), int(c.job)
		job := s.columns.Jobs[lane]
		s.tree.Extend(s.next.nodes[i*size:][:size], s.current.nodes[parent*size:][:size], job, kernel.Direction(c.side))
		set := s.next.sets[i*batches:][:batches]
		copy(set, s.current.sets[parent*batches:])
		set[lane/kernel.Lanes] &^= 1 << (lane % kernel.Lanes)
		s.next.ratios[i] = s.current.ratios[parent]
		s.next.ratios[i][c.side] = c.ratio
		s.history[level][i] = step{c.parent, uint16(job), c.side}
	}
	s.current, s.next = s.next, s.current
	s.repack()
}

// repack drops the jobs that every node has placed, once that saves a batch.
// The nodes of a beam share most of their ancestors, so it about halves the work.
func (s *Searcher) repack() {
	batches, g := s.columns.Batches(), &s.current
	var buffer [flowshop.MaxJobs/kernel.Lanes + 1]uint16
	union, needed := buffer[:batches], 0
	for i := range g.count {
		for batch, word := range g.sets[i*batches:][:batches] {
			union[batch] |= word
		}
	}
	for _, word := range union {
		needed += bits.OnesCount16(word)
	}
	if needed == 0 || needed > (batches-1)*kernel.Lanes {
		return
	}
	laneOf, jobs := make([]int, len(s.columns.Jobs)), s.columns.Jobs[:0]
	for lane := range kernel.Members(union) {
		laneOf[lane], jobs = len(jobs), append(jobs, s.columns.Jobs[lane])
	}
	s.columns.Jobs = jobs
	s.tree.Arrange(&s.columns)
	fewer := s.columns.Batches()
	for i := range g.count {
		set := union[:fewer]
		clear(set)
		for lane := range kernel.Members(g.sets[i*batches:][:batches]) {
			set[laneOf[lane]/kernel.Lanes] |= 1 << (laneOf[lane] % kernel.Lanes)
		}
		copy(g.sets[i*fewer:], set)
	}
}

func (s *Searcher) bestLeaf(pass Pass, levels int) flowshop.Solution {
	size, best, value := s.tree.NodeSize(), 0, math.MaxInt
	for i := range s.current.count {
		if bound := s.tree.NodeBound(s.current.nodes[i*size:][:size]); bound < value {
			best, value = i, bound
		}
	}
	var placed [2][]int // from the middle outwards
	for _, steps := range slices.Backward(s.history[:levels]) {
		step := steps[best]
		placed[step.side], best = append(placed[step.side], int(step.job)), int(step.parent)
	}
	slices.Reverse(placed[kernel.Forward])
	return flowshop.Solution{Order: slices.Concat(pass.Front, placed[kernel.Forward], placed[kernel.Backward], pass.Back), Value: value}
}
