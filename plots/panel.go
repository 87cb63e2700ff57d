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
	plot *plot.Plot
	// A colour bar or a legend stands to the right.
	scale  *colorScale
	legend []legendEntry
	// The size that it needs, if more than usual.
	width, height vg.Length
}

type legendEntry struct {
	label string
	mark  func(c draw.Canvas, centre vg.Point)
}

// legendHeading starts a legend with an entry that has no mark.
func legendHeading(noun string) []legendEntry {
	return []legendEntry{{drawable(noun, 20), func(draw.Canvas, vg.Point) {}}}
}

// textLift raises centred text to the middle of its digits, since gonum counts the room below the line.
const textLift = 0.5

var labelFont = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 8}

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: black, Font: font.From(labelFont, size), XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler}
}

func newPanel(labels Labels) Panel {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text = drawable(labels.Title, 72)
	if labels.Note != "" {
		p.Title.Text += "\n" + drawable(labels.Note, 90)
	}
	p.Title.TextStyle.Font, p.Title.Padding = labelFont, 5
	p.X.Label.Text, p.Y.Label.Text = drawable(labels.X, 120), drawable(labels.Y, 60)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Label.Padding = labelFont, 3
		axis.Tick.Label.Font = font.From(labelFont, 7)
		axis.Tick.Length = 3
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
		axis.Padding = 4
	}
	return Panel{plot: p}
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
func (p Panel) rowsOf(names []string, most int) {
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

// A legend stands legendGap to the right of the axes, and has a column of marks before its labels.
const legendGap, markWidth = 6, 20

func (p Panel) sideWidth() (width vg.Length) {
	if p.scale != nil {
		width = 15 * vg.Millimeter
	}
	for _, entry := range p.legend {
		width = max(width, markWidth+legendGap+textStyle(7, 0, 0).Width(entry.label))
	}
	return width
}

// fit gives empty axes a range, and shrinks the words that would not fit a tile of this size.
func (p Panel) fit(tile vg.Point, side vg.Length) {
	for _, axis := range []*plot.Axis{&p.plot.X, &p.plot.Y} {
		if axis.Min > axis.Max {
			axis.Min, axis.Max = 0, 1
		}
	}
	const smallest = 0.55 // of the usual size; smaller words could not be read
	// A title may reach into the padding. An axis is shorter than its tile by the words round it.
	const overhang, besideX, besideY = 10, 32, 52
	shrink := func(style *text.Style, words string, room vg.Length) {
		style.Font.Size = labelFont.Size
		fitting := room / max(style.Width(words), 1)
		style.Font.Size *= min(max(fitting, smallest), 1)
	}
	shrink(&p.plot.Title.TextStyle, p.plot.Title.Text, tile.X+overhang)
	shrink(&p.plot.X.Label.TextStyle, p.plot.X.Label.Text, tile.X-besideX+side/2)
	shrink(&p.plot.Y.Label.TextStyle, p.plot.Y.Label.Text, tile.Y-besideY)
}

func (p Panel) draw(c draw.Canvas) {
	p.plot.Draw(c)
	area := p.plot.DataCanvas(c)
	if p.scale != nil {
		p.scale.draw(area)
	}
	const firstRow, rowHeight = 4, 10
	for i, entry := range p.legend {
		centre := vg.Point{X: area.Max.X + legendGap + markWidth/2, Y: area.Max.Y - firstRow - rowHeight*vg.Length(i)}
		entry.mark(area, centre)
		area.FillText(textStyle(7, text.XLeft, text.YCenter),
			vg.Point{X: centre.X + markWidth/2, Y: centre.Y + textLift}, entry.label)
	}
}
