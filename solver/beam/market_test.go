package beam

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

func runOn(t *testing.T, problem flowshop.Problem) *solver.Run {
	return solver.NewRun(t.Context(), problem.Instance, problem.Objective)
}

func TestABeamOfAVariantThatDropsNothingIsOptimal(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		instance := testkit.Uniform(rapid.IntRange(1, 6).Draw(rt, "jobs"), rapid.IntRange(1, 5).Draw(rt, "machines"), 0, 99, rapid.Uint64().Draw(rt, "seed"))
		problem := rapid.SampledFrom(testkit.Variants()).Draw(rt, "variant").On(instance, 1)
		run := runOn(t, problem)
		err := Solve(run, Config{MaxWidth: 720})
		if problem.IsTour() || problem.IsGapless() {
			if err == nil || !strings.Contains(err.Error(), problem.String()) {
				rt.Fatalf("%s: got %v", problem, err)
			}
			return
		}
		testkit.CheckSolution(rt, problem.Instance, problem.Objective, run.Best())
		if best, _ := testkit.Optima(problem.Instance, problem.Objective); err != nil || run.Value() != best {
			rt.Fatalf("%s: %d and %v, want %d", problem, run.Value(), err, best)
		}
	})
}

func TestPricesPullTheirWeight(t *testing.T) {
	for _, variant := range []testkit.Variant{
		{Constraint: flowshop.Blocking, Objective: flowshop.Makespan},
		{Constraint: flowshop.None, Setups: true, Objective: flowshop.Makespan},
		{Constraint: flowshop.None, Objective: flowshop.WeightedTardiness},
	} {
		var priced, unpriced int
		for seed := range uint64(3) {
			problem := variant.On(testkit.Uniform(60, 8, 1, 99, seed), seed)
			run := runOn(t, problem)
			_ = Solve(run, Config{MaxWidth: 32})
			priced += run.Value()

			searcher := newMarketSearcher(runOn(t, problem), DefaultMemory)
			searcher.outlook.priceByTimes(0)
			clear(searcher.outlook.prices)
			unpriced += searcher.search(32, 0).Value
		}
		if priced >= unpriced*99/100 {
			t.Errorf("%s: %d with prices, and %d without", variant.Name(), priced, unpriced)
		}
	}
}

func TestUntilEndsTheSearchWithinItsShare(t *testing.T) {
	for _, variant := range testkit.Variants() {
		problem := variant.On(testkit.Uniform(40, 10, 1, 99, 1), 1)
		run := runOn(t, problem)
		run.MaxEvaluations = 2_000_000
		if Solve(run, Config{Until: 0.5}) == nil && !run.Proven() && (run.Spent() < 0.45 || run.Spent() > 0.52) {
			t.Errorf("%s: it spent %v", problem, run.Spent())
		}
	}
}

// On one machine, that is exactly what the order would save without the job, while the others stay as late or as early.
func TestAJobsPriceIsItsTermAndTheDelayOfTheLateJobsAfterIt(t *testing.T) {
	instance, _ := flowshop.New([][]int{{10}, {20}, {30}, {40}})
	instance, _ = instance.WithDueDates([]int{500, 0, 500, 10}, []int{1, 2, 3, 4})
	o := newOutlook(flowshop.Problem{Instance: instance, Objective: flowshop.WeightedTardiness})
	o.learn([]int{0, 1, 2, 3})
	if want := []float32{6 * 10, 2*30 + 4*20, 4 * 30, 4 * 90}; !slices.Equal(o.prices, want) || !slices.Equal(o.slopes, []float64{6, 4, 4, 0}) {
		t.Errorf("the prices are %v and the slopes %v", o.prices, o.slopes)
	}
}
