package plots

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// WithoutOutliers has panelOf draw points, but not those that lie so far to the right or above that they would flatten the
// rest. Those become triangles at the edge of the axes, and the key counts them.
func WithoutOutliers(x, y []float64, panelOf func(x, y []float64) Panel) Panel {
	limitX, limitY := limitOf(x), limitOf(y)
	insideX, insideY := slices.Clone(x), slices.Clone(y)
	var beyond []int
	for i := range x {
		if finite(x[i], y[i]) && (x[i] > limitX || y[i] > limitY) {
			beyond = append(beyond, i)
			insideX[i], insideY[i] = math.NaN(), math.NaN()
		}
	}
	p := panelOf(insideX, insideY)
	if beyond == nil {
		return p
	}
	for _, i := range beyond {
		coverUpTo(&p.plot.X, x[i], limitX)
		coverUpTo(&p.plot.Y, y[i], limitY)
	}
	pad(&p.plot.X)
	pad(&p.plot.Y)
	style := draw.GlyphStyle{Color: black, Radius: 2.4, Shape: draw.TriangleGlyph{}}
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for _, i := range beyond {
			point := at(x[i], y[i])
			c.DrawGlyphNoClip(style, vg.Point{X: max(min(point.X, c.Max.X), c.Min.X), Y: max(min(point.Y, c.Max.Y), c.Min.Y)})
		}
	})
	p.legend = append(p.legend, legendEntry{fmt.Sprint(len(beyond), " beyond"), func(c draw.Canvas, centre vg.Point) {
		c.DrawGlyphNoClip(style, centre.Sub(vg.Point{Y: style.Radius / 4})) // a triangle reaches further up than down
	}})
	return p
}

func coverUpTo(axis *plot.Axis, value, limit float64) {
	if value <= limit {
		cover(axis, value)
	}
}

// limitOf lies half as far again from the least value as all but a hundredth do.
func limitOf(values []float64) float64 {
	const fewest, most, reach = 100, 0.99, 1.5
	sorted := sortedFinite(values)
	if len(sorted) < fewest {
		return math.Inf(1)
	}
	span := stat.Quantile(most, stat.Empirical, sorted, nil) - sorted[0]
	if span == 0 {
		return math.Inf(1)
	}
	return sorted[0] + reach*span
}
