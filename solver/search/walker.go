package search

import (
	"cmp"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Walker stands on one order and sees its neighbours, numbered from 0. They are
// evaluated when first asked for, up to sixteen at a time. A Walker is not safe
// for concurrent use.
type Walker struct {
	problem flowshop.Problem
	board   kernel.Board
	// grid is the board's, for the moves that need critical blocks.
	grid  *kernel.Grid
	jobs  int
	moves moveSet

	value, size int

	// Neighbour i has its value in slot i, or in slot i+gap from split on. It is
	// known if the slot's group, 2^groupBits slots, bears the current visit.
	values     []int
	split, gap int
	groupBits  uint8
	visits     []int
	visit      int
}

const lanes = kernel.Lanes

// NewWalker returns a walker that stands on the order 0..n-1.
func NewWalker(instance *flowshop.Instance, objective flowshop.Objective, neighborhood Neighborhood) (*Walker, error) {
	problem := flowshop.Problem{Instance: instance, Objective: objective}
	if err := cmp.Or(problem.Check(), neighborhood.CheckFor(problem)); err != nil {
		return nil, err
	}
	w := &Walker{problem: problem, board: kernel.NewBoard(problem), jobs: instance.Jobs()}
	if problem.HasBlocks() {
		w.grid = w.board.(kernel.GridBoard).Grid
	}
	w.moves = neighborhoods[neighborhood].build(w)
	w.Reset(perm.Identity(w.jobs))
	return w, nil
}

// Reset puts the walker on a copy of order.
func (w *Walker) Reset(order []int) {
	w.board.Load(order)
	w.arrive()
}

// Apply makes a move, which need not be in the neighbourhood.
func (w *Walker) Apply(move perm.Move) {
	w.board.Apply(move)
	w.arrive()
}

func (w *Walker) arrive() {
	w.visit++
	w.value, w.size = w.moves.arrive()
	if w.size > len(w.values) {
		room := w.size + w.size/4 // the size wavers from order to order
		w.values, w.visits = make([]int, room), make([]int, room)
	}
}

// Order returns the current order. The caller must not change it, and the next move does.
func (w *Walker) Order() []int { return w.board.Order() }

// Value returns the value of the current order.
func (w *Walker) Value() int { return w.value }

// Size returns the number of neighbours.
func (w *Walker) Size() int { return w.size }

// Move returns the move that leads to neighbour i.
func (w *Walker) Move(i int) perm.Move { return w.moves.move(i) }

// Neighbor returns the value of neighbour i.
func (w *Walker) Neighbor(i int) int {
	slot := w.slot(i)
	if !w.knows(slot) {
		w.moves.evaluate(slot)
	}
	return w.values[slot]
}

// Improvable reports whether some neighbour is better, so that the order is no local optimum.
func (w *Walker) Improvable() bool {
	for i := range w.size {
		if w.Neighbor(i) < w.value {
			return true
		}
	}
	return false
}

// slot is i, or i+gap from split on.
func (w *Walker) slot(i int) int {
	pastSplit := onesIfNegative(w.split - 1 - i)
	return i + w.gap&pastSplit
}

func (w *Walker) knows(slot int) bool { return w.visits[slot>>(w.groupBits&shiftMask)] == w.visit }

// record serves the move sets whose slots are their neighbours' numbers.
func (w *Walker) record(i, value int) { w.values[i], w.visits[i] = value, w.visit }
