package analysis_test

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Swaps are symmetric, so a long walk sees every order and every move equally
// often, and enumeration gives the exact answers.
func TestWalkMeasuresMatchEnumeration(t *testing.T) {
	random := rng.New(1)
	walker, _ := search.NewWalker(randomInstance(7, 4, random), flowshop.Makespan, search.Swap)
	var before, after []float64
	level := 0.0
	for orders, i := allOrders(7), 0; i < orders.Len(); i++ {
		walker.Reset(orders.At(i, nil))
		for move := range walker.Size() {
			before, after = append(before, float64(walker.Value())),
				append(after, float64(walker.Neighbor(move)))
			if walker.Neighbor(move) == walker.Value() {
				level++
			}
		}
	}
	walk := make([]float64, 300_000)
	for i := range walk {
		walk[i] = float64(walker.Value())
		walker.Apply(walker.Move(random.Below(walker.Size())))
	}
	got := analysis.MeasureWalks([][]float64{walk}, 1)
	if want := stats.Pearson(before, after); math.Abs(got.Autocorrelation[1]-want) > 0.01 ||
		math.Abs(got.CorrelationLength+1/math.Log(want)) > 0.1 {
		t.Errorf("autocorrelation %v and length %v, want %v", got.Autocorrelation[1], got.CorrelationLength, want)
	}
	if want := level / float64(len(before)); math.Abs(got.Neutrality-want) > 0.005 {
		t.Errorf("neutrality %v, want %v", got.Neutrality, want)
	}
}

func TestInformationContentOfKnownSeries(t *testing.T) {
	for want, series := range map[float64][]float64{
		0:                         {1, 2, 3, 4, 5},
		math.Log(2) / math.Log(6): {0, 1, 0, 1, 0, 1},
		1:                         {0, 1, 0, 0, 1, 1, 0, 1}, // each of the six changes once
	} {
		if got := analysis.MeasureWalks([][]float64{series}, 1).InformationContent; math.Abs(got-want) > 1e-12 {
			t.Errorf("%v: %v, want %v", series, got, want)
		}
	}
	if flat := analysis.MeasureWalks([][]float64{{4, 4, 4}}, 1); !math.IsNaN(flat.Autocorrelation[1]) || flat.Neutrality != 1 {
		t.Errorf("a flat walk gave %+v", flat)
	}
}

func TestNetworkFindsTwoConstructedFunnels(t *testing.T) {
	// 0 is the global optimum; 1 and 2 are a plateau at the bottom of the other funnel. 5 drains into both.
	values := []int{10, 12, 12, 15, 16, 20, 30}
	network := analysis.NewNetwork(values, [][]int{{5, 3, 0}, {6, 3}, {5, 4, 1, 2}, {4, 2}, {2, 1}})
	var funnels []int
	for _, node := range network.Nodes {
		funnels = append(funnels, node.Funnel)
	}
	if !slices.Equal(funnels, []int{0, 1, 0, 1, 0, 0}) || network.Nodes[1].Size != 2 || network.Nodes[1].Visits != 3 {
		t.Errorf("nodes %+v", network.Nodes)
	}
	if network.Sinks != 2 || network.LoneSinks != 1 || network.BestSinks != 1 || network.BestFunnelShare != 0.4 || network.BestShare != 0.2 {
		t.Errorf("network %+v", network)
	}
	if len(network.Edges) != 5 || !slices.Contains(network.Edges, analysis.Edge{From: 3, To: 1, Weight: 2}) {
		t.Errorf("edges %v", network.Edges)
	}
}

func TestTheBestFunnelsIntervalAllowsForOneRunMoreOrLess(t *testing.T) {
	// 20 runs end at the best value and 80 at the second best, from which one of them may find a way down.
	values, runs := []int{10, 20, 30}, slices.Concat(slices.Repeat([][]int{{2, 0}}, 20), slices.Repeat([][]int{{2, 1}}, 80))
	for _, last := range [][]int{{2, 1}, {2, 1, 0}} {
		runs[99] = last
		network := analysis.NewNetwork(values, runs)
		if low, high := network.BestFunnelInterval(rng.New(1)); low < 0.1 || low > 0.2 || high != 1 {
			t.Errorf("with the run %v, %v lies within %v to %v", last, network.BestFunnelShare, low, high)
		}
	}
	// With 30 runs that found the way there is no doubt, and the interval is the binomial one.
	copy(runs[70:], slices.Repeat([][]int{{2, 1, 0}}, 30))
	if low, high := analysis.NewNetwork(values, runs).BestFunnelInterval(rng.New(1)); math.Abs(low-math.Pow(0.025, 0.01)) > 1e-9 || high != 1 {
		t.Errorf("%v to %v", low, high)
	}
}
