package beam

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// frontGeneration is the nodes of one level of a search that fixes jobs from the front. A node is
// the times at which its machines end, and a State that its search keeps.
type frontGeneration[State any] struct {
	jobSets
	machines int
	ends     []int32
	states   []State
}

func (g *frontGeneration[State]) node(i int) []int32 { return g.ends[i*g.machines:][:g.machines] }

func (g *frontGeneration[State]) resize(count, machines, batches int) {
	g.machines = machines
	g.batches = batches
	g.ends = resized(g.ends, count*machines)
	g.sets = resized(g.sets, count*batches)
	g.states = resized(g.states, count)
}

// plant makes the root the only node, with all of so many jobs left.
func (g *frontGeneration[State]) plant(root State, jobs, machines, batches int) {
	g.resize(1, machines, batches)
	clear(g.ends)
	clear(g.sets)
	g.states[0] = root
	for lane := range jobs {
		g.sets[lane/kernel.Lanes] |= 1 << (lane % kernel.Lanes)
	}
}

// orderOf traces a leaf of such a search back to the root.
func orderOf(history [][]step, leaf int) []int {
	order := make([]int, len(history))
	for level, steps := range slices.Backward(history) {
		order[level] = int(steps[leaf].job)
		leaf = int(steps[leaf].parent)
	}
	return order
}
