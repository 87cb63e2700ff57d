package kernel

import (
	"math"
	"unsafe"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Tree evaluates the nodes of a search that fixes jobs at both ends of the
// order. A node's bound is the maximum over the machines of front + remaining
// work + back, and is the makespan once every job is placed. A Tree is not safe
// for concurrent use.
type Tree struct {
	instance *flowshop.Instance
	machines int
	least    int // a lower bound of the makespan
	fitsWide bool
	width    width
	times    []uint32 // job by job, as words; only in lanes

	// The children of the last node that was branched, for each side.
	side       Direction
	survivors  [2][]uint16
	laneBounds [2][]byte
	bounds     [2][]int
}

// Node is opaque storage of Tree.NodeSize words. It holds these arrays over the
// machines, as ints or, in lanes, as words.
type Node []uint64

const (
	endsArray  = 0 // and 1: when the jobs at the front finish, and how long those at the back take
	idleArray  = 2 // and 3: the idle time within those
	boundArray = 4
	arrays     = 5
)

// NewTree returns a tree for nodes whose bounds stay below ceiling.
func NewTree(instance *flowshop.Instance, ceiling int) *Tree {
	return newTree(instance, ceiling, narrowest)
}

func newTree(instance *flowshop.Instance, ceiling int, least width) *Tree {
	t := &Tree{
		instance: instance, machines: instance.Machines(),
		least: instance.LowerBound(flowshop.Makespan), fitsWide: fitsWide(instance),
	}
	t.width = t.widthFor(ceiling, least)
	lanes := roundUp(instance.Jobs(), Lanes)
	if t.inLanes() {
		t.times = t.width.times(instance)
	}
	for side := range 2 {
		t.survivors[side] = make([]uint16, lanes/Lanes)
		t.laneBounds[side] = t.width.newLanes(lanes)
		t.bounds[side] = make([]int, lanes)
	}
	return t
}

func (t *Tree) widthFor(ceiling int, least width) width {
	switch {
	case least == narrow && max(t.least+1, ceiling) <= narrow.most():
		return narrow
	case least != noLanes && t.fitsWide:
		return wide
	}
	return noLanes
}

// Suits reports whether NewTree would choose the same kernels for another ceiling.
func (t *Tree) Suits(ceiling int) bool { return t.width == t.widthFor(ceiling, narrowest) }

func (t *Tree) inLanes() bool { return t.width != noLanes }

// NodeSize returns the length of a Node.
func (t *Tree) NodeSize() int {
	if t.inLanes() {
		return (arrays*t.machines + 1) / 2
	}
	return arrays * t.machines
}

func view[T uint32 | int](node Node, machines int) []T {
	_ = node[(arrays*machines*int(unsafe.Sizeof(T(0)))-1)/8]
	return unsafe.Slice((*T)(unsafe.Pointer(&node[0])), arrays*machines)
}

// Root returns the node with no job placed. Each machine already counts as idle
// for the least time that any job needs to reach it, and to finish after it.
func (t *Tree) Root() Node {
	m := t.machines
	values := make([]int, arrays*m)
	for i := range 2 * m {
		values[i] = math.MaxInt
	}
	for job := range t.instance.Jobs() {
		times, before, after := t.instance.Times(job), 0, 0
		for k := range m {
			mirrored := 2*m - 1 - k
			values[k], values[mirrored] = min(values[k], before), min(values[mirrored], after)
			before, after = before+times[k], after+times[m-1-k]
			values[boundArray*m+k] += times[k]
		}
	}
	for i := range 2 * m {
		values[idleArray*m+i] = values[i]
		values[boundArray*m+i%m] += values[i]
	}
	node := make(Node, t.NodeSize())
	for i, value := range values {
		if t.inLanes() {
			view[uint32](node, m)[i] = t.width.word(value)
		} else {
			node[i] = uint64(value)
		}
	}
	return node
}

// Extend makes child the parent with a job added on one side. They may be the
// same node. The child's bound must be below the ceiling.
func (t *Tree) Extend(child, parent Node, job int, side Direction) {
	m := t.machines
	copy(child, parent)
	if t.inLanes() {
		// Doubled words add and compare like the lanes in them.
		extend(view[uint32](child, m), t.times[job*m:][:m], side)
	} else {
		extend(view[int](child, m), t.instance.Times(job), side)
	}
}

func extend[T uint32 | int](node, times []T, side Direction) {
	m := len(times)
	ends := node[(endsArray+int(side))*m:][:m]
	idles := node[(idleArray+int(side))*m:][:m]
	bounds := node[boundArray*m:][:m]
	var end T
	for k, step := uint(int(side)*(m-1)), uint(1-2*side); k < uint(m); k += step {
		start := max(end, ends[k])
		idle := start - ends[k]
		idles[k] += idle
		bounds[k] += idle
		end = start + times[k]
		ends[k] = end
	}
}

func (t *Tree) at(node Node, array, k int) int {
	if t.inLanes() {
		return int(view[uint32](node, t.machines)[array*t.machines+k]) & t.width.most()
	}
	return int(node[array*t.machines+k])
}

// NodeBound returns the bound of a node.
func (t *Tree) NodeBound(node Node) int {
	bound := 0
	for k := range t.machines {
		bound = max(bound, t.at(node, boundArray, k))
	}
	return bound
}

// IdleRatios returns, for each side of a node, the sum over the machines of idle / (length + 1).
func (t *Tree) IdleRatios(node Node) (ratios [2]float32) {
	for side := range ratios {
		for k := range t.machines {
			ratios[side] += float32(t.at(node, idleArray+side, k)) / float32(t.at(node, endsArray+side, k)+1)
		}
	}
	return ratios
}
