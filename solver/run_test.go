package solver_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"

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

func TestARunKeepsCopiesAndReportsEachImprovement(t *testing.T) {
	run := solver.NewRun(t.Context(), testkit.Uniform(2, 2, 1, 9, 1), flowshop.Makespan)
	var reports [][2]int
	run.OnImprove = func(value, evaluations int) { reports = append(reports, [2]int{value, evaluations}) }
	order := []int{1, 0}
	for _, value := range []int{90, 95, 80, 80} {
		run.Count(3)
		run.Offer(flowshop.Solution{Order: order, Value: value})
	}
	clear(order)
	clear(run.Best().Order)
	if best := run.Best(); !slices.Equal(reports, [][2]int{{90, 3}, {80, 9}}) || !slices.Equal(best.Order, []int{1, 0}) {
		t.Errorf("reported %v, and kept %v", reports, best)
	}
	run.RaiseBound(70)
	run.RaiseBound(60)
	if run.Bound() != 70 || run.Done() {
		t.Errorf("bound %d, done %v", run.Bound(), run.Done())
	}
	run.Offer(flowshop.Solution{Value: 70})
	if !run.Done() || !run.Proven() {
		t.Error("reaching the bound does not end the run")
	}
}

// The clock in a synctest bubble is simulated.
func TestSpentFollowsTheEvaluationsOrElseTheClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		instance := testkit.Uniform(5, 2, 1, 9, 1)
		ctx, cancel := context.WithTimeout(t.Context(), 24*time.Second)
		defer cancel()
		free, timed := solver.NewRun(t.Context(), instance, flowshop.Makespan), solver.NewRun(ctx, instance, flowshop.Makespan)
		counted := solver.NewRun(t.Context(), instance, flowshop.Makespan)
		counted.MaxEvaluations = 200_000
		time.Sleep(6 * time.Second)
		for run, want := range map[*solver.Run]float64{free: 0.1, timed: 0.25, counted: 0.5} {
			run.Count(100_000)
			if run.Spent() != want || run.Done() || run.Limited() != (run != free) {
				t.Errorf("spent %v, want %v; done %v, limited %v", run.Spent(), want, run.Done(), run.Limited())
			}
		}
		time.Sleep(20 * time.Second)
		if !timed.Done() || free.Done() || !solver.NewRun(ctx, instance, flowshop.Makespan).Done() {
			t.Error("the deadline must end just the runs that have it")
		}
	})
}

// overdue is a context whose timer is late.
type overdue struct{ context.Context }

func (overdue) Deadline() (time.Time, bool) { return time.Unix(1, 0), true }

func TestCountingNoticesADeadlineBeforeItsTimer(t *testing.T) {
	run := solver.NewRun(overdue{t.Context()}, testkit.Uniform(5, 2, 1, 9, 1), flowshop.Makespan)
	run.Count(1)
	if run.Done() || run.Spent() < 0 {
		t.Errorf("done %v at once, with %v spent", run.Done(), run.Spent())
	}
	for range 20_000 {
		run.Count(1)
	}
	if !run.Done() {
		t.Error("the clock was never read")
	}
	run = solver.NewRun(overdue{t.Context()}, run.Instance, flowshop.Makespan)
	run.Count(20_000)
	if !run.Done() {
		t.Error("one large count does not read the clock")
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
