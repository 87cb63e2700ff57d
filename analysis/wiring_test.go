package analysis_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
)

// NetworkX gives the same for this triangle with a tail.
func ExampleMeasureWiring() {
	edges := []analysis.Edge{{From: 1, To: 0}, {From: 2, To: 0}, {From: 2, To: 1}, {From: 3, To: 2}}
	fmt.Printf("%.4f\n", analysis.MeasureWiring([]int{10, 12, 15, 21}, edges))
	// Output: {0.5833 -0.7143 0.1913}
}

func TestStrengthAndNeutralityOfANetwork(t *testing.T) {
	// Three runs come into the best sink, 0, and one into 2. Of the six optima, 3 and 4 share a node.
	n := analysis.NewNetwork([]int{1, 5, 4, 7, 7, 9}, [][]int{{5, 3, 4, 1, 0}, {1, 0}, {4, 0}, {5, 2}, {2}})
	if n.SinkStrength != 0.75 || n.NeutralShare != 2.0/6 || n.Clustering == 0 {
		t.Errorf("strength %v, neutral share %v, clustering %v", n.SinkStrength, n.NeutralShare, n.Clustering)
	}
	if lone := analysis.NewNetwork([]int{1}, [][]int{{0}}); !math.IsNaN(lone.SinkStrength) || !math.IsNaN(lone.Assortativity) || lone.Clustering != 0 {
		t.Errorf("a single node has %+v", lone)
	}
}

func TestRichnessIsSettledWithAQuarterOfLoneOptima(t *testing.T) {
	if !analysis.IsRichnessSettled([]int{1, 2, 2, 9}) || analysis.IsRichnessSettled([]int{1, 2, 9}) {
		t.Error("the limit is not a quarter")
	}
}
