package plots

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Notice stands in for a panel that has nothing to show, and says why.
func Notice(title, words string) Panel {
	p := newPanel(Labels{Title: title})
	p.plot.HideAxes()
	cover(&p.plot.X, 0, 1)
	cover(&p.plot.Y, 0, 1)
	p.paint(func(c draw.Canvas, _ func(x, y float64) vg.Point) {
		style := textStyle(8, text.XCenter, text.YCenter)
		c.FillText(style, c.Center(), wrap(drawable(words, 400), style, c.Size().X))
	})
	return p
}
