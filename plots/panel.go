package plots

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Labels are the words on a panel. Note is a line under the title.
type Labels struct{ Title, Note, X, Y string }

// Panel is one pair of axes.
type Panel struct {
	plot        *plot.Plot
	title, note string
	// A colour bar stands to the right, and so does a legend if there is room.
	scale         *colorScale
	legend        []legendEntry
	wantsKeyBelow bool
	// The size that it needs, if more than usual. With hasRows it needs that height at any width.
	width, height vg.Length
	hasRows       bool
}

func newPanel(labels Labels) Panel {
	p := plot.New()
	p.BackgroundColor = nil
	p.X.Label.Text, p.Y.Label.Text = drawable(labels.X, 120), drawable(labels.Y, 80)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Label.Padding = labelFont, 3
		axis.Tick.Label.Font = font.From(labelFont, SmallestFont)
		axis.Label.TextStyle.Handler, axis.Tick.Label.Handler = overhanging{titleStyle.Handler}, titleStyle.Handler
		axis.Tick.Length = 3
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
		axis.Padding = 4
	}
	return Panel{plot: p, title: drawable(labels.Title, 120), note: drawable(labels.Note, 160)}
}

// Sized returns the panel with a size in millimetres. A grid gives all its panels the largest.
func (p Panel) Sized(width, height float64) Panel {
	p.width, p.height = vg.Length(width)*vg.Millimeter, vg.Length(height)*vg.Millimeter
	return p
}

// Spanning returns the panel with an X axis that shows at least this range.
func (p Panel) Spanning(low, high float64) Panel {
	cover(&p.plot.X, low, high)
	pad(&p.plot.X)
	return p
}

// ShareRanges gives the same ranges, and colour bars, to panels whose axes have the same names, so that the eye can compare them.
func ShareRanges(panels ...Panel) {
	for _, p := range panels {
		for _, other := range panels {
			if p.isEmpty() || p.plot.X.Label.Text != other.plot.X.Label.Text || p.plot.Y.Label.Text != other.plot.Y.Label.Text {
				continue
			}
			cover(&p.plot.X, other.plot.X.Min, other.plot.X.Max)
			cover(&p.plot.Y, other.plot.Y.Min, other.plot.Y.Max)
			if p.scale != nil && other.scale != nil && p.scale.label == other.scale.label {
				p.scale.low, p.scale.high = min(p.scale.low, other.scale.low), max(p.scale.high, other.scale.high)
			}
		}
	}
}

// PowersOfTen returns the panel with its Y axis labelled for values that are logarithms to base 10.
func (p Panel) PowersOfTen() Panel {
	p.plot.Y.Tick.Marker = plot.TickerFunc(logTicks)
	return p
}

// painter draws within the axes, given the place of a point of the data.
type painter func(c draw.Canvas, at func(x, y float64) vg.Point)

func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	const far = 1000 // a point further off the page would hang the rasteriser
	paint(c, func(a, b float64) vg.Point {
		return vg.Point{X: min(max(x(a), c.Min.X-far), c.Max.X+far), Y: min(max(y(b), c.Min.Y-far), c.Max.Y+far)}
	})
}

func (p Panel) paint(paint painter) { p.plot.Add(paint) }

// cover widens an axis to the finite values.
func cover(axis *plot.Axis, values ...float64) {
	for _, value := range values {
		if finite(value) {
			axis.Min, axis.Max = min(axis.Min, value), max(axis.Max, value)
		}
	}
}

// pad keeps marks off the ends of an axis.
func pad(axis *plot.Axis) {
	const parts = 25 // each margin is one part of the range
	if margin := (axis.Max - axis.Min) / parts; margin > 0 {
		axis.Min, axis.Max = axis.Min-margin, axis.Max+margin
	}
}

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(value float64) bool { return math.IsNaN(value) || math.IsInf(value, 0) })
}

// roundTicks marks about five multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	const mostSteps = 7
	const resolution = 1e-12 // a narrower range, relative to its values, is a single value
	const slack = 1e-9       // keeps a rounding error from losing a tick or adding a decimal
	if !finite(high-low) || high-low <= resolution*math.Abs(high) {
		return []plot.Tick{{Value: low, Label: strconv.FormatFloat(low, 'g', 4, 64)}}
	}
	exponent := math.Floor(math.Log10((high - low) / mostSteps))
	step := math.Pow(10, exponent)
	for _, factor := range []float64{2, 2.5, 2} { // to 2, 5 and 10
		if (high-low)/step > mostSteps {
			step *= factor
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+slack)))
	for i := math.Ceil(low/step - slack); i <= high/step+slack; i++ {
		value := i*step + 0 // adding 0 turns -0 into 0
		ticks = append(ticks, plot.Tick{Value: min(max(value, low), high), Label: strconv.FormatFloat(value, 'f', decimals, 64)})
	}
	return ticks
}

// categories puts names at 0, 1, 2 and so on, leaving out labels if there are too many.
func categories(axis *plot.Axis, names []string, most int) {
	var ticks plot.ConstantTicks
	stride := (len(names) + most - 1) / most
	for i := 0; i < len(names); i += stride {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: drawable(names[i], 48)})
	}
	axis.Tick.Marker = ticks
	axis.Min = -0.5
	axis.Max = float64(len(names)) - 0.5
}

// rowsOf is categories along the Y axis, the first at the top.
func (p *Panel) rowsOf(names []string, most int) {
	p.hasRows = true
	upwards := slices.Clone(names)
	slices.Reverse(upwards)
	categories(&p.plot.Y, upwards, most)
}

// columnsOf is categories along the X axis, slanted where they would collide.
func (p Panel) columnsOf(names []string) {
	const mostNames, lettersAcross = 20, 48
	categories(&p.plot.X, names, mostNames)
	widest := 0
	for _, name := range names {
		widest = max(widest, len(name))
	}
	if letters := (widest + 1) * min(len(names), mostNames); letters > lettersAcross {
		label := &p.plot.X.Tick.Label
		label.Rotation = math.Pi / 5
		label.XAlign = text.XRight
		label.YAlign = text.YTop
	}
}
