package solver_test

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// BenchmarkWidths times a million evaluations of each algorithm on ta051, whose times
// fit lanes of 16 bits, and on the same in seconds, which needs 32.
func BenchmarkWidths(b *testing.B) {
	for _, algorithm := range []struct {
		name      string
		objective flowshop.Objective
		solve     func(run *solver.Run, scale int) error
	}{
		{"greedy", flowshop.Makespan, solveGreedily},
		{"msxf-ga", flowshop.Makespan, solveGenetically},
		{"beam", flowshop.Makespan, solveByBeam},
		{"exact", flowshop.Makespan, solveExactly},
		{"flowtime-greedy", flowshop.Flowtime, solveGreedily},
		{"flowtime-beam", flowshop.Flowtime, solveByBeam},
	} {
		for i, scale := range []int{1, 60} {
			instance := scaledTa051(b, scale)
			b.Run(algorithm.name+"/"+[]string{"minutes", "seconds"}[i], func(b *testing.B) {
				for b.Loop() {
					run := solver.NewRun(b.Context(), instance, algorithm.objective)
					run.MaxEvaluations = 1_000_000
					if err := algorithm.solve(run, scale); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func scaledTa051(b *testing.B, scale int) *flowshop.Instance {
	ta051 := testkit.Taillard(50, 20, 1539989115)
	times := make([][]int, ta051.Jobs())
	for job := range times {
		for _, time := range ta051.Times(job) {
			times[job] = append(times[job], scale*time)
		}
	}
	instance, err := flowshop.New(times)
	if err != nil {
		b.Fatal(err)
	}
	return instance
}

func solveGreedily(run *solver.Run, _ int) error {
	greedy.Solve(run, greedy.NEH(run).Order, greedy.Defaults(run.Instance, run.Objective), rng.New(1))
	return nil
}

func solveGenetically(run *solver.Run, scale int) error {
	config := ga.Defaults(run.Instance, run.Objective)
	config.Search.Temperature = float64(3 * scale)
	return ga.Solve(run, config, rng.New(1))
}

func solveByBeam(run *solver.Run, _ int) error { return beam.Solve(run, beam.Config{}) }

func solveExactly(run *solver.Run, _ int) error {
	greedy.NEH(run)
	_, err := exact.Solve(run, exact.Config{})
	return err
}
