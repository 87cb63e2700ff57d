package beam

import "github.com/bigvalley/bigvalley/solver/internal/kernel"

// generation is the nodes of one level.
type generation struct {
	jobSets
	count, nodeSize int

	nodes  kernel.Node
	ratios [][2]float32 // the idle ratios of its two sides
}

func (g *generation) node(i int) kernel.Node { return g.nodes[i*g.nodeSize:][:g.nodeSize] }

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
