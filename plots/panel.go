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

// painter draws within the axes, given the place of a point of the data.
type painter func(c draw.Canvas, at func(x, y float64) vg.Point)

func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	// A point far off the page would hang the rasteriser.
	paint(c, func(a, b float64) vg.Point {
		return vg.Point{X: min(max(x(a), c.Min.X-1000), c.Max.X+1000), Y: min(max(y(b), c.Min.Y-1000), c.Max.Y+1000)}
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
	if margin := (axis.Max - axis.Min) / 25; margin > 0 {
		axis.Min, axis.Max = axis.Min-margin, axis.Max+margin
	}
}

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(value float64) bool { return math.IsNaN(value) || math.IsInf(value, 0) })
}

// roundTicks marks about five multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	if !finite(high-low) || high-low <= 1e-12*math.Abs(high) {
		return []plot.Tick{{Value: low, Label: strconv.FormatFloat(low, 'g', 4, 64)}}
	}
	exponent := math.Floor(math.Log10((high - low) / 7))
	step := math.Pow(10, exponent)
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 7 {
			step *= factor
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	for i := math.Ceil(low/step - 1e-9); i <= high/step+1e-9; i++ {
		ticks = append(ticks,
			plot.Tick{Value: min(max(i*step, low), high), Label: strconv.FormatFloat(i*step+0, 'f', decimals, 64)})
	}
	return ticks
}

// categories puts names at 0, 1, 2 and so on, leaving out labels if there are too many.
func categories(axis *plot.Axis, names []string, most int) {
	var ticks plot.ConstantTicks
	for i := 0; i < len(names); i += (len(names) + most - 1) / most {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: drawable(names[i], 48)})
	}
	axis.Tick.Marker = ticks
	axis.Min = -0.5
	axis.Max = float64(len(names)) - 0.5
}

// columnsOf is categories along the X axis, slanted where they would collide.
func (p Panel) columnsOf(names []string) {
	categories(&p.plot.X, names, 20)
	widest := 0
	for _, name := range names {
		widest = max(widest, len(name))
	}
	if label := &p.plot.X.Tick.Label; (widest+1)*min(len(names), 20) > 48 {
		label.Rotation = math.Pi / 5
		label.XAlign = text.XRight
		label.YAlign = text.YTop
	}
}

const markWidth = 20

func (p Panel) sideWidth() (width vg.Length) {
	if p.scale != nil {
		width = 15 * vg.Millimeter
	}
	for _, entry := range p.legend {
		width = max(width, markWidth+6+textStyle(7, 0, 0).Width(entry.label))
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
	shrink := func(style *text.Style, words string, room vg.Length) {
		style.Font.Size = labelFont.Size
		style.Font.Size *= min(max(room/max(style.Width(words), 1), 0.55), 1)
	}
	shrink(&p.plot.Title.TextStyle, p.plot.Title.Text, tile.X+10)
	shrink(&p.plot.X.Label.TextStyle, p.plot.X.Label.Text, tile.X-32+side/2)
	shrink(&p.plot.Y.Label.TextStyle, p.plot.Y.Label.Text, tile.Y-52)
}

func (p Panel) draw(c draw.Canvas) {
	p.plot.Draw(c)
	area := p.plot.DataCanvas(c)
	if p.scale != nil {
		p.scale.draw(area)
	}
	for i, entry := range p.legend {
		centre := vg.Point{X: area.Max.X + 6 + markWidth/2, Y: area.Max.Y - 4 - 10*vg.Length(i)}
		entry.mark(area, centre)
		area.FillText(textStyle(7, text.XLeft, text.YCenter),
			vg.Point{X: centre.X + markWidth/2, Y: centre.Y + 0.5}, entry.label)
	}
}
