package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Estimates is a series of a Forest. Each has its row, from 0 at the top, and perhaps an interval.
type Estimates struct {
	Name         string
	Rows         []int
	X, Low, High []float64
	// Faint marks those that are drawn hollow, since nothing is shown of them.
	Faint []bool
}

// Forest draws estimates along named rows, with a line at X = 0 if that is in view. The series stand one under another within a row.
func Forest(labels Labels, rows []string, series ...Estimates) Panel {
	const marginHeight, rowHeight = 30, 5 // millimetres
	p := newPanel(labels)
	p.rowsOf(rows, len(rows))
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for row := len(rows) - 1; row >= 0; row -= 2 {
			low, high := at(0, float64(row)-0.5), at(0, float64(row)+0.5)
			fill(c, stripe, box(vg.Point{X: c.Min.X, Y: low.Y}, vg.Point{X: c.Max.X, Y: high.Y}))
		}
		if zero := at(0, 0).X; zero > c.Min.X && zero < c.Max.X {
			c.StrokeLine2(thin(grey), zero, c.Min.Y, zero, c.Max.Y)
		}
	})
	for i, s := range series {
		const spread = 0.84 // of a row
		cover(&p.plot.X, slices.Concat(s.X, s.Low, s.High)...)
		top := float64(len(rows)-1) - spread*((float64(i)+0.5)/float64(len(series))-0.5)
		p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			for j, x := range s.X {
				y := top - float64(s.Rows[j])
				if j < len(s.Low) && finite(s.Low[j], s.High[j]) {
					c.StrokeLines(draw.LineStyle{Color: glyphStyle(i).Color, Width: 0.8}, c.ClipLinesX([]vg.Point{at(s.Low[j], y), at(s.High[j], y)})...)
				}
				if finite(x) {
					drawEstimate(c, i, at(x, y), j < len(s.Faint) && s.Faint[j])
				}
			}
		})
		if len(series) > 1 && s.Name != "" {
			p.legend = append(p.legend, legendEntry{drawable(s.Name, 40), func(c draw.Canvas, centre vg.Point) { drawEstimate(c, i, centre, false) }})
		}
	}
	pad(&p.plot.X)
	p.height = vg.Length(marginHeight+rowHeight*float64(len(rows))) * vg.Millimeter
	return p
}

func drawEstimate(c draw.Canvas, series int, centre vg.Point, isFaint bool) {
	const radius, rim = 1.9, 0.65
	style := glyphStyle(series)
	style.Radius = radius
	c.DrawGlyphNoClip(style, centre)
	if isFaint {
		style.Color, style.Radius = white, radius-rim
		c.DrawGlyphNoClip(style, centre)
	}
}

// Forests sets panels that have the same rows side by side. Only the first names the rows, and only the last has the key.
func Forests(panels ...Panel) Figure {
	f := Grid(len(panels), panels...)
	f.sharesRows = true
	return f
}
