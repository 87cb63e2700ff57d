package plots_test

import (
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

func TestForestsShareTheirRowsAndOneKey(t *testing.T) {
	forest := func() plots.Panel {
		return plots.Forest(labels, []string{"top", "middle", "bottom"},
			plots.Estimates{Name: "first", Rows: []int{2}, X: []float64{3}, Low: []float64{1}, High: []float64{4}},
			plots.Estimates{Name: "second", Rows: []int{0}, X: []float64{9}, Faint: []bool{true}})
	}
	page := pageOf(t, plots.Forests(forest(), forest()), plots.Style{})
	left, right := page.Panels[0], page.Panels[1]
	wantWords(t, "rows", append(left.YTicks, right.YTicks...), "bottom", "middle", "top")
	wantWords(t, "key", append(left.Legend, right.Legend...), "first", "second")
	wantAbout(t, "height", page.Height/millimetre, 48, 4)
	if !follows(left, left.Lines[0].Points, xy(1, 0.21), xy(4, 0.21)) || topDot(t, left, drawn.Point{X: 9, Y: 1.79}).Fill != "#FFFFFF" {
		t.Errorf("drawn: %v", left.Marks)
	}
	for i, row := range []float64{2, 0} {
		if stripe := left.Shapes[i].Points; !spans(left, stripe, xy(left.Range.Min.X, row-0.5), xy(left.Range.Max.X, row+0.5)) {
			t.Errorf("the stripe of row %v is %v", row, stripe)
		}
	}
}
