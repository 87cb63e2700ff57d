package compare_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestMeansAndRunsThatDisagreeAreSaidTo(t *testing.T) {
	s := solvers(6, map[string][]float64{"risky": {1, 1, 1, 1, 1, 1, 90}, "steady": {2, 3, 2, 3, 2, 3, 2}}, "risky", "steady")
	kindtest.Says(t, s.answer(), "steady ranks first by its means, but the runs of risky are more often lower")
	kindtest.Equal(t, "groups", lines(s.compared().Ranking, "setting group"), []string{"steady a", "risky b"})
}

func TestRanksAndMeanGapsThatDisagreeAreSaidTo(t *testing.T) {
	s := solvers(9, map[string][]float64{"x": {1, 1.1}, "y": {2, 2.1}}, "x", "y")
	s.samples[0].values = []float64{90, 91}
	kindtest.Says(t, s.answer(), "Best is x", "That goes by ranks; the lowest mean gap is that of y.")
}

func TestAParameterIsNeverConfoundedWithTheVariant(t *testing.T) {
	// A longer search helps either solver, and the worse solver gets the longer ones.
	s := study{factors: []string{"variant", "length"}, metric: kind.Metric{Ranked: true}}
	for setting, mean := range map[string]float64{"ig 1": 3, "ig 2": 2, "ga 2": 9, "ga 3": 8} {
		for instance := range 3 {
			s.samples = append(s.samples, sample{fmt.Sprint(instance), setting, []float64{mean, mean + 0.1, mean + 0.2}})
		}
	}
	slices.SortFunc(s.samples, func(a, b sample) int { return strings.Compare(a.setting[3:]+a.setting, b.setting[3:]+b.setting) })
	c := s.compared()
	kindtest.Equal(t, "terms and means", append(lines(c.Factors, "parameter"), lines(c.Effects, "parameter")...), slices.Repeat([]string{"variant"}, 3))
	kindtest.Equal(t, "lengths", slices.DeleteFunc(lines(c.Comparison, "parameter a b verdict"), func(line string) bool { return line[0] != 'l' }),
		[]string{"length 1 2 b lower", "length 2 3 b lower"})
	kindtest.Says(t, s.answer(), "The settings do not share the values of length")
}

func TestPairsThatWereNotTestedAreNotCalledAlike(t *testing.T) {
	runsOf, names := map[string][]float64{}, []string(nil)
	for i := range 41 {
		names = append(names, fmt.Sprint("s", i))
		for run := range 10 {
			runsOf[names[i]] = append(runsOf[names[i]], float64(100*(41-i)+run))
		}
	}
	s := solvers(1, runsOf, names...)
	kindtest.Says(t, s.answer(), "s40 beats s0, but was not tested against s39, s38, s37 and 36 more.")
	kindtest.Equal(t, "group", lines(s.compared().Ranking, "group")[0], "-")
}

func TestADeterministicSolverWinsIfItIsNeverWorse(t *testing.T) {
	verdict := func(onSecond float64) string {
		return lines(testsIn(compared([]string{"f"}, sample{"i", "fixed1", []float64{1}}, sample{"i", "fixed2", []float64{2}},
			sample{"j", "fixed1", []float64{onSecond}}, sample{"j", "fixed2", []float64{5}}).Comparison, "stratified"), "verdict")[0]
	}
	kindtest.Equal(t, "with a tie, and with a loss", []string{verdict(5), verdict(6)}, []string{"a lower", "no difference shown"})
}

func TestTheScopeCountsTheInstancesOfTheEffectsShown(t *testing.T) {
	samples := sweep(func(heat, _, _ int) float64 { return float64(20 * heat) })
	samples = slices.DeleteFunc(samples, func(s sample) bool { return s.instance > "1" && s.setting[0] == '3' })
	kindtest.Says(t, study{factors: heatAndSize, samples: samples}.answer(), "These effects are shown on the 2 instances with all their levels")
}

func TestALargeShareIsNotCalledNothing(t *testing.T) {
	kindtest.Says(t, study{factors: []string{"f"}, samples: []sample{{"i", "x", []float64{10, 10}}, {"i", "y", []float64{30, 30}}}}.answer(),
		"Not settled, though the means differ much or another test suggests an effect: f on cost.")
}

