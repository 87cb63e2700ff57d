package compare_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// tablesOf compares made-up observations. A setting is its two levels, such as "hot x".
func tablesOf(factors []string, samples ...sample) (effects, interactions, comparison *tables.Table) {
	var observations []kind.Observation
	for _, s := range samples {
		for _, value := range s.values {
			observations = append(observations, kind.Observation{Case: s.setting, Instance: s.instance, Setting: s.setting, Value: value})
		}
	}
	metric := kind.Metric{Name: "cost", Observe: func(*kind.Results) ([]kind.Observation, error) { return observations, nil }}
	all := kindtest.Must(compare.Tables(nil, []kind.Metric{metric}, compare.Design{Factors: factors, Level: func(id, factor string) string {
		return strings.Split(id+" ", " ")[slices.Index(factors, factor)]
	}}))
	return all[0], all[1], all[2]
}

type sample struct {
	instance, setting string
	values            []float64
}

type fields []tables.Field

func (f fields) Fields() []tables.Field { return f }

// lines leaves out the units, which come last.
func lines(t *tables.Table) []string {
	return kindtest.Lines(t, fields(t.Fields[:len(t.Fields)-len(kind.UnitColumns)]))
}

var grid = []sample{
	{"a", "hot x", []float64{1, 3}}, {"a", "hot y", []float64{5}}, {"a", "cold x", []float64{10}}, {"a", "cold y", []float64{20}},
	{"a", "cold", []float64{30}},     // to which the second factor does not apply
	{"b", "cold x", []float64{-100}}, // an instance that lacks the other levels
}

func TestMeansAreOverTheSameInstancesAtEveryLevel(t *testing.T) {
	effects, interactions, _ := tablesOf([]string{"heat", "shape"}, grid...)
	// The intervals are R's t.test.
	kindtest.Equal(t, "effects", lines(effects), []string{
		"cost heat hot 3 3 -1.968 7.968", "cost heat cold 3 20 -4.841 44.84", "cost shape x 3 4.667 -7.073 16.41", "cost shape y 2 12.5 -82.8 107.8"})
	kindtest.Equal(t, "interactions", lines(interactions), []string{
		"cost heat hot shape x 2 2", "cost heat hot shape y 1 5", "cost heat cold shape x 1 10", "cost heat cold shape y 1 20"})
}

func TestFiguresShowTheMeans(t *testing.T) {
	var d kind.Drawing
	effects, interactions, _ := tablesOf([]string{"heat", "shape"}, grid...)
	compare.Draw(&d, effects, interactions)
	kindtest.Equal(t, "ours", group.Map(d.Figures, func(f kind.Figure) bool { return compare.IsFigure(f.Name) }), []bool{true, true, true})
	kindtest.Equal(t, "another's", compare.IsFigure("fig3"), false)

	effect := kindtest.Panels(t, d, "effect-heat")[0]
	kindtest.Scatters(t, effect, []float64{0, 1}, []float64{3, 20})
	kindtest.Traces(t, effect, effect.Lines[len(effect.Lines)-1].Points, []float64{1, 1}, []float64{-4.841, 44.84})
	kindtest.Equal(t, "words", []any{effect.XTicks, effect.XLabel, effect.YLabel}, []any{[]string{"hot", "cold"}, "heat", "cost"})

	heat := kindtest.Panels(t, d, "heatmap-heat-shape")[0]
	cells := group.Map(heat.Texts, func(text drawn.Text) string {
		return fmt.Sprint(heat.XTicks[int(math.Round(text.X))], " ", heat.YTicks[int(math.Round(text.Y))], " ", text.Words)
	})
	kindtest.Equal(t, "cells", []any{heat.XLabel, heat.YLabel, cells}, []any{"heat", "shape", []string{"hot x 2", "cold x 10", "hot y 5", "cold y 20"}})
}

func TestTheVerdictNamesTheLowerSetting(t *testing.T) {
	low, high, mixed := []float64{1, 2, 3, 4, 5}, []float64{11, 12, 13, 14, 15}, []float64{0.5, 1.5, 3.5, 4.5, 6}
	_, _, comparison := tablesOf([]string{"f"}, sample{"i", "low", low}, sample{"i", "high", high}, sample{"i", "mixed", mixed})
	// Two of the 252 arrangements are as extreme as no overlap, and Holm's method triples that.
	kindtest.Equal(t, "comparison", lines(comparison), []string{
		"cost i low high mann-whitney 5 5 3 13 0 0.007937 0.02381 -1 a lower",
		"cost i low mixed mann-whitney 5 5 3 3.2 12 1 1 -0.04 no difference shown",
		"cost i high mixed mann-whitney 5 5 13 3.2 25 0.007937 0.02381 1 b lower",
	})
	kindtest.Equal(t, "brief", lines(compare.Brief(comparison))[0], "cost i low high 5 3 13 0.02381 -1 a lower")
	kindtest.Equal(t, "warning", compare.Warning(comparison), "")

	// Four runs each can reach 2/70, which one test passes and three do not.
	_, _, comparison = tablesOf([]string{"f"}, sample{"i", "low", low[:4]}, sample{"i", "high", high[:4]}, sample{"i", "mixed", mixed})
	kindtest.Says(t, lines(comparison)[0], " 4 4 2.5 12.5 ", "too few runs")
	kindtest.Says(t, lines(comparison)[2], " 4 5 12.5 3.2 ")
	kindtest.Says(t, compare.Warning(comparison), "too few runs for a verdict in 1 of 3 comparisons")
}

func TestInstancesArePairedByTheirMeans(t *testing.T) {
	var samples []sample
	for i := range 6 {
		instance, base := strconv.Itoa(i), float64(100*i)
		samples = append(samples, sample{instance, "slow", []float64{base + float64(i), base + float64(i) + 2}}, sample{instance, "fast", []float64{base}})
	}
	_, _, comparison := tablesOf([]string{"f"}, append(samples, sample{"unpaired", "slow", []float64{-9}})...)
	kindtest.Equal(t, "six instances", lines(comparison), []string{"cost - slow fast wilcoxon 6 6 253.5 250 0 0.03125 0.03125 1 b lower"})
	_, _, comparison = tablesOf([]string{"f"}, samples[:10]...)
	kindtest.Equal(t, "five are also tested alone", comparison.Len(), 6)
}

func TestManySettingsAreEachComparedWithTheFirst(t *testing.T) {
	for settings, want := range map[int]int{12: 66, 13: 12} {
		_, _, comparison := tablesOf([]string{"f"}, group.Map(perm.Identity(settings), func(i int) sample { return sample{"i", strconv.Itoa(i), []float64{1}} })...)
		kindtest.Equal(t, "tests", comparison.Len(), want)
	}
}
