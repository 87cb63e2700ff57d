package exact

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// team is the explorers of one search. Their number follows from the instance
// alone, so that it does not vary with the threads.
type team struct {
	instance  *flowshop.Instance
	ceiling   int
	size      int
	explorers []*explorer
}

func newTeam(instance *flowshop.Instance, ceiling int) *team {
	const memory, most = 256 << 20, 64
	n, m := instance.Jobs(), instance.Machines()
	first := newExplorer(instance, ceiling)
	first.depth = 0
	first.branch(ceiling)
	// Each of an explorer's n levels has up to n children, and a node and columns over the machines.
	const bytesPerChild, bytesPerMachine = 8, 48
	perExplorer := n * (bytesPerChild*n + bytesPerMachine*m)
	size := min(max(memory/perExplorer, 1), most)
	return &team{instance, ceiling, size, []*explorer{first}}
}

func (t *team) members() []member {
	members := make([]member, len(t.explorers))
	for i, e := range t.explorers {
		members[i] = e
	}
	return members
}

// rebalance gives every idle explorer the shallowest open subtree. The team grows by one explorer a round.
func (t *team) rebalance() bool {
	if !slices.ContainsFunc(t.explorers, func(e *explorer) bool { return e.depth >= 0 }) {
		return false
	}
	if len(t.explorers) < t.size {
		t.explorers = append(t.explorers, newExplorer(t.instance, t.ceiling))
	}
	for _, idle := range t.explorers {
		if idle.depth >= 0 {
			continue
		}
		var donor *explorer
		shallowest := math.MaxInt
		for _, e := range t.explorers {
			// The deepest level stays, or an explorer could lose its only work.
			for depth := range min(e.depth, shallowest) {
				if len(e.levels[depth].children) > 0 {
					donor, shallowest = e, depth
					break
				}
			}
		}
		if donor != nil {
			idle.takeFrom(donor, shallowest)
		}
	}
	return true
}

func (t *team) leastOpenBound() int {
	least := math.MaxInt
	for _, e := range t.explorers {
		for _, l := range e.levels[:e.depth+1] {
			if last := len(l.children) - 1; last >= 0 {
				least = min(least, l.children[last].bound())
			}
		}
	}
	return least
}
