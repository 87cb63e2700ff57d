package auto

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

func TestEffortFollowsTheSize(t *testing.T) {
	for jobs, want := range map[int]effort{20: {12, 0.004, 0.008}, 50: {12, 0.005, 0.004}, 100: {3, 0.01, 0.002}, 500: {0.12, 0.015, 0.003}} {
		got := effortFor(jobs)
		if !near(got.members, want.members, 1e-12) || !near(got.step, want.step, 1e-12) || !near(got.polishStep, want.polishStep, 1e-12) {
			t.Errorf("%d jobs: %v, want %v", jobs, got, want)
		}
	}
}

func TestThePoolShrinksEvenlyToOneOrder(t *testing.T) {
	for spent, want := range map[float64]int{0: 11, 0.5: 11, 0.75: 6, 0.9: 3, 1: 1, 2: 1} {
		if got := (effort{members: 10.5}).poolSize(0.5, spent); got != want {
			t.Errorf("at %v of the budget: %d, want %d", spent, got, want)
		}
	}
}

func TestThePoolKeepsTheBestOfEachRegion(t *testing.T) {
	const jobs, radius = 20, 10
	rapid.Check(t, func(t *rapid.T) {
		random, p, capacity := testkit.Random(t), &pool{}, rapid.IntRange(1, 6).Draw(t, "capacity")
		var want []flowshop.Solution
		for range 30 {
			move := perm.Move{From: random.Below(jobs), To: random.Below(jobs)}
			s := flowshop.Solution{Order: testkit.Moved(perm.Identity(jobs), move), Value: random.Below(10)}
			p.add(s, capacity)
			next, beaten := []flowshop.Solution{s}, false
			for _, member := range want {
				if perm.Precedence.Between(member.Order, s.Order) > radius {
					next = append(next, member)
				} else if member.Value < s.Value {
					beaten = true
				}
			}
			if !beaten {
				slices.SortStableFunc(next, func(a, b flowshop.Solution) int { return a.Value - b.Value })
				want = next[:min(len(next), capacity)]
			}
			if !reflect.DeepEqual(p.members, want) || p.size() != len(want) {
				t.Fatalf("after %v: %v, want %v", s, p.members, want)
			}
		}
	})
}

func TestThePoolDrawsEveryPairOfItsBestFew(t *testing.T) {
	p, random := &pool{members: []flowshop.Solution{{Value: 0}, {Value: 1}, {Value: 2}}}, rng.New(1)
	for best, few := range map[int]int{2: 2, 9: 3} {
		pairs := map[[2]int]bool{}
		for range 200 {
			a, b := p.draw(best, random)
			pairs[[2]int{a.Value, b.Value}] = true
		}
		if len(pairs) != few*few || !pairs[[2]int{0, few - 1}] {
			t.Errorf("of the best %d: %v", best, pairs)
		}
	}
}

func TestHalfwayStopsJustPastTheMiddle(t *testing.T) {
	random := rng.New(1)
	for _, jobs := range []int{40, 100, 300} {
		for range 20 {
			from, to := perm.Random(jobs, random), perm.Random(jobs, random)
			middle := halfway(from, to, random)
			// A shift passes fewer than n jobs, and it measures after every few.
			half, overshoot := perm.Precedence.Between(from, to)/2, jobs*(1+jobs/64)
			if left := perm.Precedence.Between(middle, to); perm.Check(middle, jobs) != nil || left > half || left <= half-overshoot {
				t.Fatalf("%d jobs: %d from the goal, want just below %d", jobs, left, half)
			}
		}
	}
}

func TestStretchesAreLogUniformAndFavourNeitherEnd(t *testing.T) {
	const jobs, draws = 1000, 4001
	random, lead := rng.New(1), 0.0
	var lengths []int
	for range draws {
		first, length := drawStretch(jobs, random)
		if first < 0 || first+length > jobs {
			t.Fatalf("%d jobs from %d", length, first)
		}
		lengths = append(lengths, length)
		lead += float64(first-(jobs-first-length)) / draws
	}
	slices.Sort(lengths)
	least, median, most := float64(lengths[0]), float64(lengths[draws/2]), float64(lengths[draws-1])
	if !near(least, 400, 2) || !near(median, math.Sqrt(400*950), 15) || !near(most, 950, 2) || !near(lead, 0, 20) {
		t.Errorf("lengths %v, %v and %v; the front is longer by %.0f", least, median, most, lead)
	}
	if first, length := drawStretch(1, random); first != 0 || length != 1 {
		t.Errorf("of one job: %d from %d", length, first)
	}
}

func TestGuidesAreDrawnByTheirRecord(t *testing.T) {
	const draws = 10_000
	current, order := flowshop.Solution{Value: 10}, []int{0}
	guides := []*guide{{}, {}, {}, {}} // these fail, tie, improve and are untried
	guides[0].credit(flowshop.Solution{}, current)
	guides[1].credit(flowshop.Solution{Order: order, Value: 10}, current)
	guides[2].credit(flowshop.Solution{Order: order, Value: 9}, current)
	random, shares := rng.New(1), map[*guide]float64{}
	for range draws {
		shares[drawGuide(guides, random)] += 1.0 / draws
	}
	for i, want := range []struct{ rate, share float64 }{{0.25, 0.05}, {0.4, 0.05}, {0.75, 0.85}, {0.5, 0.05}} {
		if g := guides[i]; !near(g.winRate(), want.rate, 1e-12) || !near(shares[g], want.share, 0.015) {
			t.Errorf("guide %d: rate %v and share %.3f, want %v", i, g.winRate(), shares[g], want)
		}
	}
}

