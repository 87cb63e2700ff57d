package beam

import "github.com/bigvalley/bigvalley/solver/internal/kernel"

// generation is the nodes of one level.
type generation struct {
	jobSets
	count, nodeSize int

	nodes    kernel.Node
	measures [][2]float32 // of its two sides: the idle ratios or, for Forecast, the roughness
	credits  []float32    // for Forecast: the sum over the jobs that the pass has placed
}

func (g *generation) node(i int) kernel.Node { return g.nodes[i*g.nodeSize:][:g.nodeSize] }

func (g *generation) resize(count, nodeSize, batches int) {
	g.count = count
	g.nodeSize = nodeSize
	g.batches = batches
	g.nodes = resized(g.nodes, count*nodeSize)
	g.sets = resized(g.sets, count*batches)
	g.measures = resized(g.measures, count)
	g.credits = resized(g.credits, count)
}

// sampleStride spaces the few nodes that speak for the level.
func (g *generation) sampleStride() int {
	const sampled = 16
	return g.count/sampled + 1
}

func resized[S ~[]T, T any](slice S, length int) S {
	if length > cap(slice) {
		return make(S, length, length+length/8) // a paced beam's width wavers
	}
	return slice[:length]
}