func TestAnEffectThatOnlyAnInteractionShowsIsNotDenied(t *testing.T) {
	// Heat helps with one size as much as it harms with the other, so that it has no effect on average.
	var samples []sample
	for instance := range 3 {
		for setting, mean := range map[string]float64{"1 1": 0, "2 1": 10, "1 2": 40, "2 2": 30} {
			samples = append(samples, sample{fmt.Sprint(instance), setting, []float64{mean, mean + 1, mean + 2}})
		}
	}
	slices.SortStableFunc(samples, func(a, b sample) int { return strings.Compare(a.setting, b.setting) })
	answer := study{factors: heatAndSize, samples: samples, metric: kind.Metric{LowerIsBetter: true}}.answer()
	kindtest.Says(t, answer, "An effect that depends on another parameter, though none is shown on average: heat on cost.", "on the edge of the grid for size.")
	if strings.Contains(answer, "No effect is shown") {
		t.Error(answer)
	}
}

func TestASettingWithFailedRunsCanLoseButNotWin(t *testing.T) {
	for failing, want := range map[string][]string{"x": {"withheld", "x 1.111 2 runs of it failed"}, "y": {"a lower", "x 1 0 -"}} {
		s := solvers(9, map[string][]float64{"x": {1, 1.1}, "y": {2, 2.1}}, "x", "y")
		s.samples = slices.DeleteFunc(s.samples, func(own sample) bool { return own.instance == "0" && own.setting == failing })
		design, observations := s.design()
		design.Failures = []compare.Failure{{Instance: "0", Setting: failing, Runs: 2}}
		metrics := []kind.Metric{{Ranked: true, Observe: func(*kind.Results) ([]kind.Observation, error) { return observations, nil }}}
		c := kindtest.Must(compare.Tables(nil, metrics, design))
		kindtest.Equal(t, failing+" fails", []string{lines(testsIn(c.Comparison, "stratified"), "verdict")[0], lines(c.Ranking, "setting mean_rank failed unfair")[0]}, want)
		kindtest.Equal(t, "named best", strings.Contains(c.Answer(metrics)[1], "Best is x"), failing == "y")
	}
}

func TestFailuresOfOneSettingLeaveTheOthersAsTheyAre(t *testing.T) {
	s := solvers(9, map[string][]float64{"x": {1, 1.1}, "y": {2, 2.1}, "z": {1, 1.1}}, "x", "y", "z")
	s.samples = slices.DeleteFunc(s.samples, func(own sample) bool { return own.setting == "z" })
	design, observations := s.design()
	metrics := []kind.Metric{{Ranked: true, Observe: func(*kind.Results) ([]kind.Observation, error) { return observations, nil }}}
	without := lines(kindtest.Must(compare.Tables(nil, metrics, design)).Ranking, "setting mean_gap group")
	for instance := range 9 {
		design.Failures = append(design.Failures, compare.Failure{Instance: fmt.Sprint(instance), Setting: "z", Runs: 2})
	}
	c := kindtest.Must(compare.Tables(nil, metrics, design))
	kindtest.Equal(t, "ranking", lines(c.Ranking, "setting mean_gap group"), append(without, "z - -"))
	kindtest.Says(t, c.Answer(metrics)[1], "x beats y, but gets no verdict against z, since runs failed.")
}

func TestRanksAreNotToldApartBeforeFriedmansTestPasses(t *testing.T) {
	// Two of eight settings are mostly first and last. The others take turns, so that their mean ranks are alike.
	s := study{factors: []string{"solver"}, metric: kind.Metric{Ranked: true}}
	for instance, ends := range [][2]float64{{0, 9}, {0, 9}, {0, 9}, {0, 9}, {0, 9}, {5.5, 2.5}} {
		s.samples = append(s.samples, sample{fmt.Sprint(instance), "first", ends[:1]}, sample{fmt.Sprint(instance), "last", ends[1:]})
		for other := range 6 {
			s.samples = append(s.samples, sample{fmt.Sprint(instance), fmt.Sprint(other), []float64{float64(1 + (other+instance)%6)}})
		}
	}
	ranking := s.compared().Ranking
	ranks := ranking.Floats("mean_rank")
	if spread := ranks[7] - ranks[0]; spread < ranking.Float(0, "critical_difference") || ranking.Float(0, "p_friedman") <= 0.05 {
		t.Fatalf("the two tests agree: %v", lines(ranking, "mean_rank critical_difference p_friedman"))
	}
	kindtest.Equal(t, "groups", slices.Compact(lines(ranking, "class_group")), []string{"a"})
}