func TestARebuildGetsTheWidthAndTheAllowanceThatItIsDue(t *testing.T) {
	const jobs, draws, temperature = 100, 5000, 5
	run := solver.NewRun(t.Context(), testkit.Uniform(jobs, 2, 100, 100, 1), flowshop.Makespan)
	w := &worker{run: run, random: rng.New(1), guides: []*guide{{rule: rule{beam.Blend, 0.1, 0.5}}}, widthCost: 1e-4}
	current, worse := flowshop.Solution{Order: perm.Identity(jobs), Value: 1000}, 0.0
	for range draws {
		_, pass := w.planRebuild(current, 0.02)
		free := float64(jobs - len(pass.Front) - len(pass.Back))
		width := 200 * jobs * (jobs/2 + 32) / (free * (free/2 + 32))
		if !near(float64(pass.Width), width, 1.01) || pass.Limit <= current.Value ||
			pass.Guide != beam.Blend || pass.Weight != 0.1 || pass.Delay != 0.5 {
			t.Fatalf("%+v, want the width %.1f", pass, width)
		}
		if free < 40 || free > 95 {
			t.Fatalf("%v jobs are free", free)
		}
		if current.Value+temperature < pass.Limit {
			worse++
		}
	}
	if !near(worse/draws, 1/math.E, 0.02) {
		t.Errorf("an increase of one temperature is allowed %.3f of the time, want 1/e", worse/draws)
	}
}

func TestRebuildingAloneImprovesAnOrder(t *testing.T) {
	w := newWorker(t, 50, 20, flowshop.Makespan, 10_000_000)
	w.beams, w.guides, w.widthCost = beam.NewSearcher(w.run, beam.DefaultMemory), []*guide{{rule: rules[0]}}, 1e-3
	start := w.run.Best()
	current := start
	for range 30 {
		current = w.rebuild(current, 0.01)
		testkit.CheckSolution(t, w.run.Instance, flowshop.Makespan, current)
	}
	if g := w.guides[0]; current.Value > start.Value*9/10 || g.tries != 30 || g.wins < 3 || g.wins >= 30 {
		t.Errorf("from %d to %d, with the record %+v", start.Value, current.Value, g)
	}
}

func TestTheWorkersRaceEveryGuideOnce(t *testing.T) {
	for _, workers := range []int{1, 3, 10, 23} {
		var raced []guide
		for index := range workers {
			guides, field := deal(index, workers)
			if len(guides) != len(rules) || len(field) == 0 {
				t.Fatalf("worker %d of %d races %d of %d guides", index, workers, len(field), len(guides))
			}
			for _, g := range field {
				raced = append(raced, *g)
			}
		}
		var want []guide
		for i := range max(workers, len(rules)) {
			r := rules[i%len(rules)]
			r.weight *= math.Exp2(float64(i/len(rules)) / 3)
			want = append(want, guide{rule: r})
		}
		if len(raced) != len(want) || slices.ContainsFunc(want, func(g guide) bool { return !slices.Contains(raced, g) }) {
			t.Errorf("%d workers race %v, want %v", workers, raced, want)
		}
	}
}

func TestSharesFollowTheInstanceAndTheBudget(t *testing.T) {
	for shape, want := range map[[2]int]float64{{25, 10}: 0.25, {25, 11}: 0.02, {24, 5}: 0.02} {
		if got := lateProofShare(shape[0], shape[1]); got != want {
			t.Errorf("the proof of %v gets %v, want %v", shape, got, want)
		}
	}
	for affordable, want := range map[float64]float64{100: 0.93, 16_000: 0.5, 400_000: 0.1} {
		if got := raceShare(1 / affordable); !near(got, want, 1e-12) {
			t.Errorf("where the budget buys a width of %v the race gets %v, want %v", affordable, got, want)
		}
	}
}

func TestTheCrewDividesTheMemoryAndAllItsWorkersWork(t *testing.T) {
	for _, c := range []struct{ asked, evaluations, want int }{{0, 0, 1}, {4, 0, 4}, {4, 1000, 1}} {
		run := newWorker(t, 10, 5, flowshop.Makespan, c.evaluations).run
		crew, worked := newCrew(run, Config{Workers: c.asked, Memory: 1200}, rng.New(1)), make([]*worker, c.want)
		crew.together(func(w *worker, index int) { worked[index] = w })
		if !slices.Equal(worked, crew.workers) || crew.memoryEach != 1200/c.want {
			t.Errorf("%+v: %d workers with %d bytes each", c, len(crew.workers), crew.memoryEach)
		}
		run.Offer(flowshop.Solution{})
		crew.together(func(*worker, int) { t.Error("a worker starts on a run that is done") })
	}
}

func TestAProofTakesItsShareOrNothing(t *testing.T) {
	for _, c := range []struct {
		objective   flowshop.Objective
		skip        bool
		share, want float64
	}{{flowshop.Makespan, false, 0.3, 0.5}, {flowshop.Makespan, false, 5, 1}, {flowshop.Makespan, true, 0.3, 0.2}, {flowshop.Flowtime, false, 0.3, 0.2}} {
		run := newWorker(t, 40, 20, c.objective, 20_000_000).run
		run.Count(4_000_000)
		newCrew(run, Config{SkipExact: c.skip}, rng.New(1)).prove(c.share)
		if !near(run.Spent(), c.want, 0.1) {
			t.Errorf("%+v: ended at %.3f", c, run.Spent())
		}
	}
}

func TestPolishEndsByItsRoundsOrItsShare(t *testing.T) {
	for rounds, want := range map[int]float64{0: 0.3, 1: 0} {
		w := newWorker(t, 30, 20, flowshop.Makespan, 2_000_000)
		w.polish(perm.Identity(30), rounds, 0.3)
		if !near(w.run.Spent(), want, 0.03) {
			t.Errorf("%d rounds: ended at %.3f, want %v", rounds, w.run.Spent(), want)
		}
	}
}
