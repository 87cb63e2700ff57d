package analysis

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// BestFunnelInterval returns a 95% interval for BestFunnelShare, for a network from NewNetwork.
//
// That share is no sum of independent trials: one run that finds a way down from
// a plateau takes all that ended there into the best funnel. The interval therefore
// spans the binomial one and that of networks of resampled runs. Resampling can
// only lose edges, so for the upper end a sink may also gain one that no run found.
func (n Network) BestFunnelInterval(random *rng.Source) (low, high float64) {
	const resamples, tail = 999, 25
	runs, targets := len(n.ends), n.targets()
	var without, with []float64
	for range resamples {
		copies := make([]int, runs)
		for range runs {
			copies[random.Below(runs)]++
		}
		without = append(without, n.bestFunnelShare(copies, nil))
		with = append(with, n.bestFunnelShare(copies, n.unseenEscapes(targets, random)))
	}
	slices.Sort(without)
	slices.Sort(with)
	low, high = stats.ShareInterval(int(math.Round(n.BestFunnelShare*float64(runs))), runs)
	return min(low, without[tail-1]), max(high, with[resamples-tail])
}

// passage is an edge that one run took.
type passage struct{ from, to, run int }

func byNodes(a, b passage) int { return cmp.Or(a.from-b.from, a.to-b.to) }

// targets lists the node that each passage led to, best first.
func (n Network) targets() (targets []int) {
	for _, p := range n.passages {
		targets = append(targets, p.to)
	}
	slices.Sort(targets)
	return targets
}

// unseenEscapes maps some sinks to a better node, drawn as the runs' own improvements fell.
func (n Network) unseenEscapes(targets []int, random *rng.Source) map[int]int {
	// The chance that an event which was never seen occurs in as many trials again, under Jeffreys's prior.
	const chance = 1 - 1/math.Sqrt2
	escapes := map[int]int{}
	for i, node := range n.Nodes {
		if node.Funnel != i || random.Unit() >= chance {
			continue
		}
		better := sort.Search(len(targets), func(t int) bool { return n.Nodes[targets[t]].Value >= node.Value })
		if better > 0 {
			escapes[i] = targets[random.Below(better)]
		}
	}
	return escapes
}

// bestFunnelShare is that of the network with so many copies of each run, and with further edges.
func (n Network) bestFunnelShare(copies []int, escapes map[int]int) float64 {
	lowest, passages := make([]int, len(n.Nodes)), n.passages // the value that each node leads down to
	for i, node := range n.Nodes {
		lowest[i] = node.Value
		for ; len(passages) > 0 && passages[0].from == i; passages = passages[1:] {
			if copies[passages[0].run] > 0 {
				lowest[i] = min(lowest[i], lowest[passages[0].to])
			}
		}
		if target, found := escapes[i]; found {
			lowest[i] = lowest[target]
		}
	}
	best, inside := math.MaxInt, 0
	for run, end := range n.ends {
		if copies[run] > 0 && lowest[end] < best {
			best, inside = lowest[end], 0
		}
		if lowest[end] == best {
			inside += copies[run]
		}
	}
	return float64(inside) / float64(len(copies))
}
