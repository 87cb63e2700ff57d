package exact

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// explorer is a depth-first search that can pause, and give work away.
type explorer struct {
	tree   *kernel.Tree
	levels []level
	depth  int // of the deepest level in use; -1 when idle
	order  []int
	yield
}

// level is a node on the current path, with as many jobs placed as its depth.
type level struct {
	node    kernel.Node
	front   int // how many of them are at the front
	columns *kernel.Columns
	set     []uint16 // the jobs that are left
	packed  kernel.Columns

	side     kernel.Direction
	children []child // the untried ones, best last
	current  child
}

// child packs a bound above a lane, so that children sort as numbers.
type child uint64

const laneBits = 16

func newChild(bound, lane int) child { return child(bound<<laneBits | lane) }

func (c child) bound() int { return int(c >> laneBits) }
func (c child) lane() int  { return int(uint16(c)) }

func newExplorer(instance *flowshop.Instance, ceiling int) *explorer {
	n := instance.Jobs()
	e := &explorer{tree: kernel.NewTree(instance, ceiling), levels: make([]level, n), order: make([]int, n), depth: -1}
	root := &e.levels[0]
	root.node, root.packed.Jobs = e.tree.Root(), perm.Identity(n)
	e.usePacked(root)
	return e
}

func (e *explorer) usePacked(l *level) {
	l.columns = &l.packed
	e.tree.Arrange(l.columns)
	l.set = slices.Grow(l.set[:0], l.columns.Batches())[:l.columns.Batches()]
	l.columns.FillSet(l.set)
}

func (e *explorer) explore(limit, nodes, room int, stop func() bool) {
	e.reset()
	const betweenStops = 2048 // evaluations
	for askAt := 0; e.depth >= 0 && e.nodes < nodes; {
		l := &e.levels[e.depth]
		last := len(l.children) - 1
		if last < 0 || l.children[last].bound() >= limit {
			e.depth--
			continue
		}
		if e.evaluations >= askAt {
			askAt = e.evaluations + betweenStops
			if stop() {
				return
			}
		}
		l.current, l.children = l.children[last], l.children[:last]
		e.place(l)
		e.nodes++
		if e.depth+1 < len(e.order) {
			e.descend()
			e.branch(limit)
			e.evaluations += 2 * (len(e.order) - e.depth) // each job that is left, at both ends
			continue
		}
		value := l.current.bound()
		e.found = append(e.found, flowshop.Solution{Order: slices.Clone(e.order), Value: value})
		limit = value + min(room, 1) // with room, ties stay below it
		if len(e.found) == room {
			return
		}
	}
}

func (e *explorer) place(l *level) {
	position := l.front
	if l.side == kernel.Backward {
		position = len(e.order) - 1 - (e.depth - l.front)
	}
	e.order[position] = l.columns.Jobs[l.current.lane()]
}

// descend steps to the current child of the deepest level.
func (e *explorer) descend() {
	parent, l := &e.levels[e.depth], &e.levels[e.depth+1]
	e.depth++
	if l.node == nil {
		l.node = make(kernel.Node, len(parent.node))
	}
	lane := parent.current.lane()
	e.tree.Extend(l.node, parent.node, parent.columns.Jobs[lane], parent.side)
	l.front, l.columns = parent.front+1-int(parent.side), parent.columns
	l.set = append(l.set[:0], parent.set...)
	l.set[lane/kernel.Lanes] &^= 1 << (lane % kernel.Lanes)

	// Most nodes are deep, where the jobs that are left fit fewer batches.
	const deep = 4 * kernel.Lanes
	if left := len(e.order) - e.depth; left%kernel.Lanes == 0 && left <= deep {
		l.packed.Jobs = l.packed.Jobs[:0]
		for lane := range kernel.Members(l.set) {
			l.packed.Jobs = append(l.packed.Jobs, l.columns.Jobs[lane])
		}
		e.usePacked(l)
	}
}

func (e *explorer) branch(limit int) {
	l := &e.levels[e.depth]
	var survivors []uint16
	l.side, survivors = e.tree.Branch(l.node, l.columns, l.set, limit)
	children := l.children[:0]
	for lane := range kernel.Members(survivors) {
		next, at := newChild(e.tree.Bound(lane), lane), len(children)
		children = append(children, next)
		for ; at > 0 && children[at-1] < next; at-- {
			children[at] = children[at-1]
		}
		children[at] = next
	}
	l.children = children
}

// takeFrom moves the best untried child at a depth of the donor to this idle explorer.
func (e *explorer) takeFrom(donor *explorer, depth int) {
	for e.depth = 0; ; e.descend() {
		own, theirs := &e.levels[e.depth], &donor.levels[e.depth]
		own.side = theirs.side
		own.current = theirs.current
		own.children = own.children[:0]
		if e.depth == depth {
			last := len(theirs.children) - 1
			own.children = append(own.children, theirs.children[last])
			theirs.children = theirs.children[:last]
			return
		}
		e.place(own)
	}
}
