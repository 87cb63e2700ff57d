package plots_test

import (
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

func TestRanksShowEachRankTheTiesAndTheCriticalDifference(t *testing.T) {
	ranks := []float64{1.2, 2, 3.1, 3.7}
	p := alone(t, plots.Ranks(labels, numbered("s", 4), ranks, 1.5,
		plots.Ties{Name: "near", Stretches: [][2]int{{0, 1}, {2, 3}}}, plots.Ties{Name: "far", Stretches: [][2]int{{0, 2}}}))
	wantWords(t, "names", p.YTicks, "s3", "s2", "s1", "s0")
	for i, rank := range ranks {
		if topDot(t, p, xy(rank, float64(3-i))).Fill != black {
			t.Errorf("no dot for s%d", i)
		}
	}
	bars := slices.DeleteFunc(slices.Clone(p.Lines), func(line drawn.Line) bool { return line.Width < 2 })
	for i, want := range [][2]float64{{1.2, 2}, {3.1, 3.7}, {1.2, 3.1}} {
		const overhang = 0.06
		from, to := bars[i].Points[0], bars[i].Points[1]
		if from.X > want[0] || from.X < want[0]-overhang || to.X < want[1] || to.X > want[1]+overhang || from.Y > -0.5 {
			t.Errorf("bar %d is from %v to %v, want %v", i, from, to, want)
		}
	}
	if bars[0].Stroke != bars[1].Stroke || bars[0].Stroke == bars[2].Stroke {
		t.Error("the bars' colours do not tell the tests apart")
	}
	if !slices.ContainsFunc(p.Lines, func(line drawn.Line) bool {
		return len(line.Points) == 4 && follows(p, line.Points[1:3], xy(1, 4), xy(2.5, 4))
	}) {
		t.Errorf("no line for the critical difference: %v", p.Lines)
	}
}
