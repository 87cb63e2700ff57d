package beam

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestAProofIsAlwaysRightAndAWideBeamGivesOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, width := testkit.Instance(t, 7, 6), rapid.SampledFrom([]int{1, 3, 5040}).Draw(t, "width")
		run := solver.NewRun(context.Background(), instance, flowshop.Makespan)
		if err := Solve(run, Config{Guide: rapid.SampledFrom(Guides()).Draw(t, "guide"), MaxWidth: width}); err != nil {
			t.Fatal(err)
		}
		testkit.CheckSolution(t, instance, flowshop.Makespan, run.Best())
		if best, _ := testkit.Optima(instance, flowshop.Makespan); run.Bound() > best || width == 5040 && !run.Proven() {
			t.Fatalf("value %d and bound %d, for the optimum %d", run.Value(), run.Bound(), best)
		}
	})
}

func TestAPassKeepsTheFixedEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, random := testkit.Instance(t, 80, 6), testkit.Random(t)
		run := solver.NewRun(context.Background(), instance, flowshop.Makespan)
		searcher := NewSearcher(run, DefaultMemory)
		start, front := run.Best(), random.Below(instance.Jobs())
		back := front + 1 + random.Below(instance.Jobs()-front)
		found := searcher.Search(Pass{Guide: Guides()[random.Below(4)], Weight: 0.02, Width: 8, Front: start.Order[:front],
			Back: start.Order[back:], Limit: start.Value + 1})
		if found.Order == nil {
			return
		}
		testkit.CheckSolution(t, instance, flowshop.Makespan, found)
		if found.Value > start.Value || !slices.Equal(found.Order[:front], start.Order[:front]) ||
			!slices.Equal(found.Order[back:], start.Order[back:]) {
			t.Fatalf("%v from %v, free between %d and %d", found, start, front, back)
		}
	})
}

func TestShortlistKeepsTheLeastKeys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var list shortlist
		list.reset(rapid.IntRange(1, 20).Draw(t, "width"))
		var want, got []float32
		for _, key := range rapid.SliceOf(rapid.IntRange(-9, 9)).Draw(t, "keys") {
			want = append(want, float32(key))
			if float32(key) < list.threshold {
				list.add(candidate{key: float32(key)})
			}
		}
		for _, c := range list.best() {
			got = append(got, c.key)
		}
		slices.Sort(want)
		slices.Sort(got)
		if !slices.Equal(got, want[:min(len(want), list.width)]) || list.dropped != (len(want) > list.width) {
			t.Fatalf("kept %v of %v, dropped %v", got, want, list.dropped)
		}
	})
}

func TestMemoryBoundsWhatIsAllocated(t *testing.T) {
	const memory = 4 << 20
	instance := testkit.Uniform(30, 20, 1, 99, 1)
	check := func(name string, search func()) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		search()
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > memory || allocated < memory/8 {
			t.Errorf("%s: %d bytes allocated under a limit of %d", name, allocated, memory)
		}
	}
	for _, guide := range Guides() {
		run := solver.NewRun(t.Context(), instance, flowshop.Makespan)
		check(string(guide), func() { NewSearcher(run, memory).Search(Pass{Guide: guide, Weight: 1, Width: 1 << 30}) })
	}
	run := flowRun(t, instance)
	check("flowtime", func() { NewFlowSearcher(run, memory).Search(FlowPass{Width: 1 << 30}) })
}

func TestTheWidthCountsEveryBuffer(t *testing.T) {
	// Two nodes of 800 + 10 + 2 + 12 bytes, two candidates of 20, and 80 steps of 8.
	const perWidth = 2*824 + 2*20 + 80*8
	for memory, want := range map[int]int{10_000 * perWidth: 6000, 1: 1} {
		if got := widthWithin(memory, testkit.Uniform(80, 20, 1, 99, 1)); got != want {
			t.Errorf("%d bytes: width %d, want %d", memory, got, want)
		}
	}
}

