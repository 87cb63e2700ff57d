package auto

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestForTheFlowtimeOneWideBeamBeatsIteratedGreedy(t *testing.T) {
	total := func(solve func(*solver.Run)) (sum int) {
		for seed := range uint64(4) {
			run := solver.NewRun(t.Context(), testkit.Uniform(80, 10, 1, 99, seed), flowshop.Flowtime)
			run.MaxEvaluations = 1_000_000
			solve(run)
			testkit.CheckSolution(t, run.Instance, flowshop.Flowtime, run.Best())
			sum += run.Value()
		}
		return sum
	}
	own := total(func(run *solver.Run) { Solve(run, Config{}, rng.New(1)) })
	iterated := total(func(run *solver.Run) {
		greedy.Solve(run, greedy.NEH(run).Order, greedy.Defaults(run.Instance, flowshop.Flowtime), rng.New(1))
	})
	if float64(own) > 0.995*float64(iterated) {
		t.Errorf("auto has %d, and iterated greedy %d", own, iterated)
	}
}
