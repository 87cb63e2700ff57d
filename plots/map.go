package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Map draws points shaded by a value, the lowest on top, and stars at the marked places.
func Map(labels Labels, x, y, values []float64, valueLabel string, markedX, markedY []float64) Panel {
	p := newPanel(labels)
	p.scale = newColorScale(valueLabel, values)
	cover(&p.plot.X, x...)
	cover(&p.plot.Y, y...)
	cover(&p.plot.X, markedX...)
	cover(&p.plot.Y, markedY...)
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		var points []vg.Point
		var levels []float64
		for i := range x {
			if finite(x[i], y[i], values[i]) {
				points = append(points, at(x[i], y[i]))
				levels = append(levels, p.scale.level(values[i]))
			}
		}
		drawDots(c, points, levels)
		radius, taken := vg.Length(5), map[cell]bool{}
		if len(markedX) > 30 {
			radius = 2.5
		}
		for i := range markedX {
			if !finite(markedX[i], markedY[i]) {
				continue
			}
			if centre := at(markedX[i], markedY[i]); !taken[cellOf(centre, 3*radius)] || len(markedX) <= 30 {
				taken[cellOf(centre, 3*radius)] = true
				fill(c, white, star(centre, radius+2.2))
				fill(c, black, star(centre, radius+0.9))
				fill(c, accent, star(centre, radius))
			}
		}
	})
	return p
}

func star(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(vg.Point{X: centre.X, Y: centre.Y + radius})
	for i := 1; i < 10; i++ {
		sin, cos := math.Sincos(math.Pi * float64(i) / 5)
		reach := radius * [2]vg.Length{1, 0.42}[i%2]
		path.Line(vg.Point{X: centre.X + reach*vg.Length(sin), Y: centre.Y + reach*vg.Length(cos)})
	}
	path.Close()
	return path
}
