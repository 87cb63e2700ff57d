package analysis_test

import (
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
)

func TestRichnessOfACountWorkedOutByHand(t *testing.T) {
	// 8 optima in 16 runs, 5 of them hit once and 2 twice: 8 + 5*4/(2*3) * 15/16.
	if estimate, ok := analysis.Richness([]int{1, 2, 1, 7, 1, 1, 2, 1}); !ok || math.Abs(estimate-11.125) > 1e-12 {
		t.Errorf("%v, %v", estimate, ok)
	}
	if _, ok := analysis.Richness([]int{1, 1, 1}); ok {
		t.Error("an estimate although nothing was hit again")
	}
}
