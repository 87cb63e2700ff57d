package plots_test

import (
	"testing"

	"github.com/bigvalley/bigvalley/plots"
)

func TestEachLeafOfATreeRisesToItsSaddleAndJoinsItsTrunk(t *testing.T) {
	p := alone(t, plots.Tree(labels, []plots.Leaf{{Y: 10, Saddle: nan, Joins: -1}, {Y: 20, Saddle: 50}, {Y: 30, Saddle: 40}}))
	wantWords(t, "key", p.Legend, "lowest", "others")
	if len(p.Lines) != 3 || len(p.Dots) != 3 {
		t.Fatal(p.Marks)
	}
	across := func(place float64) float64 { return p.Area.Min.X + (place+1)/4*(p.Area.Max.X-p.Area.Min.X) }
	if !follows(p, p.Lines[1].Points, xy(across(0), 20), xy(across(0), 50), xy(across(1), 50)) ||
		!follows(p, p.Lines[2].Points, xy(across(2), 30), xy(across(2), 40), xy(across(1), 40)) {
		t.Errorf("the lines are %v", p.Lines)
	}
	if topDot(t, p, xy(across(1), 10)).Fill != vermilion || topDot(t, p, xy(across(0), 20)).Fill != p.Keys[1].Dots[0].Fill {
		t.Errorf("the leaves are %v", p.Dots)
	}
}
