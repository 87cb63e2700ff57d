package compare_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

// sweep has heat 1, 2 and 3 by size 10 and 20 on four instances. In R, with i, h and s from 0:
// y = 50 i + effect(h, s, i) + ((7 i + 5 h + 3 s + 1)^2 %% 11) / 4.
func sweep(effect func(heat, size, instance int) float64) (samples []sample) {
	for instance := range 4 {
		for setting := range 6 {
			heat, size := setting/2, setting%2
			root := 7*instance + 5*heat + 3*size + 1
			value := float64(50*instance) + effect(heat, size, instance) + float64(root*root%11)/4
			samples = append(samples, sample{fmt.Sprint(instance), fmt.Sprint(heat+1, " ", 10*(size+1)), []float64{value}})
		}
	}
	return samples
}

var heatAndSize = []string{"heat", "size"}

func TestFactorsAgreeWithR(t *testing.T) {
	c := compared(heatAndSize, sweep(func(heat, size, instance int) float64 { return float64(-2*heat + heat*size + instance*size) })...)
	// p is anova(lm(y ~ block + term)), and p_class the H-F column of anova(lm(Y ~ 1), test = "Spherical").
	kindtest.Equal(t, "factors", lines(c.Factors, "parameter share statistic df df_error p p_class instances"), []string{
		"heat 0.3505 30.89 2 14 7.341e-06 0.000192 4",
		"size 0.4047 19.55 1 11 0.001026 0.07323 4",
		"heat:size 0.03283 1.161 2 15 0.3397 0.1056 4",
	})
	kindtest.Close(t, "Holm over the table", []float64{c.Factors.Float(2, "p_holm") / c.Factors.Float(2, "p"),
		slices.Min(c.Factors.Floats("p_holm")) / slices.Min(c.Factors.Floats("p"))}, 1, 3)
}

func TestViewsOfTheSameRunsAddNoEvidence(t *testing.T) {
	alone, viewed := []sample{{"i", "x", []float64{1, 2, 4}}, {"i", "y", []float64{3, 5, 6}}}, []sample(nil)
	for _, s := range alone {
		viewed = append(viewed, sample{s.instance, s.setting + " view1", s.values},
			sample{s.instance, s.setting + " view2", []float64{s.values[0] + 1, s.values[1] + 1.1, s.values[2] + 0.9}})
	}
	once, twice := compared([]string{"f"}, alone...), compared([]string{"f", "view"}, viewed...)
	kindtest.Equal(t, "f", lines(twice.Factors, "df_error")[0], lines(once.Factors, "df_error")[0])
	// The views are paired by their runs: t.test(rep(c(1, 1.1, 0.9), 2)).
	kindtest.Equal(t, "view", lines(twice.Factors, "parameter statistic df_error")[1:], []string{"view 750 5", "f:view 0 4"})
	kindtest.Equal(t, "levels", slices.DeleteFunc(lines(twice.Comparison, "parameter n_a p"), func(line string) bool { return line[0] == '-' }),
		[]string{"f 3 0.2", "view 6 0.03125"})
}

func TestAParameterOfOneSolverIsTestedAmongItsOwn(t *testing.T) {
	c := compared([]string{"solver", "k"}, sample{"i", "ga", []float64{10, 12}}, sample{"i", "ig 2", []float64{1, 2}}, sample{"i", "ig 4", []float64{3, 4}})
	// The sums of squares are 96.33 and 4, of 103.33.
	kindtest.Equal(t, "factors", lines(c.Factors, "parameter share df_error"), []string{"solver 0.9323 4", "k 0.03871 2"})
}

