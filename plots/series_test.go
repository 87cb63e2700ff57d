package plots_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

func TestLinesRunThroughTheirPointsWithinTheirBand(t *testing.T) {
	s := plots.Series{
		X: []float64{1, 10, 40, 100}, Y: []float64{50, 30, nan, 20},
		Low: []float64{45, 22, nan, 12}, High: []float64{61, 35, nan, 24},
	}
	straight := [2][]drawn.Point{
		{xy(1, 50), xy(10, 30), xy(100, 20)}, {xy(1, 45), xy(10, 22), xy(100, 12), xy(100, 24), xy(10, 35), xy(1, 61)},
	}
	stepped := [2][]drawn.Point{
		{xy(1, 50), xy(10, 50), xy(10, 30), xy(100, 30), xy(100, 20)},
		{xy(1, 45), xy(10, 45), xy(10, 22), xy(100, 22), xy(100, 12), xy(100, 24), xy(100, 35), xy(10, 35), xy(10, 61), xy(1, 61)},
	}
	for options, want := range map[plots.LineOptions][2][]drawn.Point{
		{}: straight, {LogX: true}: straight, {Steps: true}: stepped, {Steps: true, LogX: true}: stepped,
	} {
		p := alone(t, plots.Lines(labels, options, s))
		wantRange(t, p, xy(1, 12), xy(100, 61))
		if len(p.Lines) != 1 || len(p.Shapes) != 1 || len(p.Dots)+len(p.Legend) > 0 ||
			!follows(p, p.Lines[0].Points, want[0]...) || !follows(p, p.Shapes[0].Points, want[1]...) || p.Shapes[0].Opacity > 0.3 {
			t.Errorf("%+v: %v", options, p.Marks)
		}
		if halfway := math.Abs(p.OnPage(xy(10, 20)).X-drawn.Centre(p.Area.Min, p.Area.Max).X) < 0.2; halfway != options.LogX {
			t.Errorf("%+v: that 10 is halfway from 1 to 100 is %v", options, halfway)
		}
	}
}

func TestALogarithmicAxisLeavesOutWhatIsNotPositive(t *testing.T) {
	s := plots.Series{X: []float64{-1, 0, 0.01, 1000}, Y: []float64{2, 3, 1, 4}}
	p := alone(t, plots.Lines(labels, plots.LineOptions{LogX: true}, s))
	wantWords(t, "ticks", p.XTicks, "0.01", "0.1", "1", "10", "100", "1000")
	if !follows(p, p.Lines[0].Points, xy(0.01, 1), xy(1000, 4)) {
		t.Error(p.Lines)
	}
}

func TestALineTooShortToShowIsAMarker(t *testing.T) {
	p := alone(t, plots.Lines(labels, plots.LineOptions{},
		plots.Series{X: []float64{0, 100}, Y: []float64{0, 10}}, plots.Series{X: []float64{50, 50.1}, Y: []float64{8, 3}}, plots.Series{}))
	if dot := topDot(t, p, xy(50.1, 3)); len(p.Lines) != 1 || len(p.Dots) != 1 || dot.Fill != okabeIto[1] {
		t.Error(p.Marks)
	}
}

func sevenSeries() (series []plots.Series) {
	for i, name := range numbered("s", 7) {
		y := []float64{float64(i), float64(i + 3)}
		series = append(series, plots.Series{Name: name, X: []float64{0, 20}, Y: y, Low: []float64{-1, -2}, High: y})
	}
	return series
}

func TestEachLineHasItsOwnLookAndTheLegendShowsIt(t *testing.T) {
	p := alone(t, plots.Lines(labels, plots.LineOptions{}, sevenSeries()...))
	wantWords(t, "legend", p.Legend, numbered("s", 7)...)
	for i, line := range p.Lines {
		key := p.Keys[i].Lines[0]
		if !follows(p, line.Points, xy(0, float64(i)), xy(20, float64(i+3))) || line.Stroke != okabeIto[i] ||
			i > 0 && line.Dashes == p.Lines[i-1].Dashes {
			t.Errorf("series %d is %v", i, line)
		}
		if key.Stroke != line.Stroke || key.Dashes != line.Dashes || key.Points[1].X-key.Points[0].X < 12 {
			t.Errorf("%v has the key %v", line, key)
		}
		wantAbout(t, "the brightness of the band", brightness(p.Shapes[i].Fill), brightness(line.Stroke), 2)
	}
}

