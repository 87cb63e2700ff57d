package plots_test

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

const (
	millimetre = 72 / 25.4 // in points
	black      = "#000000"
	white      = "#FFFFFF"
	pale       = "#C8C8C8"
	vermilion  = "#D55E00"
)

var (
	nan      = math.NaN()
	labels   = plots.Labels{Title: "title", Note: "note", X: "across", Y: "up"}
	okabeIto = []string{"#0072B2", vermilion, "#009E73", "#CC79A7", "#E69F00", "#56B4E9", black}
)

func xy(x, y float64) drawn.Point { return drawn.Point{X: x, Y: y} }

func written(t *testing.T, figure plots.Figure, format string, style plots.Style) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := figure.Write(&out, format, style); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// pageOf reads a figure back, and checks what must hold of every page.
func pageOf(t *testing.T, figure plots.Figure, style plots.Style) drawn.Page {
	t.Helper()
	page := drawn.ReadPage(t, written(t, figure, "svg", style))
	paper := drawn.Bounds(page.Background.Points)
	if page.Background.Fill != white || math.Hypot(paper.Max.X-page.Width, paper.Max.Y-page.Height) > 0.2 {
		t.Errorf("the background is %v on a page of %v by %v", page.Background, page.Width, page.Height)
	}
	for _, p := range page.Panels {
		for _, text := range p.Words {
			if !inside(text.Extent, paper) || text.Size < plots.SmallestFont {
				t.Errorf("%q at %v is too small, or off the page %v", text.Words, text.Extent, paper)
			}
		}
		checkLegend(t, p)
	}
	return page
}

// checkLegend wants one at the side to run from the top of the axes down, and each entry with its mark before its label.
func checkLegend(t *testing.T, p drawn.Panel) {
	t.Helper()
	ceiling := p.Area.Max.Y + 0.5
	for i, label := range p.Words[len(p.Words)-len(p.Legend):] {
		if gap := ceiling - label.Extent.Max.Y; label.X > p.Area.Max.X && (gap < 0 || gap > 6) {
			t.Errorf("%q of the legend stands %v below what is above it", label.Words, gap)
		}
		ceiling = label.Extent.Min.Y
		var places []drawn.Point
		for _, dot := range p.Keys[i].Dots {
			places = append(places, xy(dot.X-dot.Radius, dot.Y), xy(dot.X+dot.Radius, dot.Y))
		}
		for _, line := range p.Keys[i].Lines {
			places = append(places, line.Points...)
		}
		if len(places) == 0 {
			continue
		}
		mark := drawn.Bounds(places)
		if gap := label.Extent.Min.X - mark.Max.X; gap < 1 || gap > 10 || math.Abs(drawn.Centre(places...).Y-label.Y) > 0.5 {
			t.Errorf("%q at %v has its mark at %v", label.Words, label.Extent, mark)
		}
	}
}

// alone reads back a figure of one panel.
func alone(t *testing.T, panel plots.Panel) drawn.Panel {
	t.Helper()
	panels := pageOf(t, plots.Grid(1, panel), plots.Style{}).Panels
	if len(panels) != 1 {
		t.Fatalf("%d panels", len(panels))
	}
	return panels[0]
}

func inside(a, b drawn.Box) bool {
	return a.Min.X >= b.Min.X && a.Min.Y >= b.Min.Y && a.Max.X <= b.Max.X && a.Max.Y <= b.Max.Y
}

func overlap(a, b drawn.Box) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// follows reports whether a path runs through just these points, to within the digits of an SVG.
func follows(p drawn.Panel, path []drawn.Point, want ...drawn.Point) bool {
	return slices.EqualFunc(path, want, func(a, b drawn.Point) bool { return p.Apart(a, b) < 0.2 })
}

// spans reports whether a path is the rectangle with these corners.
func spans(p drawn.Panel, path []drawn.Point, low, high drawn.Point) bool {
	b := drawn.Bounds(path)
	return len(path) >= 4 && follows(p, []drawn.Point{b.Min, b.Max}, low, high)
}

func wantRange(t *testing.T, p drawn.Panel, low, high drawn.Point) {
	t.Helper()
	if !follows(p, []drawn.Point{p.Range.Min, p.Range.Max}, low, high) {
		t.Errorf("the axes span %v, want %v to %v", p.Range, low, high)
	}
}

func wantWords(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: %q, want %q", what, got, want)
	}
}

func wantAbout(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func topDot(t *testing.T, p drawn.Panel, at drawn.Point) drawn.Dot {
	t.Helper()
	dots := p.DotsAt(at)
	if len(dots) == 0 || p.Apart(dots[len(dots)-1].Point, at) > 0.2 {
		t.Fatalf("no dot at %v, but %v", at, dots)
	}
	return dots[len(dots)-1]
}

func textsOf(texts []drawn.Text) (words []string) {
	for _, text := range texts {
		words = append(words, text.Words)
	}
	return words
}

// brightness is the luma of ITU-R BT.601, from 0 to 255.
func brightness(fill string) float64 {
	rgb, _ := strconv.ParseUint(fill[1:], 16, 32)
	return 0.299*float64(rgb>>16) + 0.587*float64(rgb>>8&255) + 0.114*float64(rgb&255)
}

func numbered(prefix string, count int) (names []string) {
	for i := range count {
		names = append(names, prefix+strconv.Itoa(i))
	}
	return names
}

// barShade returns the colour that a reader finds beside a value on the colour bar, by its outer labels.
func barShade(t *testing.T, p drawn.Panel, value float64) string {
	t.Helper()
	first, last := p.Bar.Texts[0], p.Bar.Texts[len(p.Bar.Texts)-2]
	low, _ := strconv.ParseFloat(first.Words, 64)
	high, _ := strconv.ParseFloat(last.Words, 64)
	height := first.Y + (last.Y-first.Y)*(value-low)/(high-low)
	height = min(max(height, p.Area.Min.Y+0.1), p.Area.Max.Y-0.1)
	for _, band := range slices.Backward(p.Bar.Shapes) {
		if b := drawn.Bounds(band.Points); b.Min.Y <= height && height <= b.Max.Y {
			return band.Fill
		}
	}
	t.Fatalf("the colour bar has no shade for %v", value)
	return ""
}