func TestTheAnswerSaysWhatMattersWhichWayAndWhatIsOpen(t *testing.T) {
	answer := func(effect func(heat, size, instance int) float64) string {
		return study{heatAndSize, sweep(effect), kind.Metric{LowerIsBetter: true}}.answer()
	}
	kindtest.Says(t, answer(func(heat, _, _ int) float64 { return float64(-20 * heat) }),
		"cost: heat explains 100% of its variation, and the mean falls from 76.", " at 1 to 36 at 3. It is best with heat 3. That is on the edge of the grid for heat.\n",
		"These effects are shown on these 4 instances, and for their class too.\nNo effect is shown of size on cost.")
	kindtest.Says(t, answer(func(heat, size, _ int) float64 { return float64(30*size + 10*(heat%2)) }),
		"size explains 91% of its variation, and the mean rises from 79.", " at 10 to 109.", "; heat explains 9%, and the mean is lowest at ",
		" and highest at 2 (101.", "It is best with size 10 and heat ", " (not told apart from ")
	kindtest.Says(t, answer(func(heat, size, _ int) float64 { return float64(20 * (heat - 1) * (2*size - 1)) }),
		"cost: the effect of heat depends on size (100% of its variation).")
	kindtest.Says(t, answer(func(_, size, instance int) float64 { return float64(40 * size * min(instance, 1)) }),
		"These effects are shown on these 4 instances alone")
	if got := answer(func(int, int, int) float64 { return 0 }); !strings.HasPrefix(got, "No effect is shown of heat on cost, nor of size on cost.") {
		t.Error(got)
	}
	kindtest.Says(t, study{factors: []string{"f"}, samples: []sample{{"i", "x", []float64{1}}, {"i", "y", []float64{9}}}}.answer(),
		"Still open, for want of independent repeats or a second instance: f on cost.")
	kindtest.Says(t, study{factors: []string{"f"}, samples: []sample{{"i", "x", []float64{1, 2, 3, 5, 8}}, {"i", "y", []float64{4, 6, 7, 9, 10}}}}.answer(),
		"No effect is shown of f on cost. If cost differs between f x and y as it seems to, about 15 replicates would show that.")
	kindtest.Says(t, study{factors: []string{"f"}, samples: []sample{{"i", "x", []float64{1, 3}}, {"i", "y", []float64{2, 4}}}}.answer(),
		"It takes 4 replicates or more to tell whether cost differs between f x and y.")
}

func solvers(instances int, runsOf map[string][]float64, order ...string) study {
	s := study{factors: []string{"solver"}, metric: kind.Metric{Ranked: true, LowerIsBetter: true}}
	for instance := range instances {
		for _, name := range order {
			s.samples = append(s.samples, sample{fmt.Sprint(instance), name, runsOf[name]})
		}
	}
	return s
}

func TestTheRankingGroupsWhatIsNotToldApart(t *testing.T) {
	runsOf := map[string][]float64{"fixed": {9, 9, 9, 9}, "ga": {4, 5, 6, 7}, "ig": {0, 1, 2, 3.5}, "auto": {0, 0.5, 1.5, 3}}
	few := solvers(3, runsOf, "fixed", "ga", "ig", "auto")
	kindtest.Equal(t, "ranking", lines(few.compared().Ranking, "setting mean_rank mean_gap group class_group instances critical_difference p_friedman"), []string{
		"auto 1 1.25 a a 3 2.708 0.02929", "ig 2 1.625 a ab 3 2.708 0.02929", "ga 3 5.5 b ab 3 2.708 0.02929", "fixed 4 9 c b 3 2.708 0.02929"})
	kindtest.Says(t, few.answer(),
		"By rank on these 3 instances, with their mean gaps: auto 1.25%, ig 1.62%, ga 5.5%, fixed 9%. Every other setting beats fixed.\n",
		"No one setting is shown to be best there. auto beats ga and fixed, but is not told apart from ig. If it differs from ig as it seems to, about ",
		"For their class, Nemenyi's test shows auto to rank above fixed. If the ranks stay, it takes 6 instances to show auto above ga.")
	kindtest.Says(t, solvers(1, runsOf, "ga", "ig").answer(), "on this instance", "Best is ig: it beats every other setting there.")
	kindtest.Says(t, solvers(2, map[string][]float64{"x": {0, 0, 0}, "y": {0, 0, 0}}, "x", "y").answer(),
		"No one setting is shown to be best", "More runs are unlikely to change that", "no setting is shown to rank above another.")
}

func TestTheOutlookSaysWhatAStudyIsTooSmallFor(t *testing.T) {
	outlook := func(instances, runs int, areRuns bool, names ...string) []string {
		runsOf := map[string][]float64{}
		for _, name := range names {
			runsOf[name] = make([]float64, runs)
		}
		design, planned := solvers(instances, runsOf, names...).design()
		return design.Outlook(planned, areRuns)
	}
	kindtest.Equal(t, "one result each", outlook(1, 1, false, "x", "y"), []string{"the effect of solver cannot be tested, and for a verdict on a pair of its levels it takes 4 replicates or more"})
	kindtest.Equal(t, "enough", outlook(1, 4, false, "x", "y"), nil)
	kindtest.Says(t, fmt.Sprint(outlook(1, 5, true, "x", "fixed")), "for a verdict on a pair of its levels it takes 6 runs or more")
	kindtest.Says(t, fmt.Sprint(outlook(1, 8, false, "file1", "file2")), "cannot be tested, and for a verdict on a pair of its levels it takes more instances")
	kindtest.Equal(t, "class", outlook(3, 5, true, "x", "y"), []string{"3 instances can give a verdict on themselves, but none on their class: that takes 6 or more"})
	kindtest.Equal(t, "class", outlook(6, 5, true, "x", "y"), nil)
}
