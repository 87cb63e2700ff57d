package kind_test

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/search"
)

// The digest is that of plain, unfused arithmetic. The keys of tasks in users' folders follow from these costs.
func TestCostsAreTheSameToTheBitOnEveryMachine(t *testing.T) {
	digest := sha256.New()
	for jobs := 2; jobs <= 200; jobs += 3 {
		instance := kindtest.Instance(fmt.Sprintf("uniform-%dx%d-s1", jobs, 2+jobs%19))
		for _, neighborhood := range []search.Neighborhood{search.Insert, search.Swap, search.AdjacentSwap} {
			for _, polish := range []bool{false, true} {
				config := search.Config{Neighborhood: neighborhood, Iterations: 7 * jobs, Polish: polish}
				_, _ = fmt.Fprintln(digest, kind.MoveCost(instance, config), kind.SearchCost(instance, config))
			}
		}
	}
	kindtest.Equal(t, "digest", fmt.Sprintf("%x", digest.Sum(nil)[:8]), "2f9456d00dedf407")
}
