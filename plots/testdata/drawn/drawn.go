// Package drawn reads an SVG of package plots back into the coordinates of the
// data, so that a test can check where things are. Like a reader of the figure,
// it calibrates each panel from its own tick marks and their labels.
//
// Lengths are typographic points, before the figure is magnified by Page.Scale.
// Lists are in the order of painting, and colours look like "#0072B2".
package drawn

import (
	"math"
	"testing"
)

// Point is a place in the data, unless its field says that it is on the page.
type Point struct{ X, Y float64 }

// Box is a rectangle.
type Box struct{ Min, Max Point }

// Dot is a disc or a marker.
type Dot struct {
	Point
	Radius float64
	Fill   string
	// Form is "disc", "square", "triangle", "cross" or "ring".
	Form string
}

// Line is a stroke. A closed one ends with its first point.
type Line struct {
	Points []Point
	Stroke string
	Width  float64
	Dashes string
}

// Shape is a filled polygon that is no Dot.
type Shape struct {
	Points  []Point
	Fill    string
	Opacity float64
}

// Text is a line of words, and its centre.
type Text struct {
	Point
	Words string
	Fill  string
	// Size is that of the font, and Angle is in degrees.
	Size, Angle float64
	// Extent is what the letters cover on the page.
	Extent Box
}

// Marks are the things drawn in one part of a panel.
type Marks struct {
	Dots   []Dot
	Lines  []Line
	Shapes []Shape
	Texts  []Text
}

// Panel is a pair of axes, or a notice, which has only a Title and Texts.
// Along an axis without ticks, places are on the page.
type Panel struct {
	Letter, Title, Note, XLabel, YLabel string
	// XTicks and YTicks are the labels, from the left and from the bottom.
	XTicks, YTicks []string
	// Marks leave out the axes, the legend and the colour bar.
	Marks
	// Legend has the labels from the top, and Keys the marks of each, on the page.
	Legend []string
	Keys   []Marks
	// Bar is the colour bar, on the page.
	Bar Marks
	// Range is what the axes span in the data, and Area the same on the page.
	Range, Area Box
	// Words are all the panel's texts, on the page.
	Words []Text

	x, y axis
}

// Page is a whole figure. Its Y runs upwards.
type Page struct {
	Width, Height, Scale float64
	// Background covers the page.
	Background Shape
	Panels     []Panel
}

// Option settles what a figure leaves open.
type Option int

// Categories named like the ticks of a numeric axis, such as 1, 2, 3, are read as numbers without these.
const (
	CategoricalX Option = iota
	CategoricalY
)

// Read returns the panels of a figure, row by row.
func Read(t testing.TB, svg []byte, options ...Option) []Panel {
	t.Helper()
	return ReadPage(t, svg, options...).Panels
}

// ReadPage is Read with the size of the page.
func ReadPage(t testing.TB, svg []byte, options ...Option) Page {
	t.Helper()
	page, marks, err := parse(svg)
	if err == nil {
		page.Panels, err = panelsOf(marks, options)
	}
	if err != nil {
		t.Fatalf("the figure cannot be read: %v", err)
	}
	return page
}

// SmallestText returns the least size of a font, as it is printed.
func (p Page) SmallestText() float64 {
	least := math.Inf(1)
	for _, panel := range p.Panels {
		for _, text := range panel.Words {
			least = min(least, text.Size*p.Scale)
		}
	}
	return least
}

// OnPage returns where a point of the data is drawn.
func (p Panel) OnPage(at Point) Point { return Point{p.x.toPage(at.X), p.y.toPage(at.Y)} }

// Apart returns the distance on the page between two points of the data.
func (p Panel) Apart(a, b Point) float64 { return distance(p.OnPage(a), p.OnPage(b)) }

// Near reports whether two points of the data are within a point on the page.
func (p Panel) Near(a, b Point) bool { return p.Apart(a, b) <= 1 }

// DotsAt returns the dots whose centre is Near a point, the topmost last.
func (p Panel) DotsAt(at Point) (dots []Dot) {
	for _, dot := range p.Dots {
		if p.Near(dot.Point, at) {
			dots = append(dots, dot)
		}
	}
	return dots
}

// Bounds returns the smallest box round some points.
func Bounds(points []Point) Box {
	b := Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}
	for _, p := range points {
		b = Box{Point{min(b.Min.X, p.X), min(b.Min.Y, p.Y)}, Point{max(b.Max.X, p.X), max(b.Max.Y, p.Y)}}
	}
	return b
}

// Centre returns the mean of some points.
func Centre(points ...Point) (centre Point) {
	for _, p := range points {
		centre.X += p.X / float64(len(points))
		centre.Y += p.Y / float64(len(points))
	}
	return centre
}

func distance(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// same allows for the five digits of an SVG's numbers.
func same(a, b float64) bool { return math.Abs(a-b) <= 0.02+1e-4*math.Abs(a) }
