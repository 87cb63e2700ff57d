package plots

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Series is a named run of points. Low and High, if set, bound each Y.
type Series struct {
	Name            string
	X, Y, Low, High []float64
}

// LineOptions say how Lines joins and scales its series.
type LineOptions struct {
	// Steps holds each Y until the next X.
	Steps bool
	// LogX makes the X axis logarithmic, and leaves out what is not above 0.
	LogX bool
}

// Lines draws series as lines, with their bounds as a band.
func Lines(labels Labels, options LineOptions, series ...Series) Panel {
	const bandAlpha, shortestLine = 45, 3
	p := newPanel(labels)
	position := func(x float64) float64 { return x }
	if options.LogX { // gonum's own log scale panics at 0
		position = math.Log10
		p.plot.X.Tick.Marker = plot.TickerFunc(logTicks)
	}
	for i, s := range series {
		for _, x := range s.X {
			cover(&p.plot.X, position(x))
		}
		for _, values := range [][]float64{s.Y, s.Low, s.High} {
			cover(&p.plot.Y, values...)
		}
		trace := func(y []float64, at func(x, y float64) vg.Point) (points []vg.Point) {
			for j := range y {
				if !finite(position(s.X[j]), y[j]) {
					continue
				}
				point := at(position(s.X[j]), y[j])
				if options.Steps && len(points) > 0 {
					points = append(points, vg.Point{X: point.X, Y: points[len(points)-1].Y})
				}
				points = append(points, point)
			}
			return points
		}
		style := lineStyle(i)
		p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			back := trace(s.High, at)
			slices.Reverse(back)
			band := append(trace(s.Low, at), back...)
			ink := palette[i%len(palette)]
			c.FillPolygon(color.NRGBA{ink.R, ink.G, ink.B, bandAlpha}, band)
			// A line shorter than its dashes would not show.
			if points := trace(s.Y, at); len(points) > 0 && points[len(points)-1].X-points[0].X < shortestLine {
				if low := trace(s.Low, at); len(low) > 0 && len(back) > 0 { // nor would its band
					c.StrokeLines(draw.LineStyle{Color: ink, Width: 0.8}, []vg.Point{low[len(low)-1], back[0]})
				}
				c.DrawGlyphNoClip(glyphStyle(i), points[len(points)-1])
			} else {
				c.StrokeLines(style, points)
			}
		})
		if len(series) > 1 {
			p.legend = append(p.legend, legendEntry{drawable(s.Name, 40), func(c draw.Canvas, centre vg.Point) {
				const left, right = 8, 7 // long enough to show the dashes, and clear of the label
				c.StrokeLine2(style, centre.X-left, centre.Y, centre.X+right, centre.Y)
			}})
		}
	}
	p.width = 72*vg.Millimeter + p.sideWidth() // a long legend must not squeeze the axes
	return p
}

// logTicks marks each digit times a power of ten between two logarithms. The fewer the decades, the more have a label.
func logTicks(low, high float64) (ticks []plot.Tick) {
	const fewDecades, underADecade = 2.5, 0.7
	const narrow = 0.35 // such a range may hold only one digit
	decades := high - low
	if decades < narrow {
		ticks = roundTicks(math.Pow(10, low), math.Pow(10, high))
		for i := range ticks {
			ticks[i].Value = min(max(math.Log10(ticks[i].Value), low), high)
		}
		return ticks
	}
	for exponent := math.Floor(low); exponent <= high; exponent++ {
		for digit := 1.0; digit < 10; digit++ {
			tick := plot.Tick{Value: exponent + math.Log10(digit)}
			if digit == 1 || decades < fewDecades && (digit == 2 || digit == 5) || decades < underADecade {
				tick.Label = strconv.FormatFloat(digit*math.Pow(10, exponent), 'f', max(0, -int(exponent)), 64)
			}
			if tick.Value >= low && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}
