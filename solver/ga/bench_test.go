package ga

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// BenchmarkSolve times one run of Table 1.
func BenchmarkSolve(b *testing.B) {
	instances := []*flowshop.Instance{testkit.Taillard(50, 20, 1539989115), testkit.Taillard(100, 20, 450926852)}
	for i, instance := range instances {
		b.Run([]string{"ta051", "ta081"}[i], func(b *testing.B) {
			random := rng.New(1)
			for b.Loop() {
				run := solver.NewRun(b.Context(), instance, flowshop.Makespan)
				if err := Solve(run, Defaults(instance, flowshop.Makespan), random); err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(run.Value()), "makespan")
			}
		})
	}
}
