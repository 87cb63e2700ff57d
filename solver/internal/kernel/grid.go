package kernel

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Grid holds an order, which may leave jobs out, with its heads and tails
// (Taillard, 1990), and evaluates changes to it. Heads and tails are brought up
// to date only when asked for. Nothing allocates after the first use.
type Grid struct {
	instance *flowshop.Instance
	order    []int
	row      []int
	// entries[k] is where the critical path enters machine k, doubled. The last position follows.
	entries []uint32

	// lanes is narrow while the makespan allows, and otherwise wide. Without either it is nil, and plain serves.
	lanes        *vectorGrid
	narrow, wide *vectorGrid
	plain        *plainGrid

	// Heads are stale from position low on, and tails up to position high.
	stale     bool
	low, high int
	makespan  int
}

// Window gives each lane the least and greatest distance by which its job may
// move. Far must keep the job inside the order. A lane with Far = 0 is unused.
type Window struct{ Near, Far [Lanes]uint16 }

// Best receives each used lane's least makespan, and the shortest move that has it.
type Best struct {
	Makespan *[Lanes]int
	Distance *[Lanes]uint16
}

// NewGrid returns a grid with an empty order.
func NewGrid(instance *flowshop.Instance) *Grid { return newGrid(instance, narrowest) }

func newGrid(instance *flowshop.Instance, least width) *Grid {
	m := instance.Machines()
	g := &Grid{instance: instance, order: make([]int, 0, instance.Jobs()), row: make([]int, m), entries: make([]uint32, m+1)}
	if least == narrow {
		g.narrow = newNarrowGrid(instance)
	}
	switch {
	case g.narrow != nil:
		g.lanes = g.narrow
	case least != noLanes && fitsWide(instance):
		g.lanes = g.wideGrid()
	default:
		g.plain = newPlainGrid(instance)
	}
	g.Load(nil)
	return g
}

// wideGrid is made when first needed. Any instance that has a narrow grid fits it.
func (g *Grid) wideGrid() *vectorGrid {
	if g.wide == nil {
		g.wide = newVectorGrid(g.instance, wide)
	}
	return g.wide
}

// Order returns the current order. The caller must not change it.
func (g *Grid) Order() []int { return g.order }

// Load replaces the order.
func (g *Grid) Load(order []int) {
	g.order = append(g.order[:0], order...)
	if g.lanes != nil {
		g.lanes.load(order)
	}
	g.touchAll()
}

// Apply makes a move.
func (g *Grid) Apply(move perm.Move) {
	from, to := move.From, move.To
	if from == to {
		return
	}
	if move.Followers > 0 {
		move.Apply(g.order)
		g.Load(g.order)
		return
	}
	if move.Swap {
		low, high := min(from, to), max(from, to)
		g.Apply(perm.Move{From: low, To: high})
		g.Apply(perm.Move{From: high - 1, To: low})
		return
	}
	if g.lanes != nil {
		g.lanes.shift(g.order[from], from, to)
	}
	move.Apply(g.order)
	g.touch(min(from, to), max(from, to))
}

// Remove takes out the job at a position and returns it.
func (g *Grid) Remove(position int) int {
	job := g.order[position]
	if g.lanes != nil {
		g.lanes.shift(job, position, g.lanes.capacity)
	}
	g.order = slices.Delete(g.order, position, position+1)
	g.touch(position, g.instance.Jobs()-1)
	return job
}

// Insert puts a job that the order lacks at a position.
func (g *Grid) Insert(position, job int) {
	if g.lanes != nil {
		g.lanes.shift(job, g.lanes.capacity, position)
	}
	g.order = slices.Insert(g.order, position, job)
	g.touch(position, g.instance.Jobs()-1)
	if g.lanes != nil && g.lanes.capacityFor(len(g.order)) > g.lanes.capacity {
		g.Load(g.order)
	}
}

func (g *Grid) touch(low, high int) {
	if g.stale {
		low, high = min(low, g.low), max(high, g.high)
	}
	g.stale = true
	g.low = low
	g.high = high
}

func (g *Grid) touchAll() { g.touch(0, g.instance.Jobs()-1) }

func (g *Grid) refresh() {
	if g.stale {
		g.recompute()
	}
}

// recompute also changes between narrow and wide lanes, as the makespan allows.
func (g *Grid) recompute() {
	g.stale = false
	if g.lanes == nil {
		g.makespan = g.plain.sweep(g.order, g.low, g.high)
		return
	}
	g.makespan = g.lanes.sweep(g.low, g.high)
	fitsNarrow := g.narrow != nil && g.makespan <= g.narrow.safeMakespan
	if fitsNarrow == (g.lanes == g.narrow) {
		return
	}
	if fitsNarrow {
		g.lanes = g.narrow
	} else {
		g.lanes = g.wideGrid()
	}
	g.Load(g.order)
	g.recompute()
}
