package rng_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestShuffleAndSubsetAreUniform(t *testing.T) {
	const draws = 60_000
	random, counts := rng.New(1), map[string]int{}
	for range draws {
		items := []string{"a", "b", "c"}
		rng.Shuffle(random, items)
		counts[fmt.Sprint(items)]++
		counts[fmt.Sprint(random.Subset(4, 2))]++
	}
	if len(counts) != 12 {
		t.Fatalf("%d outcomes, want 6 orders and 6 subsets", len(counts))
	}
	for outcome, count := range counts {
		if math.Abs(float64(count)-draws/6) > 400 { // over four standard deviations
			t.Errorf("%s came %d times in %d", outcome, count, draws)
		}
	}
}

// The numbers are pinned: published tables depend on them.
func ExampleNew() {
	fmt.Println(rng.New(1, 2).Below(1000), rng.New(2, 1).Below(1000))
	// Output: 572 777
}
