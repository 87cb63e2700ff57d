package beam

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

// meanMakespan is that of one narrow pass on instances with many machines. change may alter the model.
func meanMakespan(t *testing.T, pass Pass, change func(*model)) (mean float64) {
	const jobs, machines, instances = 80, 30, 40
	pass.Width = 8
	for seed := range uint64(instances) {
		run := solver.NewRun(t.Context(), testkit.Uniform(jobs, machines, 1, 99, 1000+seed), flowshop.Makespan)
		searcher, coefficients := NewSearcher(run, DefaultMemory), modelFor(jobs, machines)
		change(&coefficients)
		searcher.forecaster = newForecaster(run.Instance, coefficients)
		found := searcher.Search(pass)
		testkit.CheckSolution(t, run.Instance, flowshop.Makespan, found)
		mean += float64(found.Value) / instances
	}
	return mean
}

func asFitted(*model) {}

func TestForecastBeatsTheOtherGuidesWithManyMachines(t *testing.T) {
	own := meanMakespan(t, Pass{Guide: Forecast, Weight: 1}, asFitted)
	for _, pass := range []Pass{{Guide: Walpha}, {Guide: Blend, Weight: 0.04}, {Guide: Blend, Weight: 0.16}} {
		if other := meanMakespan(t, pass, asFitted); own > 0.99*other {
			t.Errorf("forecast has %.1f, and %+v has %.1f", own, pass, other)
		}
	}
}

func TestEachPartOfTheForecastPullsItsWeight(t *testing.T) {
	pass := Pass{Guide: Forecast, Weight: 1}
	whole := meanMakespan(t, pass, asFitted)
	for part, drop := range map[string]func(*model){
		"bound":            func(m *model) { m.bound = math.Inf(-1) },
		"fading":           func(m *model) { m.fading = 0 },
		"idle by place":    func(m *model) { m.idleTilt, m.idleBow = 0, 0 },
		"idle by depth":    func(m *model) { m.idleTiltByDepth, m.idleByDepth = 0, 0 },
		"idle by bound":    func(m *model) { m.idleByBound = 0 },
		"ends by place":    func(m *model) { m.endTilt, m.endBow = 0, 0 },
		"ends by idle":     func(m *model) { m.endByIdle = 0 },
		"roughness":        func(m *model) { m.roughness = 0 },
		"credit of length": func(m *model) { m.length = 0 },
		"credit of spread": func(m *model) { m.spread = 0 },
	} {
		without := meanMakespan(t, pass, drop)
		t.Log(part, without-whole)
		if without <= whole {
			t.Errorf("the mean makespan is %.1f, and %.1f without the part %q", whole, without, part)
		}
	}
}

// A power of two scales floats exactly. The greater takes the times out of narrow lanes.
func TestForecastIsFreeOfUnits(t *testing.T) {
	base, orders := testkit.Uniform(40, 15, 1, 99, 1), [][]int{}
	for _, factor := range []int{1, 4, 1024} {
		times := make([][]int, base.Jobs())
		for job := range times {
			for _, time := range base.Times(job) {
				times[job] = append(times[job], factor*time)
			}
		}
		instance, err := flowshop.New(times)
		if err != nil {
			t.Fatal(err)
		}
		searcher := NewSearcher(solver.NewRun(t.Context(), instance, flowshop.Makespan), DefaultMemory)
		orders = append(orders, searcher.Search(Pass{Guide: Forecast, Weight: 1, Width: 16}).Order)
	}
	if orders[0] == nil || !slices.Equal(orders[0], orders[1]) || !slices.Equal(orders[0], orders[2]) {
		t.Errorf("the orders differ: %v", orders)
	}
}

// Each level's keys are put together from a parent's part and a job's. Here they are taken whole from the children.
func TestForecastKeysAreThoseOfTheWholeNodes(t *testing.T) {
	// With so many jobs, two levels share their weights.
	run := solver.NewRun(t.Context(), testkit.Uniform(210, 9, 1, 99, 1), flowshop.Makespan)
	s, pass := NewSearcher(run, DefaultMemory), Pass{Guide: Forecast, Weight: 1, Limit: 60_000}
	var placed [2]int
	for depth := range s.plant(pass) {
		l := s.plan(pass, placed)
		s.shortlist.fill(5, s.current.count, func(stride int) bool { return s.expand(&l, stride) })
		chosen := s.shortlist.best()
		s.advance(&l, depth, chosen)
		placed[l.side]++
		for i, c := range chosen {
			f, node, sides := l.forecaster, s.current.node(i), s.current.measures[i]
			want := s.tree.Weigh(node, f.profile) + f.ranking.Roughness*(sides[0]+sides[1]) +
				f.ranking.Bound*float32(s.tree.NodeBound(node)-pass.Limit) + f.creditWeight*s.current.credits[i]
			if math.Abs(float64(c.key-want)) > 0.05 {
				t.Fatalf("level %d has the key %v, want %v", depth, c.key, want)
			}
		}
	}
}
