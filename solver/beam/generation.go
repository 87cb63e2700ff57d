package beam

import (
	"math/bits"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// generation is the nodes of one level.
type generation struct {
	count, nodeSize, batches int

	nodes  kernel.Node
	sets   []uint16     // the jobs that each has left
	ratios [][2]float32 // the idle ratios of its two sides
}

func (g *generation) node(i int) kernel.Node { return g.nodes[i*g.nodeSize:][:g.nodeSize] }

func (g *generation) set(i int) []uint16 { return g.sets[i*g.batches:][:g.batches] }

func (g *generation) resize(count, nodeSize, batches int) {
	g.count = count
	g.nodeSize = nodeSize
	g.batches = batches
	g.nodes = resized(g.nodes, count*nodeSize)
	g.sets = resized(g.sets, count*batches)
	g.ratios = resized(g.ratios, count)
}

func resized[S ~[]T, T any](slice S, length int) S {
	if length > cap(slice) {
		return make(S, length, length+length/8) // a paced beam's width wavers
	}
	return slice[:length]
}

// repack drops from the columns the jobs that every node has placed, once that
// saves a batch. The nodes of a beam share most ancestors, so it about halves the work.
func (g *generation) repack(tree *kernel.Tree, columns *kernel.Columns) {
	var buffer [flowshop.MaxJobs/kernel.Lanes + 1]uint16
	union, needed := buffer[:g.batches], 0
	for i := range g.count {
		for batch, word := range g.set(i) {
			union[batch] |= word
		}
	}
	for _, word := range union {
		needed += bits.OnesCount16(word)
	}
	if needed == 0 || needed > (g.batches-1)*kernel.Lanes {
		return
	}
	laneOf, jobs := make([]int, len(columns.Jobs)), columns.Jobs[:0]
	for lane := range kernel.Members(union) {
		laneOf[lane] = len(jobs)
		jobs = append(jobs, columns.Jobs[lane])
	}
	columns.Jobs = jobs
	tree.Arrange(columns)
	set := union[:columns.Batches()]
	for i := range g.count {
		clear(set)
		for lane := range kernel.Members(g.set(i)) {
			set[laneOf[lane]/kernel.Lanes] |= 1 << (laneOf[lane] % kernel.Lanes)
		}
		copy(g.sets[i*len(set):], set)
	}
	g.batches = len(set)
}
