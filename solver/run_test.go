package solver_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

func TestARunEndsByEachOfItsLimits(t *testing.T) {
	instance := testkit.Uniform(10, 5, 1, 99, 1)
	for name, end := range map[string]func(*solver.Run){
		"target":      func(r *solver.Run) { r.Target = 2000; r.Offer(flowshop.Solution{Value: 2000}) },
		"evaluations": func(r *solver.Run) { r.MaxEvaluations = 10; r.Count(10) },
		"proof":       func(r *solver.Run) { r.RaiseBound(3000) },
	} {
		run := solver.NewRun(t.Context(), instance, flowshop.Makespan)
		if !run.Offer(flowshop.Solution{Value: 3000}) || run.Offer(flowshop.Solution{Value: 3000}) || run.Done() {
			t.Fatal("only a better solution is taken, and it does not end the run")
		}
		end(run)
		if !run.Done() || run.Proven() != (name == "proof") {
			t.Errorf("%s: done %v, proven %v", name, run.Done(), run.Proven())
		}
	}
}

// Algorithms share a run: here the beam prunes by what NEH found.
func ExampleRun() {
	run := solver.NewRun(context.Background(), testkit.Taillard(20, 5, 873654221), flowshop.Makespan)
	greedy.NEH(run)
	fmt.Println(run.Bound(), run.Value())
	if err := beam.Solve(run, beam.Config{}); err == nil {
		fmt.Println(run.Bound(), run.Value())
	}
	// Output:
	// 1232 1286
	// 1278 1278
}