func TestEachMarkerHasItsOwnLookAndTheLegendShowsIt(t *testing.T) {
	p := alone(t, plots.Points(labels, nil, sevenSeries()...))
	wantWords(t, "legend", p.Legend, numbered("s", 7)...)
	for i, form := range []string{"disc", "square", "triangle", "cross", "ring", "disc", "square"} {
		dot, key := topDot(t, p, xy(20, float64(i+3))), p.Keys[i].Dots[0]
		if dot.Form != form || key.Form != form || dot.Fill != okabeIto[i] || key.Fill != okabeIto[i] {
			t.Errorf("series %d is %v with the key %v", i, dot, key)
		}
	}
}

func TestALongLegendWidensThePageAndLeavesTheAxes(t *testing.T) {
	for least, draw := range map[float64]func(...plots.Series) plots.Panel{
		72: func(s ...plots.Series) plots.Panel { return plots.Lines(labels, plots.LineOptions{}, s...) },
		90: func(s ...plots.Series) plots.Panel { return plots.Points(labels, nil, s...) },
	} {
		series := sevenSeries()[:2]
		series[1].Name = strings.Repeat("W", 40)
		p := alone(t, draw(series...))
		wantAbout(t, "the right end of the axes", p.Area.Max.X, (least-3)*millimetre, 6)
	}
}

func TestPointsHaveErrorBarsAndALineAtZero(t *testing.T) {
	s := plots.Series{
		X: []float64{10, 20, 60, 30}, Y: []float64{-4, 6, 11, nan},
		Low: []float64{-10, nan, 8, nan}, High: []float64{-1, 7, 15, nan},
	}
	p := alone(t, plots.Points(labels, nil, s))
	wantRange(t, p, xy(8, -11), xy(62, 16))
	if len(p.Dots) != 3 || len(p.Lines) != 3 || len(p.Legend) > 0 {
		t.Fatal(p.Marks, p.Legend)
	}
	for i := range 3 {
		topDot(t, p, xy(s.X[i], s.Y[i]))
	}
	for i, want := range [][]drawn.Point{{xy(8, 0), xy(62, 0)}, {xy(10, -10), xy(10, -1)}, {xy(60, 8), xy(60, 15)}} {
		if line := p.Lines[i]; !follows(p, line.Points, want...) || line.Stroke != []string{pale, okabeIto[0]}[min(i, 1)] {
			t.Errorf("%v, want %v", line, want)
		}
	}
}

func TestPointsStandOverTheirLevelsWithoutAZeroThatIsOutOfView(t *testing.T) {
	for _, y := range [][]float64{{3, 9, 5}, {-3, -9, -5}} {
		page := pageOf(t, plots.Grid(2, plots.Points(labels, []string{"few", "some", "many"}, plots.Series{X: []float64{2, 0, 1}, Y: y}),
			plots.Notice("", "beside")), plots.Style{})
		wantAbout(t, "the width without a legend", page.Width, 2*88*millimetre, 0.1)
		p := page.Panels[0]
		wantWords(t, "levels", p.XTicks, "few", "some", "many")
		wantRange(t, p, xy(-0.5, slices.Min(y)-0.24), xy(2.5, slices.Max(y)+0.24))
		for i, x := range []float64{2, 0, 1} {
			topDot(t, p, xy(x, y[i]))
		}
		if len(p.Lines) > 0 {
			t.Error(p.Lines)
		}
	}
}

func TestLevelsAreThinnedAndSlantedWhereTheyWouldCollide(t *testing.T) {
	for _, c := range []struct {
		levels        []string
		stride, angle int
	}{
		{numbered("level", 6), 1, 0}, {numbered("level", 7), 1, 36}, {numbered("l", 20), 1, 36}, {numbered("l", 21), 2, 36},
		{numbered("l", 60), 3, 36}, {slices.Repeat([]string{"l"}, 40), 2, 0},
	} {
		t.Run(fmt.Sprint(len(c.levels)), func(t *testing.T) {
			last := float64(len(c.levels) - 1)
			p := alone(t, plots.Points(labels, c.levels, plots.Series{X: []float64{0, last}, Y: []float64{1, 2}}))
			topDot(t, p, xy(last, 2))
			if len(p.XTicks) != int(last)/c.stride+1 {
				t.Fatalf("ticks: %q", p.XTicks)
			}
			for i, text := range p.Words[3:][:len(p.XTicks)] { // after the title, the note and the axis' name
				anchor := text.X
				if c.angle != 0 {
					anchor = text.Extent.Max.X
				}
				if text.Words != c.levels[i*c.stride] || text.Angle != float64(c.angle) || text.Extent.Max.Y > p.Area.Min.Y-5 ||
					math.Abs(anchor-p.OnPage(xy(float64(i*c.stride), 1)).X) > 5 {
					t.Errorf("label %d is %v", i, text)
				}
			}
		})
	}
}
