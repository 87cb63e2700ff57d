package auto

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// The tests here spell each phase out from parts that are tested on their own,
// and require the same result after the same evaluations.

func newWorker(t *testing.T, jobs, machines int, objective flowshop.Objective, evaluations int) *worker {
	run := solver.NewRun(t.Context(), testkit.Uniform(jobs, machines, 1, 99, 1), objective)
	run.MaxEvaluations = evaluations
	return &worker{run: run, random: rng.New(1), pool: &pool{}}
}

func checkSame(t *testing.T, got, want *worker) {
	t.Helper()
	type state struct {
		Best               flowshop.Solution
		Bound, Evaluations int
		Random             rng.Source
		Pool               []flowshop.Solution
	}
	of := func(w *worker) state {
		return state{w.run.Best(), w.run.Bound(), w.run.Evaluations(), *w.random, w.pool.members}
	}
	if !reflect.DeepEqual(of(got), of(want)) {
		t.Errorf("%+v, want %+v", of(got), of(want))
	}
}

func TestSolveTakesTheFourStepsOfTheManual(t *testing.T) {
	for _, c := range []struct {
		jobs, machines, evaluations, rounds int
		objective                           flowshop.Objective
		greedy, proof, lateProof            float64
	}{
		{24, 20, 10_000_000, 2000, flowshop.Makespan, 0.1, 0.6, 0.02},
		{60, 10, 4_000_000, 50, flowshop.Makespan, 0.01, 0, 0.25},
		{24, 10, 1_000_000, 2000, flowshop.Flowtime, 0.1, 0, 0},
	} {
		got := newWorker(t, c.jobs, c.machines, c.objective, c.evaluations)
		Solve(got.run, Config{}, got.random)

		want := newWorker(t, c.jobs, c.machines, c.objective, c.evaluations)
		run := want.run
		w := &worker{run: run, pool: &pool{}, random: rng.New(want.random.Uint64())}
		prove := func(share float64) {
			if until := run.Spent() + share; share > 0 && !run.Done() {
				_, _ = exact.Solve(run, exact.Config{Stop: func() bool { return run.Done() || run.Spent() > until }})
			}
		}
		w.polish(greedy.NEH(run).Order, c.rounds, c.greedy)
		prove(c.proof)
		if c.objective == flowshop.Makespan {
			w.race(0, 1, beam.DefaultMemory)
		}
		prove(c.lateProof * (1 - run.Spent()))
		w.pool.add(run.Best(), math.MaxInt)
		w.evolve()
		checkSame(t, got, want)
	}
}

func TestWarmUpIsGreedyAndForLargeMakespansABeam(t *testing.T) {
	for _, c := range []struct {
		jobs, evaluations, rounds, width int
		objective                        flowshop.Objective
		until                            float64
	}{
		{24, 0, 1667, 0, flowshop.Makespan, math.Inf(1)},
		{100, 0, 401, 201, flowshop.Makespan, math.Inf(1)},
		{100, 1_000_000, 401, 201, flowshop.Makespan, 0.1},
		{40, 1_000_000, 1001, 0, flowshop.Flowtime, 0.1},
	} {
		got, want := newWorker(t, c.jobs, 20, c.objective, c.evaluations), newWorker(t, c.jobs, 20, c.objective, c.evaluations)
		WarmUp(got.run, got.random)
		want.polish(greedy.NEH(want.run).Order, c.rounds, c.until)
		if c.width > 0 {
			_ = beam.Solve(want.run, beam.Config{MaxWidth: c.width})
		}
		checkSame(t, got, want)
	}
}

func naiveRace(w *worker, memory int) {
	run := w.run
	w.beams = beam.NewSearcher(run, memory)
	guides, field := deal(0, 1)
	w.guides = guides
	loose := func(slack float64) int { return int(float64(run.Value()) * (1 + slack)) }
	start := run.Spent()
	w.beams.Search(beam.Pass{Guide: beam.Forecast, Weight: 1, Width: 8, Limit: loose(0.05), Until: start + 0.1})
	w.widthCost = (run.Spent() - start) / 8
	total := raceShare(w.widthCost) * (1 - run.Spent())
	for _, stage := range stages {
		for _, g := range field[:stage.guides] {
			share, start := total*stage.share/float64(stage.guides), run.Spent()
			width, limit := max(int(share/w.widthCost), 1), loose(stage.slack)
			found := w.beams.Search(beam.Pass{
				Guide: g.kind, Weight: g.weight, Delay: g.delay, Width: width, Limit: limit, Until: start + 1.1*share,
			})
			if found.Order != nil {
				limit = found.Value
				w.widthCost = (w.widthCost + (run.Spent()-start)/float64(min(width, w.beams.MaxWidth()))) / 2
				w.pool.add(w.polish(found.Order, 20, run.Spent()+share/20), math.MaxInt)
			}
			g.value = 0.3*g.value + float64(limit)
		}
		slices.SortStableFunc(field[:stage.guides], func(a, b *guide) int { return int(math.Ceil(1e6 * (a.value - b.value))) })
	}
}

