package beam

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func flowRun(t *testing.T, instance *flowshop.Instance) *solver.Run {
	return solver.NewRun(t.Context(), instance, flowshop.Flowtime)
}

func TestAFlowBeamThatDropsNothingIsOptimal(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		instance := testkit.Uniform(rapid.IntRange(2, 6).Draw(rt, "jobs"), rapid.IntRange(2, 5).Draw(rt, "machines"), 0, 99, rapid.Uint64().Draw(rt, "seed"))
		run := flowRun(t, instance)
		if err := Solve(run, Config{MaxWidth: 720}); err != nil {
			rt.Fatal(err)
		}
		testkit.CheckSolution(rt, instance, flowshop.Flowtime, run.Best())
		if best, _ := testkit.Optima(instance, flowshop.Flowtime); run.Value() != best {
			rt.Fatalf("%d, but the optimum is %d", run.Value(), best)
		}
	})
}

// naiveFlowBeam ranks whole orders by their definition.
func naiveFlowBeam(instance *flowshop.Instance, width int, weight float64) (best int) {
	type node struct {
		order []int
		key   float64
	}
	n, m := instance.Jobs(), instance.Machines()
	beam := []node{{order: perm.Identity(n)}}
	for placed := range n {
		var children []node
		for _, parent := range beam {
			for from := placed; from < n; from++ {
				order := testkit.Moved(parent.order, perm.Move{From: from, To: placed})
				ends, flowtime, idle := instance.Schedule(order).End, 0, 0
				for position, job := range order[:placed+1] {
					work := 0
					for _, time := range instance.Times(job) {
						work += time
					}
					flowtime += ends[position][m-1]
					idle -= work - work/16
				}
				for _, end := range ends[placed] {
					idle += end
				}
				children = append(children, node{order, float64(flowtime) + weight*float64(n-placed-1)/float64(m)*float64(idle)})
			}
		}
		slices.SortStableFunc(children, func(a, b node) int { return cmp.Compare(a.key, b.key) })
		beam = children[:min(len(children), width)]
	}
	return int(beam[0].key)
}

func TestAFlowBeamEqualsItsNaiveTwin(t *testing.T) {
	for seed := range uint64(6) {
		// Large times make ties, which either may break its own way, unlikely.
		instance := testkit.Uniform(36, 4, 1, 9000, seed)
		for width, weight := range map[int]float64{1: 1, 3: 0.5, 10: 1.25} {
			found := NewFlowSearcher(flowRun(t, instance), DefaultMemory).Search(FlowPass{Width: width, Weight: weight})
			if want := naiveFlowBeam(instance, width, weight); found.Value != want {
				t.Errorf("seed %d, width %d: %d, want %d", seed, width, found.Value, want)
			}
		}
	}
}

func TestASampledBarKeepsTheBeamNearlyFull(t *testing.T) {
	const jobs, width = 30, 4000
	searcher := NewFlowSearcher(flowRun(t, testkit.Uniform(jobs, 10, 1, 99, 1)), DefaultMemory)
	searcher.Search(FlowPass{Width: width})
	kept := 0
	for _, level := range searcher.history[3:] {
		kept += len(level)
	}
	if share := float64(kept) / width / (jobs - 3); share < 0.95 || share > 1 {
		t.Errorf("the levels are %.2f full", share)
	}
}

func TestAFlowBeamEndsWithinItsBudget(t *testing.T) {
	instance := testkit.Uniform(60, 10, 1, 99, 2)
	narrow := NewFlowSearcher(flowRun(t, instance), DefaultMemory).Search(FlowPass{Width: 1})
	run := flowRun(t, instance)
	run.MaxEvaluations = 2_000_000
	searcher := NewFlowSearcher(run, DefaultMemory)
	found := searcher.Search(FlowPass{Width: searcher.MaxWidth(), Until: 0.9})
	if found.Order == nil || found.Value >= narrow.Value || run.Spent() > 0.92 || run.Spent() < 0.75 {
		t.Errorf("%d against %d, after %.2f of the budget", found.Value, narrow.Value, run.Spent())
	}
	run = flowRun(t, instance)
	run.MaxEvaluations = 1
	if err := Solve(run, Config{}); err != nil || perm.Check(run.Best().Order, instance.Jobs()) != nil {
		t.Errorf("no order at once: %v", err)
	}
}

func BenchmarkFlow(b *testing.B) {
	run := solver.NewRun(b.Context(), testkit.Uniform(100, 20, 1, 99, 1), flowshop.Flowtime)
	searcher := NewFlowSearcher(run, DefaultMemory)
	for b.Loop() {
		searcher.Search(FlowPass{Width: 10_000})
	}
	b.ReportMetric(float64(b.Elapsed())/float64(run.Evaluations()), "ns/child")
}
