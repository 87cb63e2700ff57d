package compare_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/perm"
)

var grid = []sample{
	{"a", "hot x", []float64{1, 3}}, {"a", "hot y", []float64{5}}, {"a", "cold x", []float64{10}}, {"a", "cold y", []float64{20}},
	{"b", "cold x", []float64{-100}}, // an instance that lacks the other levels
}

func TestMeansAreOverTheSameInstancesAtEveryLevel(t *testing.T) {
	c := compared([]string{"heat", "shape"}, grid...)
	// Each setting has the same weight. The half widths are those of R's t.test on the runs.
	kindtest.Equal(t, "effects", lines(c.Effects, "parameter level n mean low high low_within instances"), []string{
		"heat hot 3 3.5 -1.468 8.468 - 1", "heat cold 2 15 -48.53 78.53 - 1", "shape x 3 6 -5.74 17.74 - 1", "shape y 2 12.5 -82.8 107.8 - 1"})
	kindtest.Equal(t, "interactions", lines(c.Interactions, "parameter_a level_a parameter_b level_b n mean"), []string{
		"heat hot shape x 2 2", "heat hot shape y 1 5", "heat cold shape x 1 10", "heat cold shape y 1 20"})
}

var threeInstances = []sample{
	{"a", "fixed", []float64{1, 1, 1}}, {"b", "fixed", []float64{2, 2, 2}}, {"c", "fixed", []float64{6, 6, 6}},
	{"a", "other", []float64{2, 4}}, {"b", "other", []float64{4, 6}}, {"c", "other", []float64{9, 11}},
}

func TestIntervalsRestOnTheInstances(t *testing.T) {
	// t.test(c(1, 2, 6)), and for comparing levels sqrt(2) times the half width of t.test(c(-1, -1.5, -2)).
	kindtest.Equal(t, "effects", lines(compared([]string{"f"}, threeInstances...).Effects, "level n mean low high low_within high_within instances")[0],
		"fixed 3 3 -3.572 9.572 1.243 4.757 3")
}

func TestFiguresShowTheMeans(t *testing.T) {
	var d kind.Drawing
	compared([]string{"heat", "shape"}, grid...).Draw(&d)
	study{[]string{"f"}, threeInstances, kind.Metric{Ranked: true}}.compared().Draw(&d)
	kindtest.Equal(t, "ours", group.Map(d.Figures, func(f kind.Figure) bool { return compare.IsFigure(f.Name) }), slices.Repeat([]bool{true}, 5))
	kindtest.Equal(t, "another's", compare.IsFigure("fig3"), false)

	effect := kindtest.Panels(t, d, "effect-heat")[0]
	kindtest.Scatters(t, effect, []float64{0, 1}, []float64{3.5, 15})
	kindtest.Traces(t, effect, effect.Lines[len(effect.Lines)-1].Points, []float64{1, 1}, []float64{-48.53, 78.53})
	kindtest.Equal(t, "words", []any{effect.XTicks, effect.XLabel, effect.YLabel}, []any{[]string{"hot", "cold"}, "heat", "cost"})
	within := kindtest.Panels(t, d, "effect-f")[0]
	kindtest.Traces(t, within, within.Lines[0].Points, []float64{0, 0}, []float64{1.243, 4.757})

	heat := kindtest.Panels(t, d, "heatmap-heat-shape")[0]
	cells := group.Map(heat.Texts, func(text drawn.Text) string {
		return fmt.Sprint(heat.XTicks[int(math.Round(text.X))], " ", heat.YTicks[int(math.Round(text.Y))], " ", text.Words)
	})
	kindtest.Equal(t, "cells", []any{heat.XLabel, heat.YLabel, cells}, []any{"heat", "shape", []string{"hot x 2", "cold x 10", "hot y 5", "cold y 20"}})

	ranking := kindtest.Panels(t, d, "ranking")[0]
	kindtest.Scatters(t, ranking, []float64{1, 2}, []float64{1, 0})
	kindtest.Equal(t, "only the class is open", []any{ranking.YTicks, len(slices.DeleteFunc(ranking.Lines, isThin))}, []any{[]string{"other", "fixed"}, 1})
}

func TestACriticalDifferenceThatDoesNotCountIsNotDrawn(t *testing.T) {
	for instances, isDrawn := range map[int]bool{4: false, 8: true} {
		var d kind.Drawing
		solvers(instances, map[string][]float64{"x": {1, 2, 3}, "y": {7, 8, 9}}, "x", "y").compared().Draw(&d)
		panel := kindtest.Panels(t, d, "ranking")[0]
		hasBar := slices.ContainsFunc(panel.Texts, func(text drawn.Text) bool { return strings.Contains(text.Words, "critical") })
		kindtest.Equal(t, "the bar, and the overall test", []bool{hasBar, strings.Contains(panel.Note, "p = 0.125")}, []bool{isDrawn, !isDrawn})
	}
}

func isThin(line drawn.Line) bool { return line.Width < 2 }

const outcome = "a b n_a n_b mean_a mean_b statistic p p_holm effect verdict scope needed"