func TestTheRaceGivesWiderPassesToTheBetterGuides(t *testing.T) {
	for memory, budget := range map[int]int{beam.DefaultMemory: 4_000_000, 100_000: 3_000_000, 1 << 20: 200_000} {
		got, want := newWorker(t, 50, 20, flowshop.Makespan, budget), newWorker(t, 50, 20, flowshop.Makespan, budget)
		for _, w := range []*worker{got, want} {
			w.polish(greedy.NEH(w.run).Order, 50, 0.1)
		}
		got.race(0, 1, memory)
		naiveRace(want, memory)
		checkSame(t, got, want)
		for i, g := range got.guides {
			if !near(g.value, want.guides[i].value, 1e-6) || !near(got.widthCost/want.widthCost, 1, 1e-9) {
				t.Errorf("guide %+v at a cost of %v, want %+v at %v", g, got.widthCost, want.guides[i], want.widthCost)
			}
		}
	}
}

func naiveEvolve(w *worker) (relinked, fresh int) {
	run, jobs := w.run, w.run.Instance.Jobs()
	e, start := effortFor(jobs), run.Spent()
	for !run.Done() {
		size := e.poolSize(start, run.Spent())
		x, y := w.pool.draw(size, w.random)
		if perm.Precedence.Between(x.Order, y.Order) > 0 && w.random.Unit() < 0.5 {
			x = w.polish(halfway(x.Order, y.Order, w.random), 200, run.Spent()+e.step)
			relinked++
		} else if run.Objective == flowshop.Flowtime && len(w.pool.members) < size {
			x = w.polish(perm.Random(jobs, w.random), 200, run.Spent()+e.step)
			fresh++
		}
		for range 3 {
			if run.Done() {
				break
			}
			if run.Objective == flowshop.Makespan {
				x = w.rebuild(x, e.step)
			}
			x = w.polish(x.Order, 0, run.Spent()+e.polishStep)
		}
		w.pool.add(x, size)
	}
	return relinked, fresh
}

func TestEvolveRelinksRebuildsAndPolishes(t *testing.T) {
	for _, objective := range []flowshop.Objective{flowshop.Makespan, flowshop.Flowtime} {
		got, want := newWorker(t, 40, 20, objective, 3_000_000), newWorker(t, 40, 20, objective, 3_000_000)
		for _, w := range []*worker{got, want} {
			w.pool.add(greedy.NEH(w.run), 1)
			if objective == flowshop.Makespan {
				w.beams, w.guides, w.widthCost = beam.NewSearcher(w.run, beam.DefaultMemory), []*guide{{rule: rules[0]}}, 1e-3
				w.pool.add(w.polish(perm.Identity(40), 1, 1), 2)
			}
		}
		got.evolve()
		if relinked, fresh := naiveEvolve(want); relinked == 0 || (fresh > 0) != (objective == flowshop.Flowtime) {
			t.Errorf("%s: %d relinked and %d fresh orders", objective, relinked, fresh)
		}
		checkSame(t, got, want)
	}
}

func TestTheCombinationBeatsGreedyAloneAndBeamsAlone(t *testing.T) {
	total := func(solve func(*solver.Run, *rng.Source)) (sum int) {
		for seed := range uint64(5) {
			run := solver.NewRun(t.Context(), testkit.Uniform(50, 20, 1, 99, seed), flowshop.Makespan)
			run.MaxEvaluations = 8_000_000
			solve(run, rng.New(seed))
			sum += run.Value()
		}
		return sum
	}
	combined := total(func(run *solver.Run, random *rng.Source) { Solve(run, Config{}, random) })
	greedyAlone := total(func(run *solver.Run, random *rng.Source) {
		greedy.Solve(run, greedy.NEH(run).Order, greedy.Defaults(run.Instance, run.Objective), random)
	})
	beamsAlone := total(func(run *solver.Run, _ *rng.Source) { _ = beam.Solve(run, beam.Config{}) })
	if combined >= min(greedyAlone, beamsAlone) {
		t.Errorf("the makespans sum to %d; by greedy alone to %d, and by beams alone to %d", combined, greedyAlone, beamsAlone)
	}
}

func TestTheForecastPullsItsWeightWithManyMachines(t *testing.T) {
	total := func() (sum int) {
		for seed := range uint64(3) {
			run := solver.NewRun(t.Context(), testkit.Uniform(100, 40, 1, 99, seed), flowshop.Makespan)
			run.MaxEvaluations = 4_000_000
			Solve(run, Config{}, rng.New(seed))
			sum += run.Value()
		}
		return sum
	}
	with, all := total(), rules
	defer func() { rules = all }()
	rules = slices.Clone(all)
	for i, r := range rules {
		if r.kind == beam.Forecast {
			rules[i] = rule{kind: beam.Blend, weight: r.weight / 10}
		}
	}
	if without := total(); float64(with) > 0.996*float64(without) {
		t.Errorf("the makespans sum to %d, and with blends in its place to %d", with, without)
	}
}
