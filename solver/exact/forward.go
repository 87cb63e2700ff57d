package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
)

// bounder bounds the orders that start with some jobs.
type bounder interface {
	// enter follows the search to a prefix, whose own prefix it has entered last.
	enter(prefix []int)
	// bound is for the prefix that was entered last. For a whole order it is the value.
	bound(prefix []int, isPlaced []bool) int
}

// forward is a depth-first search that adds jobs at the front's end, and serves any problem. It is its own frontier.
type forward struct {
	bounder  bounder
	prefix   []int
	isPlaced []bool
	// untried[d] is the children of the prefix of d jobs, best last. It is empty once the search is over.
	untried [][]branch
	yield
}

type branch struct{ job, bound int }

func newForward(problem flowshop.Problem, ceiling int, stop func() bool) *forward {
	n := problem.Instance.Jobs()
	f := &forward{isPlaced: make([]bool, n), untried: make([][]branch, 0, n)}
	if tour.HasLength(problem) {
		f.bounder = newTourBounder(problem.Instance, stop)
	} else {
		f.bounder = newMachineBounder(problem)
	}
	f.branch(ceiling)
	return f
}

func (f *forward) rebalance() bool   { return len(f.untried) > 0 }
func (f *forward) members() []member { return []member{f} }

func (f *forward) leastOpenBound() int {
	least := math.MaxInt
	for _, children := range f.untried {
		if len(children) > 0 {
			least = min(least, children[len(children)-1].bound)
		}
	}
	return least
}

func (f *forward) push(job int) {
	f.prefix = append(f.prefix, job)
	f.isPlaced[job] = true
	f.bounder.enter(f.prefix)
}

func (f *forward) pop() {
	last := len(f.prefix) - 1
	f.isPlaced[f.prefix[last]] = false
	f.prefix = f.prefix[:last]
}

func (f *forward) branch(limit int) {
	depth := len(f.prefix)
	f.untried = f.untried[:depth+1]
	children := f.untried[depth][:0]
	for job, isPlaced := range f.isPlaced {
		if isPlaced {
			continue
		}
		f.push(job)
		if bound := f.bounder.bound(f.prefix, f.isPlaced); bound < limit {
			children = append(children, branch{job, bound})
		}
		f.pop()
	}
	left := len(f.isPlaced) - depth
	f.evaluations += left * left // a child's bound looks at each job that is left
	slices.SortFunc(children, func(a, b branch) int { return cmp.Or(b.bound-a.bound, b.job-a.job) })
	f.untried[depth] = children
}

func (f *forward) explore(limit, nodes, room int, stop func() bool) {
	f.reset()
	for len(f.untried) > 0 && f.nodes < nodes && !stop() {
		depth := len(f.untried) - 1
		last := len(f.untried[depth]) - 1
		if last < 0 || f.untried[depth][last].bound >= limit {
			f.untried = f.untried[:depth]
			if depth > 0 {
				f.pop()
			}
			continue
		}
		child := f.untried[depth][last]
		f.untried[depth] = f.untried[depth][:last]
		f.nodes++
		f.push(child.job)
		if len(f.prefix) < len(f.isPlaced) {
			f.branch(limit)
			continue
		}
		f.found = append(f.found, flowshop.Solution{Order: slices.Clone(f.prefix), Value: child.bound})
		f.pop()
		limit = child.bound + min(room, 1) // with room, ties stay below it
		if len(f.found) == room {
			return
		}
	}
}
