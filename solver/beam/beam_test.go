package beam

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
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
		found := searcher.Search(Pass{Guide: Blend, Weight: 0.02, Width: 8, Front: start.Order[:front],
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
	var before, after runtime.MemStats
	run := solver.NewRun(t.Context(), testkit.Uniform(30, 20, 1, 99, 1), flowshop.Makespan)
	runtime.ReadMemStats(&before)
	searcher := NewSearcher(run, memory)
	searcher.Search(Pass{Width: 1 << 30})
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > memory || allocated < memory/8 {
		t.Errorf("%d bytes allocated under a limit of %d", allocated, memory)
	}
}

func Example() {
	run := solver.NewRun(context.Background(), testkit.Taillard(20, 5, 873654221), flowshop.Makespan)
	if err := Solve(run, Config{MaxWidth: 10_000}); err == nil {
		fmt.Println(run.Value(), run.Proven())
	}
	// Output: 1278 true
}