func TestSolveDoublesTheWidthForEachGuide(t *testing.T) {
	instance := testkit.Uniform(40, 10, 1, 99, 3)
	for _, guide := range append(Guides(), "") {
		for _, budget := range []int{0, 30_000} {
			got, want := solver.NewRun(t.Context(), instance, flowshop.Makespan), solver.NewRun(t.Context(), instance, flowshop.Makespan)
			got.MaxEvaluations, want.MaxEvaluations = budget, budget
			if err := Solve(got, Config{Guide: guide, MaxWidth: 24}); err != nil {
				t.Fatal(err)
			}
			searcher := NewSearcher(want, DefaultMemory)
			for _, width := range []int{1, 2, 4, 8, 16, 24} {
				for _, each := range Guides() {
					if guide == "" || guide == each {
						weight := map[Guide]float64{Blend: 1.0 / 32, Forecast: 1}[each]
						searcher.Search(Pass{Guide: each, Width: width, Weight: weight, Until: math.Min(float64(budget), 0.99)})
					}
				}
			}
			if !reflect.DeepEqual(got.Best(), want.Best()) || got.Evaluations() != want.Evaluations() {
				t.Errorf("%q: %d after %d evaluations, want %d after %d",
					guide, got.Value(), got.Evaluations(), want.Value(), want.Evaluations())
			}
		}
	}
}

func TestWidthPaysAndEachGuideSuitsItsShape(t *testing.T) {
	total := func(jobs, machines int, guide Guide, width int) (sum int) {
		for seed := range uint64(6) {
			run := solver.NewRun(t.Context(), testkit.Uniform(jobs, machines, 1, 99, seed), flowshop.Makespan)
			if err := Solve(run, Config{Guide: guide, MaxWidth: width}); err != nil {
				t.Fatal(err)
			}
			sum += run.Value()
		}
		return sum
	}
	for _, guide := range Guides() {
		if narrow, wide := total(40, 15, guide, 4), total(40, 15, guide, 64); wide >= narrow {
			t.Errorf("%s: the makespans sum to %d when wide, and %d when narrow", guide, wide, narrow)
		}
	}
	if walpha, gap := total(40, 40, Walpha, 32), total(40, 40, Gap, 32); walpha >= gap {
		t.Errorf("many machines: walpha %d, gap %d", walpha, gap)
	}
	if walpha, gap := total(150, 10, Walpha, 32), total(150, 10, Gap, 32); gap >= walpha {
		t.Errorf("many jobs: walpha %d, gap %d", walpha, gap)
	}
}

func TestRepackingKeepsTheJobsInFewerBatches(t *testing.T) {
	for last, batches := range map[uint16]int{0x00ff: 2, 0x01ff: 3} {
		var g generation
		var columns kernel.Columns
		for job := range 48 {
			columns.Jobs = append(columns.Jobs, job)
		}
		g.resize(2, 1, 3)
		copy(g.sets, []uint16{0xffff, 0x000f, 0, 0x0001, 0x00f0, last})
		left := func() (jobs [2][]int) {
			for i := range jobs {
				for lane := range kernel.Members(g.set(i)) {
					jobs[i] = append(jobs[i], columns.Jobs[lane])
				}
			}
			return jobs
		}
		want := left()
		if staying := g.repack(columns.Jobs, 2); staying != nil {
			columns.Jobs = staying
		}
		if got := left(); g.batches != batches || !reflect.DeepEqual(got, want) {
			t.Errorf("%v in %d batches, want %v in %d", got, g.batches, want, batches)
		}
	}
}

func TestAnEndedRunStopsAWideLevelWithoutAProof(t *testing.T) {
	run := limitedRun(t, 10_000) // spent on the third level
	searcher := NewSearcher(run, DefaultMemory)
	found := searcher.Search(Pass{Width: 1 << 20})
	if found.Order != nil || run.Proven() || searcher.current.count != 0 {
		t.Errorf("%v, proven %v, with %d nodes built", found, run.Proven(), searcher.current.count)
	}
}

func TestSolveRefusesGuidesThatAreUnknownOrForTheMakespan(t *testing.T) {
	for objective, guide := range map[flowshop.Objective]Guide{flowshop.Flowtime: Gap, flowshop.Makespan: "compass"} {
		if Solve(solver.NewRun(t.Context(), testkit.Uniform(5, 3, 1, 99, 1), objective), Config{Guide: guide}) == nil {
			t.Errorf("%s is searched by %s", objective, guide)
		}
	}
}

func Example() {
	run := solver.NewRun(context.Background(), testkit.Taillard(20, 5, 873654221), flowshop.Makespan)
	if err := Solve(run, Config{MaxWidth: 10_000}); err == nil {
		fmt.Println(run.Value(), run.Proven())
	}
	// Output: 1278 true
}