func TestTheVerdictNamesTheLowerSetting(t *testing.T) {
	low, high, mixed := []float64{1, 2, 3, 4, 5}, []float64{11, 12, 13, 14, 15}, []float64{0.5, 1.5, 3.5, 4.5, 6}
	comparison := compared([]string{"f"}, sample{"i", "low", low}, sample{"i", "high", high}, sample{"i", "mixed", mixed}).Comparison
	// Two of the 252 arrangements are as extreme as no overlap, and Holm's method triples that.
	for test, scope := range map[string]string{"mann-whitney": "this instance", "stratified": "these instances"} {
		kindtest.Equal(t, test, lines(testsIn(comparison, test), outcome), []string{
			"low high 5 5 3 13 0 0.007937 0.02381 -1 a lower " + scope + " -",
			"low mixed 5 5 3 3.2 12 1 1 -0.04 no difference shown " + scope + " -",
			"high mixed 5 5 13 3.2 25 0.007937 0.02381 1 b lower " + scope + " -",
		})
	}
	kindtest.Equal(t, "brief", lines(compare.Brief(comparison), "scope instance a b verdict")[0], "these instances - low high a lower")

	// Four runs each can reach 2/70, which one test passes and three do not.
	comparison = compared([]string{"f"}, sample{"i", "low", low[:4]}, sample{"i", "high", high[:4]}, sample{"i", "mixed", mixed}).Comparison
	kindtest.Equal(t, "four runs", lines(comparison, "n_a n_b verdict needed")[0], "4 4 too few runs 5")
}

func TestAnOpenTestSaysHowManyRunsWouldDo(t *testing.T) {
	comparison := compared([]string{"f"}, sample{"i", "x", []float64{1, 2, 3, 5, 8}}, sample{"i", "y", []float64{4, 6, 7, 9, 10}}).Comparison
	// 5 * ((qnorm(0.975) + qnorm(0.8)) / qnorm(1 - 0.09524 / 2))^2 is 14.1.
	kindtest.Equal(t, "needed", lines(comparison, "p verdict needed")[1], "0.09524 no difference shown 15")
}

func TestInstancesArePairedByTheirMeansAndStratifiedByTheirRuns(t *testing.T) {
	var samples []sample
	for i := range 6 {
		instance, base := strconv.Itoa(i), float64(100*i)
		samples = append(samples, sample{instance, "slow", []float64{base + float64(i) + 1, base + float64(i) + 3}}, sample{instance, "fast", []float64{base}})
	}
	comparison := compared([]string{"f"}, append(samples, sample{"unpaired", "slow", []float64{-9}})...).Comparison
	kindtest.Equal(t, "six instances", lines(comparison, "test "+outcome), []string{
		"wilcoxon slow fast 6 6 254.5 250 0 0.03125 0.03125 1 b lower their class -",
		"stratified slow fast 12 6 254.5 250 12 0.002743 0.002743 1 b lower these instances -", // 2 / 3^6
	})
	comparison = compared([]string{"f"}, samples[:10]...).Comparison
	kindtest.Equal(t, "five are also tested alone", []any{comparison.Len(), lines(comparison, "verdict needed")[0]}, []any{7, "too few runs 6"})
}

func TestADeterministicResultCountsOnceAndIsExact(t *testing.T) {
	copies := slices.Repeat([]float64{5}, 8)
	c := compared([]string{"f"}, sample{"i", "fixed", copies}, sample{"i", "random", []float64{1, 2, 3, 4, 4, 2, 1}}, sample{"i", "fixed2", []float64{7, 7}})
	kindtest.Equal(t, "signs", lines(testsIn(c.Comparison, "sign"), "a b n_a n_b p p_holm verdict"), []string{
		"fixed random 1 7 0.01562 0.03125 b lower", "fixed fixed2 1 1 - - a lower", "random fixed2 7 1 0.01562 0.03125 a lower"})
	kindtest.Equal(t, "no interval", lines(c.Effects, "n low")[0], "1 -")

	c = compared([]string{"f"}, sample{"i", "fixed", []float64{5, 5, 6}}, sample{"i", "random", []float64{1, 2}})
	kindtest.Equal(t, "under a clock it may vary", lines(c.Comparison, "test n_a")[0], "mann-whitney 3")

	c = compared([]string{"f"}, sample{"i", "file1", copies}, sample{"i", "file2", slices.Repeat([]float64{9}, 8)})
	kindtest.Equal(t, "replicates of a file", []any{lines(c.Comparison, "n_a p verdict"), lines(c.Factors, "p")},
		[]any{[]string{"1 1 too few runs", "1 1 too few runs"}, []string{"-"}})
}

func TestManySettingsAreEachComparedWithTheFirst(t *testing.T) {
	for settings, want := range map[int][]int{12: {66, 66}, 13: {12, 78}, 41: {40, 40}} {
		comparison := compared([]string{"f"}, group.Map(perm.Identity(settings), func(i int) sample { return sample{"i", strconv.Itoa(i), []float64{1}} })...).Comparison
		kindtest.Equal(t, "tests", []int{testsIn(comparison, "mann-whitney").Len(), testsIn(comparison, "stratified").Len()}, want)
	}
}
