package plots

import (
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Boxes draws a horizontal box plot of each sample, the first at the top.
// Whiskers reach the last value within 1.5 times the box; the rest are dots.
func Boxes(labels Labels, names []string, samples [][]float64) Panel {
	p := newPanel(labels)
	upwards := slices.Clone(names)
	slices.Reverse(upwards)
	categories(&p.plot.Y, upwards, 60)
	for i, sample := range samples {
		sorted := slices.DeleteFunc(slices.Sorted(slices.Values(sample)), func(value float64) bool { return !finite(value) })
		if len(sorted) == 0 {
			continue
		}
		cover(&p.plot.X, sorted...)
		y := float64(len(samples) - 1 - i)
		p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			quantile := func(share float64) float64 { return stat.Quantile(share, stat.Empirical, sorted, nil) }
			low, high, median := quantile(0.25), quantile(0.75), (sorted[(len(sorted)-1)/2]+sorted[len(sorted)/2])/2
			from, to := low, high
			var outliers vg.Path
			for _, value := range slices.Compact(slices.Clone(sorted)) {
				if reach := 1.5 * (high - low); value < low-reach || value > high+reach {
					addDot(&outliers, at(value, y), 1.1)
				} else {
					from, to = min(from, value), max(to, value)
				}
			}
			fill(c, black, outliers)
			c.StrokeLines(thin(black), []vg.Point{at(from, y), at(to, y)})
			body := box(at(low, y-0.25), at(high, y+0.25))
			fill(c, tint(palette[0], 0.35), body)
			c.SetLineStyle(thin(black))
			c.Stroke(body)
			c.StrokeLines(draw.LineStyle{Color: black, Width: 1.5}, []vg.Point{at(median, y-0.25), at(median, y+0.25)})
		})
	}
	pad(&p.plot.X)
	p.height = vg.Length(35+5*min(len(names), 60)) * vg.Millimeter
	return p
}
