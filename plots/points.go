package plots

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Points draws series as markers, with their bounds as error bars and a line at
// Y = 0 if that is in view. With levels, X counts them from 0.
func Points(labels Labels, levels []string, series ...Series) Panel {
	p := newPanel(labels)
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		if zero := at(0, 0).Y; zero > c.Min.Y && zero < c.Max.Y {
			c.StrokeLine2(thin(pale), c.Min.X, zero, c.Max.X, zero)
		}
	})
	for i, s := range series {
		cover(&p.plot.X, s.X...)
		for _, values := range [][]float64{s.Y, s.Low, s.High} {
			cover(&p.plot.Y, values...)
		}
		style := glyphStyle(i)
		p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			for j, x := range s.X {
				if j < len(s.Low) && finite(x, s.Low[j], s.High[j]) {
					c.StrokeLines(draw.LineStyle{Color: style.Color, Width: 0.8}, []vg.Point{at(x, s.Low[j]), at(x, s.High[j])})
				}
				if finite(x, s.Y[j]) {
					c.DrawGlyphNoClip(style, at(x, s.Y[j]))
				}
			}
		})
		if len(series) > 1 {
			p.legend = append(p.legend, legendEntry{drawable(s.Name, 40), func(c draw.Canvas, centre vg.Point) {
				c.DrawGlyphNoClip(style, centre)
			}})
		}
	}
	pad(&p.plot.X)
	pad(&p.plot.Y)
	if len(levels) > 0 {
		p.columnsOf(levels)
	}
	if len(series) > 1 {
		p.width = 90*vg.Millimeter + p.sideWidth() // a long legend must not squeeze the axes
	}
	return p
}
