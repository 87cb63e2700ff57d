package walk

import (
	"fmt"
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func TestMeasuresOfKnownWalks(t *testing.T) {
	// The first walk alternates, and the second is level at their common mean but for one rise.
	series := [][]int{{0, 4, 0, 4, 0}, {2, 2, 2, 2, 4}}
	o := kindtest.Run(t, kindtest.Fed(Experiment, func(work *kind.Work, _ *kind.Case) {
		for run, values := range series {
			for step, value := range values {
				work.Add(walks, kind.RunColumn.Is(run+1), stepColumn.Is(step), kind.ValueColumn.Is(value))
			}
		}
	}), "instances = 'ta001'\nparameters = {runs = 2, steps = 4, max_lag = 2}")
	// The variance is 24/10, and the covariances -16/8 and 12/6. Of six pairs of steps, two are up-down, one down-up and one level-up.
	first, second := -2/2.4, 2/2.4
	information := -(2.0/6*math.Log(2.0/6) + 2*math.Log(1.0/6)/6) / math.Log(6)
	s := o.Summary
	kindtest.Close(t, "summary", []float64{autocorrelationColumn.At(s, 0), lengthColumn.At(s, 0), neutralityColumn.At(s, 0), informationColumn.At(s, 0)},
		first, -1/math.Log(-first), 3.0/8, information)
	kindtest.Close(t, "correlogram", autocorrelationColumn.All(o.Table(correlogram)), 1, first, second)
	kindtest.Equal(t, "rows and notes", []any{o.Table(walks).Len(), kind.Note.Has(s, 0)}, []any{10, false})

	panel := o.Figure("correlogram")[0]
	kindtest.Traces(t, panel, panel.Lines[0].Points, []float64{0, 1, 2}, []float64{1, first, second})
	kindtest.Says(t, panel.Title+"; "+panel.Note+"; "+panel.YLabel,
		"ta001 (20 x 5), random representative moves; correlation length 5.5 steps, neutrality 0.38;", "of the makespan")
}

func TestAWalkIsTheOneThatItsStreamGives(t *testing.T) {
	const source = "instances = 'uniform-6x3-s1'\nparameters = {runs = 3, steps = 7, neighborhood = 'adjacent-swap', objective = 'flowtime'}"
	c := kindtest.Plan(Experiment, source).Cases[0]
	var want []string
	for run := range 3 {
		random := c.Random("run", run)
		order := perm.Random(6, random)
		for step := -20 * 6; step <= 7; step++ {
			if step >= 0 {
				want = append(want, fmt.Sprint(run+1, step, c.Instance.Value(flowshop.Flowtime, order)))
			}
			at := random.Below(5)
			order[at], order[at+1] = order[at+1], order[at]
		}
	}
	o := kindtest.Run(t, Experiment, source)
	kindtest.Equal(t, "walks", kindtest.Lines(o.Table(walks), kind.RunColumn, stepColumn, kind.ValueColumn), want)
	kindtest.Equal(t, "lags", lagColumn.All(o.Table(correlogram)), perm.Identity(8))
}

func TestNullsHaveTheirReason(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = ['uniform-1x3-s1', 'uniform-5x1-s1', 'uniform-2x3-s2']\nparameters = {runs = 1, steps = 9, neighborhood = 'swap'}")
	for row, reason := range []string{"no neighbours", "never changed", "does not decay"} {
		kindtest.Says(t, kind.Note.At(o.Summary, row), reason)
	}
}

func TestCasesShareAPanelSevenAtATime(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'ta001..ta008'\nparameters = {runs = 1, steps = 20, max_lag = 3}")
	panels := o.Figure("correlogram")
	kindtest.Equal(t, "panels", []any{len(panels), len(panels[0].Legend), panels[0].Legend[6], panels[0].Note, panels[1].Title},
		[]any{2, 7, "ta007 (20 x 5)", "", "ta008 (20 x 5), random representative moves"})
}
