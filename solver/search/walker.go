package search

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Walker stands on one order and sees its neighbours, numbered from 0. They are
// evaluated when first asked for, up to sixteen at a time. A Walker is not safe
// for concurrent use.
type Walker struct {
	grid      *kernel.Grid
	objective flowshop.Objective
	jobs      int
	machines  int
	moves     moveSet

	value, size int
	visit       int // counts the orders stood on, so that old values need no clearing
	neighbors   []neighbor
}

type neighbor struct{ visit, value int }

// NewWalker returns a walker that stands on the order 0..n-1.
func NewWalker(instance *flowshop.Instance, objective flowshop.Objective, neighborhood Neighborhood) (*Walker, error) {
	if err := neighborhood.Check(objective, instance.Jobs()); err != nil {
		return nil, err
	}
	w := &Walker{grid: kernel.NewGrid(instance), objective: objective, jobs: instance.Jobs(), machines: instance.Machines()}
	w.moves = neighborhoods[neighborhood].build(w)
	w.Reset(perm.Identity(w.jobs))
	return w, nil
}

// Reset puts the walker on a copy of order.
func (w *Walker) Reset(order []int) {
	w.grid.Load(order)
	w.arrive()
}

// Apply makes a move, which need not be in the neighbourhood.
func (w *Walker) Apply(move perm.Move) {
	w.grid.Apply(move)
	w.arrive()
}

func (w *Walker) arrive() {
	w.visit++
	w.value = w.grid.Value(w.objective)
	if w.size = w.moves.list(); w.size > len(w.neighbors) {
		w.neighbors = make([]neighbor, w.size+w.size/2)
	}
}

// Order returns the current order. The caller must not change it, and the next move does.
func (w *Walker) Order() []int { return w.grid.Order() }

// Value returns the value of the current order.
func (w *Walker) Value() int { return w.value }

// Size returns the number of neighbours.
func (w *Walker) Size() int { return w.size }

// Move returns the move that leads to neighbour i.
func (w *Walker) Move(i int) perm.Move { return w.moves.move(i) }

// Neighbor returns the value of neighbour i.
func (w *Walker) Neighbor(i int) int {
	n := &w.neighbors[i]
	if n.visit != w.visit {
		w.moves.evaluate(i)
	}
	return n.value
}

func (w *Walker) record(i, value int) { w.neighbors[i] = neighbor{w.visit, value} }
