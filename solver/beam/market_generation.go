package beam

import "github.com/bigvalley/bigvalley/solver/internal/kernel"

// marketGeneration is the nodes of one level of a search with prices.
type marketGeneration struct {
	jobSets
	machines int
	free     []int32
	states   []marketState
}

type marketState struct {
	// balance is its jobs' terms less their prices.
	balance float64
	last    int32
	freeSum int32
}

func (g *marketGeneration) node(i int) []int32 { return g.free[i*g.machines:][:g.machines] }

func (g *marketGeneration) resize(count, machines, batches int) {
	g.machines = machines
	g.batches = batches
	g.free = resized(g.free, count*machines)
	g.sets = resized(g.sets, count*batches)
	g.states = resized(g.states, count)
}

// keyOver returns how far a node's key is above the first one's, which keeps it small enough for a float32.
func (g *marketGeneration) keyOver(i int, guide *kernel.MarketGuide) float32 {
	last, state, origin := g.machines-1, g.states[i], g.states[0]
	sum, end := float32(state.freeSum-origin.freeSum), float32(g.node(i)[last]-g.node(0)[last])
	return float32(state.balance-origin.balance) + float32(guide.SumWeight*sum) + float32(guide.EndWeight*end)
}
