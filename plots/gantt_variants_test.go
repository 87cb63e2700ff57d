package plots_test

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func TestATimetableShowsSetupsBlockingAndLatenessWorkedOutByHand(t *testing.T) {
	shop, _ := flowshop.New([][]int{{2, 8}, {3, 4}})
	shop, _ = shop.WithSetups([][][]int{{{0, 1}, {0, 0}}, {{0, 2}, {0, 0}}})
	shop, _ = shop.Under(flowshop.Blocking)
	chart := plots.Timetable{
		Axis: plots.TimeAxis{Step: 1}, Schedule: shop.Schedule([]int{0, 1}), Jobs: []string{"a", "b"}, Machines: []string{"saw", "drill"}, DueDates: []int{13, 7},
	}
	p := pageOf(t, chart.Figure(), plots.Style{}).Panels[0]
	wantWords(t, "rows", p.YTicks, "due", "drill", "saw")
	const saw, drill = 3, 2
	xy := func(time, row float64) drawn.Point { return xy(time, row*2/3) } // the reader counts only the rows with a name
	for name, corners := range map[string][2]drawn.Point{
		"the saw's setup":   {xy(2, saw-0.08), xy(3, saw+0.08)},
		"the drill's setup": {xy(10, drill-0.08), xy(12, drill+0.08)},
		"b blocked":         {xy(6, saw-0.18), xy(12, saw+0.18)},
		"b on the saw":      {xy(3, saw-0.3), xy(6, saw+0.3)},
		"b on the drill":    {xy(12, drill-0.3), xy(16, drill+0.3)},
	} {
		if !slices.ContainsFunc(p.Shapes, func(bar drawn.Shape) bool { return spans(p, bar.Points, corners[0], corners[1]) }) {
			t.Errorf("%s is not drawn: %v", name, p.Shapes)
		}
	}
	if len(p.Shapes) != 7 || len(p.Lines) != 2 || len(p.Dots) != 2 {
		t.Fatal(p.Marks)
	}
	joins := func(line drawn.Line, ends ...drawn.Point) bool {
		return slices.EqualFunc(line.Points, ends, func(a, b drawn.Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 0.01 })
	}
	early, late := p.Lines[0], p.Lines[1]
	if !joins(early, xy(10, drill-0.3), xy(13, 0)) || !joins(late, xy(16, drill-0.3), xy(7, 0)) || early.Dashes == "" || late.Dashes != "" {
		t.Errorf("the lines to the due dates are %v", p.Lines)
	}
	if key := p.Keys[slices.Index(p.Legend, "late")].Lines[0]; key.Stroke != late.Stroke {
		t.Errorf("the key has %v for a late job", key)
	}
}
