package main

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

var timeAxis = regexp.MustCompile(`^(time|makespan.*|OBJFN.*|best makespan.*|mean_objfn|gain|gain_beyond.*|gain_fair)$`)

func checkDrawsATenth(t *testing.T, tenths, whole string) {
	panels := drawn.Read(t, []byte(readFile(t, tenths)))
	for i, want := range drawn.Read(t, []byte(readFile(t, whole))) {
		got, tolerance := panels[i], 0.002
		wordsOf := func(p drawn.Panel) string { return strings.Join([]string{p.Title, p.Note, p.XLabel, p.YLabel}, " | ") }
		if wordsOf(got) != timeInWords.ReplaceAllStringFunc(wordsOf(want), tenth) {
			t.Errorf("%s says %q, and for whole times %q", filepath.Base(whole), wordsOf(got), wordsOf(want))
		}
		check := func(label string, got, want float64) {
			if timeAxis.MatchString(label) {
				want /= 10
			}
			if label != "seconds" && math.Abs(got-want) > tolerance*math.Abs(want)+1e-3 {
				t.Errorf("%s: the axis %q reaches %v, want %v", filepath.Base(whole), label, got, want)
			}
		}
		if want.XLabel == "seconds" {
			tolerance = 0.2 // where a curve starts depends on the clock
		}
		check(want.XLabel, got.Range.Max.X, want.Range.Max.X)
		check(want.YLabel, got.Range.Min.Y, want.Range.Min.Y)
		check(want.YLabel, got.Range.Max.Y, want.Range.Max.Y)
		if want.XLabel == "time" && !slices.EqualFunc(got.Shapes, want.Shapes, func(a, b drawn.Shape) bool {
			return want.Near(drawn.Point{X: 10 * a.Points[0].X, Y: a.Points[0].Y}, b.Points[0]) &&
				want.Near(drawn.Point{X: 10 * a.Points[2].X, Y: a.Points[2].Y}, b.Points[2])
		}) {
			t.Errorf("%s has its bars elsewhere", filepath.Base(whole))
		}
		if len(want.Bar.Texts) > 0 {
			checkBarShowsATenth(t, got.Bar.Texts, want.Bar.Texts)
		}
	}
}

func checkBarShowsATenth(t *testing.T, got, want []drawn.Text) {
	isOfTimes := slices.ContainsFunc(want, func(text drawn.Text) bool { return timeAxis.MatchString(text.Words) })
	if !slices.EqualFunc(got, want, func(a, b drawn.Text) bool {
		tenths, _ := strconv.ParseFloat(a.Words, 64)
		whole, _ := strconv.ParseFloat(b.Words, 64)
		return isOfTimes && math.Abs(10*tenths-whole) < 1e-9 || !isOfTimes && a.Words == b.Words
	}) {
		t.Errorf("a colour bar has %v, and for whole times %v", got, want)
	}
}
