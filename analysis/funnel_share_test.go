package analysis

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// descents returns rising values, some tied, and runs that improve at each step. Optimum i is then node i.
func descents(optima, count int, random *rng.Source) (values []int, runs [][]int) {
	values = []int{100}
	for len(values) < optima {
		values = append(values, values[len(values)-1]+random.Below(3))
	}
	for range count {
		run := []int{random.Below(optima)}
		for next := random.Below(optima); values[next] < values[run[len(run)-1]]; next = random.Below(optima) {
			run = append(run, next)
		}
		runs = append(runs, run)
	}
	return values, runs
}

// bottom searches for the first node that can be reached from one.
func bottom(node int, runs [][]int, escapes map[int]int) int {
	first := node
	for _, run := range runs {
		if at := slices.Index(run[:len(run)-1], node); at >= 0 {
			first = min(first, bottom(run[at+1], runs, escapes))
		}
	}
	if target, found := escapes[node]; found {
		first = min(first, bottom(target, runs, escapes))
	}
	return first
}

func naiveShare(values []int, runs [][]int, escapes map[int]int) float64 {
	counts := map[int]float64{}
	for _, run := range runs {
		counts[values[bottom(run[len(run)-1], runs, escapes)]]++
	}
	return counts[slices.Min(slices.Collect(maps.Keys(counts)))] / float64(len(runs))
}

func TestANetworkEqualsWhatASearchOfItsRunsFinds(t *testing.T) {
	random := rng.New(1)
	for range 50 {
		values, runs := descents(12, 14, random)
		runs = append(runs, []int{0})
		n, weights := NewNetwork(values, runs), map[Edge]int{}
		nodes, want := make([]Node, len(values)), Network{BestFunnelShare: naiveShare(values, runs, nil)}
		for _, run := range runs {
			for i, node := range run {
				nodes[node].Visits++
				if i > 0 {
					weights[Edge{From: run[i-1], To: node}]++
				}
			}
			nodes[run[len(run)-1]].Ends++
		}
		for i, value := range values {
			nodes[i] = Node{value, i, 1, nodes[i].Visits, nodes[i].Ends, bottom(i, runs, nil)}
			if nodes[i].Funnel == i {
				want.Sinks++
				want.LoneSinks += map[int]int{1: 1}[nodes[i].Visits]
			}
			if value == values[0] {
				want.BestSinks++
				want.BestShare += float64(nodes[i].Ends) / float64(len(runs))
			}
			for to := range i {
				if weight := weights[Edge{From: i, To: to}]; weight > 0 {
					want.Edges = append(want.Edges, Edge{i, to, weight})
				}
			}
		}
		if !slices.Equal(n.Nodes, nodes) || !slices.Equal(n.Edges, want.Edges) || n.Sinks != want.Sinks || n.LoneSinks != want.LoneSinks ||
			n.BestSinks != want.BestSinks || !about(n.BestShare, want.BestShare) || n.BestFunnelShare != want.BestFunnelShare {
			t.Fatalf("%+v, want %+v with the nodes %v", n, want, nodes)
		}
	}
}

func TestAPlateauIsNamedByItsFirstOptimum(t *testing.T) {
	n := NewNetwork([]int{9, 5, 9, 5, 9}, [][]int{{4, 4, 0, 3}, {2, 1}})
	want := []Node{{5, 1, 1, 1, 1, 0}, {5, 3, 1, 1, 1, 1}, {9, 0, 2, 1, 0, 1}, {9, 2, 1, 1, 0, 0}}
	if !slices.Equal(n.Nodes, want) {
		t.Errorf("%v, want %v", n.Nodes, want)
	}
}

func TestTheFunnelIntervalEqualsThatOfRebuiltNetworks(t *testing.T) {
	for seed := range uint64(6) {
		values, runs := descents(14, 16, rng.New(seed))
		runs = append(runs, []int{0})
		n, random := NewNetwork(values, runs), rng.New(1)
		var without, with []float64
		for range 999 {
			copies, resampled := make([]int, len(runs)), [][]int{}
			for range runs {
				run := random.Below(len(runs))
				copies[run]++
				resampled = append(resampled, runs[run])
			}
			escapes := n.unseenEscapes(n.targets(), random)
			without, with = append(without, naiveShare(values, resampled, nil)), append(with, naiveShare(values, resampled, escapes))
			if got := n.bestFunnelShare(copies, escapes); got != with[len(with)-1] {
				t.Fatalf("%v with the escapes %v: %v, want %v", resampled, escapes, got, with[len(with)-1])
			}
		}
		slices.Sort(without)
		slices.Sort(with)
		wantLow, wantHigh := stats.ShareInterval(int(n.BestFunnelShare*17+0.5), 17)
		wantLow, wantHigh = math.Min(wantLow, without[24]), math.Max(wantHigh, with[974])
		if low, high := n.BestFunnelInterval(rng.New(1)); low != wantLow || high != wantHigh {
			t.Errorf("seed %d: %v to %v, want %v to %v", seed, low, high, wantLow, wantHigh)
		}
	}
}

func TestOnlySinksEscapeAndWhereTheRunsImprovedTo(t *testing.T) {
	const draws = 4000
	// Runs arrived at node 0 once, at node 1 three times, and at nodes 2 and 3, which tie, once each.
	n := NewNetwork([]int{10, 20, 30, 30, 40}, [][]int{{4, 3}, {4, 1}, {4, 2}, {4, 1}, {4, 0}, {4, 1}})
	random, shares := rng.New(1), map[[2]int]float64{}
	for range draws {
		for from, to := range n.unseenEscapes(n.targets(), random) {
			shares[[2]int{from, to}] += 1.0 / draws
		}
	}
	const chance = 0.293
	want := map[[2]int]float64{{1, 0}: chance, {2, 0}: chance / 4, {2, 1}: chance * 3 / 4, {3, 0}: chance / 4, {3, 1}: chance * 3 / 4}
	if !maps.EqualFunc(shares, want, func(a, b float64) bool { return math.Abs(a-b) < 0.025 }) {
		t.Errorf("escapes %v, want %v", shares, want)
	}
}
