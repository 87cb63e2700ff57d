package search_test

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

var (
	ta011 = testkit.Taillard(20, 10, 587595453)
	ta021 = testkit.Taillard(20, 20, 479340445)
	ta051 = testkit.Taillard(50, 20, 1539989115)
)

// BenchmarkSample times one run of section 3.3.
func BenchmarkSample(b *testing.B) {
	for i, instance := range []*flowshop.Instance{ta011, ta021, ta051} {
		b.Run([]string{"ta011", "ta021", "ta051"}[i], func(b *testing.B) {
			searcher, _ := search.New(instance, search.Config{Temperature: 5, Iterations: 5000})
			random := rng.New(1)
			for b.Loop() {
				searcher.Run(perm.Random(instance.Jobs(), random), random)
			}
		})
	}
}
