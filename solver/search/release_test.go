package search_test

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// The digests come from this test at release 068cf97. The times fit narrow lanes, fit
// them only in good orders, or need wide ones, and CI runs it on every back end.
func TestASeedGivesTheOrdersOfTheFirstRelease(t *testing.T) {
	for mostTime, want := range map[int]string{99: "cdea30253ab5ec1b", 1900: "b0d15ccf4acfd421", 6000: "e82714914b1a344a"} {
		instance, digest, random := testkit.Uniform(37, 11, 1, mostTime, 1), sha256.New(), rng.New(7)
		for _, objective := range []flowshop.Objective{flowshop.Makespan, flowshop.Flowtime} {
			for _, neighborhood := range search.Neighborhoods() {
				if neighborhood.Check(objective, instance.Jobs()) != nil || neighborhood == search.Stretch { // which it lacked
					continue
				}
				searcher, _ := search.New(instance, search.Config{
					Objective: objective, Neighborhood: neighborhood, Temperature: float64(mostTime) / 20, Iterations: 1500,
				})
				first := searcher.Run(perm.Random(instance.Jobs(), random), random)
				second := searcher.Run(perm.Random(instance.Jobs(), random), random)
				_, _ = fmt.Fprint(digest, first, second, searcher.MSXF(first, second, random))
			}
		}
		if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != want {
			t.Errorf("times up to %d: digest %s, want %s", mostTime, got, want)
		}
	}
}
