package plots_test

import (
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

func TestHeatMapShadesAndLabelsEachCell(t *testing.T) {
	values := [][]float64{{1234.4, 12.345, 700}, {nan, -200, 350.6}}
	p := alone(t, plots.HeatMap(labels, []string{"a", "b", "c"}, []string{"low", "high"}, values, "gap"))
	wantWords(t, "columns", p.XTicks, "a", "b", "c")
	wantWords(t, "rows", p.YTicks, "low", "high")
	wantWords(t, "values", textsOf(p.Texts), "1234", "12.3", "700", "-200", "351")
	wantRange(t, p, xy(-0.5, -0.5), xy(2.5, 1.5))
	if len(p.Shapes) != 5 {
		t.Fatal(p.Shapes)
	}
	for i, at := range []drawn.Point{xy(0, 0), xy(1, 0), xy(2, 0), xy(1, 1), xy(2, 1)} {
		cell, text := p.Shapes[i], p.Texts[i]
		if !spans(p, cell.Points, xy(at.X-0.5, at.Y-0.5), xy(at.X+0.5, at.Y+0.5)) || !p.Near(text.Point, at) {
			t.Errorf("cell %v is %v with %v", at, cell, text)
		}
		wantAbout(t, "the shade of "+text.Words, brightness(cell.Fill), brightness(barShade(t, p, values[int(at.Y)][int(at.X)])), 4)
		if math.Abs(brightness(text.Fill)-brightness(cell.Fill)) < 120 {
			t.Errorf("%s cannot be read on %s", text.Fill, cell.Fill)
		}
	}
}

func TestHeatMapWritesValuesOnlyWhereTheyFit(t *testing.T) {
	// The label 888 is 11.7 points wide, and the axes are about 275 by 180.
	for size, fits := range map[[2]int]bool{{18, 18}: true, {22, 2}: false, {2, 30}: false} {
		values := slices.Repeat([][]float64{slices.Repeat([]float64{888}, size[0])}, size[1])
		p := alone(t, plots.HeatMap(labels, numbered("c", size[0]), numbered("r", size[1]), values, ""))
		if cells := size[0] * size[1]; len(p.Shapes) != cells || len(p.Texts) != map[bool]int{true: cells}[fits] || len(p.YTicks) > 16 {
			t.Errorf("%v: %d cells, %d values, rows %q", size, len(p.Shapes), len(p.Texts), p.YTicks)
		}
	}
}

func TestTheColourBarRunsFromDarkToLightBesideTheAxes(t *testing.T) {
	for _, c := range []struct {
		values    []float64
		low, step float64 // the first tick's place and the step, as shares of the bar
		texts     []string
	}{
		{[]float64{1030, 1110, nan, 1010}, 0.1, 0.2, []string{"1020", "1040", "1060", "1080", "1100", "gap"}},
		{[]float64{3, 3}, 0, 0.2, []string{"3.0", "3.2", "3.4", "3.6", "3.8", "4.0", "gap"}},
		{[]float64{nan}, 0, 0.2, []string{"0.0", "0.2", "0.4", "0.6", "0.8", "1.0", "gap"}},
	} {
		p := alone(t, plots.HeatMap(labels, numbered("c", len(c.values)), []string{"r"}, [][]float64{c.values}, "gap"))
		wantWords(t, "texts", textsOf(p.Bar.Texts), c.texts...)
		bar, height := drawn.Bounds(p.Bar.Shapes[0].Points), p.Area.Max.Y-p.Area.Min.Y
		wantAbout(t, "the bar's foot", bar.Min.Y, p.Area.Min.Y, 0.05)
		wantAbout(t, "the bar's width", bar.Max.X-bar.Min.X, 6, 1)
		for i, band := range p.Bar.Shapes {
			b, share := drawn.Bounds(band.Points), float64(i)/float64(len(p.Bar.Shapes))
			wantAbout(t, "a band's foot", b.Min.Y, p.Area.Min.Y+share*height, 0.05)
			if i > 0 && (b.Min.Y >= bar.Max.Y || b.Max.Y > b.Min.Y+height/20 || brightness(band.Fill) <= brightness(p.Bar.Shapes[i-1].Fill)) {
				t.Errorf("band %d is %v after %v", i, band, p.Bar.Shapes[i-1])
			}
			bar.Max.Y = b.Max.Y
		}
		wantAbout(t, "the bar's top", bar.Max.Y, p.Area.Max.Y, 0.05)
		name := p.Bar.Texts[len(p.Bar.Texts)-1]
		wantAbout(t, "the name's angle", name.Angle, 90, 0)
		wantAbout(t, "the name's height", name.Y, p.Area.Min.Y+height/2, 0.1)
		for i, tick := range p.Bar.Texts[:len(p.Bar.Texts)-1] {
			wantAbout(t, "the height of "+tick.Words, tick.Y, p.Area.Min.Y+(c.low+float64(i)*c.step)*height, 0.6)
			wantAbout(t, "the gap before "+tick.Words, tick.Extent.Min.X-bar.Max.X, 2, 1)
			wantAbout(t, "the gap after "+tick.Words, name.Extent.Min.X-tick.Extent.Max.X, 3, 2)
		}
	}
}
