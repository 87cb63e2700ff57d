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
		drawStars(c, markedX, markedY, at)
	})
	return p
}

// drawStars draws every one of a few stars. Many are smaller, and those that would pile up are left out.
func drawStars(c draw.Canvas, x, y []float64, at func(x, y float64) vg.Point) {
	const fewStars, halo, outline = 30, 2.2, 0.9
	many, radius := len(x) > fewStars, vg.Length(5)
	if many {
		radius = 2.5
	}
	spacing, taken := 3*radius, map[cell]bool{}
	for i := range x {
		if !finite(x[i], y[i]) {
			continue
		}
		if centre := at(x[i], y[i]); !many || !taken[cellOf(centre, spacing)] {
			taken[cellOf(centre, spacing)] = true
			fill(c, white, star(centre, radius+halo))
			fill(c, black, star(centre, radius+outline))
			fill(c, accent, star(centre, radius))
		}
	}
}

func star(centre vg.Point, radius vg.Length) (path vg.Path) {
	const tips, notch = 5, 0.42 // a notch lies at this share of the radius
	path.Move(vg.Point{X: centre.X, Y: centre.Y + radius})
	for i := 1; i < 2*tips; i++ {
		sin, cos := math.Sincos(math.Pi * float64(i) / tips)
		reach := radius * [2]vg.Length{1, notch}[i%2]
		path.Line(vg.Point{X: centre.X + reach*vg.Length(sin), Y: centre.Y + reach*vg.Length(cos)})
	}
	path.Close()
	return path
}
