package greedy

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestAChoiceIsDrawnByItsBoltzmannWeight(t *testing.T) {
	const draws = 40_000
	a := annealer{improver: &improver{random: rng.New(1)}, temperature: 10}
	values, counts := []int{math.MaxInt, 110, 100, 500, 120}, make([]float64, 5)
	for range draws {
		counts[a.draw(values)]++
	}
	total := 1 + math.Exp(-1) + math.Exp(-2)
	for i, weight := range []float64{0, math.Exp(-1), 1, 0, math.Exp(-2)} {
		if share := counts[i] / draws; math.Abs(share-weight/total) > 0.01 || weight == 0 && share > 0 {
			t.Errorf("%d is drawn %v of the time, want %v", values[i], share, weight/total)
		}
	}
}

func TestCoolingBeatsStayingHotOrCold(t *testing.T) {
	totals := make([]float64, 3)
	for _, variant := range testkit.Variants() {
		problem := variant.On(testkit.Uniform(24, 5, 1, 99, 1), 1)
		if problem.IsPlain() || problem.Objective.UsesDueDates() {
			continue
		}
		usual, values := Defaults(problem.Instance, problem.Objective).Temperature, make([]int, 3)
		for i, cooling := range []Cooling{{20 * usual, usual / 4, 0.5}, {20 * usual, 20 * usual, 0.5}, {1e-3, 1e-3, 0.5}} {
			run := solver.NewRun(t.Context(), problem.Instance, problem.Objective)
			run.MaxEvaluations = 400_000
			found := Anneal(run, perm.Identity(24), cooling, rng.New(1))
			testkit.CheckSolution(t, problem.Instance, problem.Objective, found)
			if spent := run.Spent(); found.Value != run.Value() || !run.Proven() && (spent < 0.5 || spent > 0.52) {
				t.Errorf("%s: %d, and the run has %d after %v of its budget", problem, found.Value, run.Value(), spent)
			}
			values[i] = found.Value
		}
		for i, value := range values {
			totals[i] += float64(value) / float64(slices.Min(values))
		}
	}
	if totals[0] >= min(totals[1], totals[2]) {
		t.Errorf("cooling, hot and cold add up to %v", totals)
	}
}
