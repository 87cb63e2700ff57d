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
	const mostNames = 60
	const marginHeight, rowHeight = 35, 5 // millimetres
	p := newPanel(labels)
	p.rowsOf(names, mostNames)
	for i, sample := range samples {
		sorted := sortedFinite(sample)
		if len(sorted) == 0 {
			continue
		}
		cover(&p.plot.X, sorted...)
		p.paint(boxPlot{sorted, float64(len(samples) - 1 - i)}.paint)
	}
	pad(&p.plot.X)
	p.height = vg.Length(marginHeight+rowHeight*min(len(names), mostNames)) * vg.Millimeter
	return p
}

// boxPlot is a sample and the height of its row.
type boxPlot struct {
	sorted []float64
	y      float64
}

func (b boxPlot) paint(c draw.Canvas, at func(x, y float64) vg.Point) {
	const tukeysFence, outlierRadius = 1.5, 1.1
	const halfHeight = 0.25 // of a row
	low := stat.Quantile(0.25, stat.Empirical, b.sorted, nil)
	high := stat.Quantile(0.75, stat.Empirical, b.sorted, nil)
	lower, upper := middles(b.sorted)
	median := (lower + upper) / 2
	reach := tukeysFence * (high - low)
	from, to := low, high
	var outliers vg.Path
	for _, value := range slices.Compact(slices.Clone(b.sorted)) {
		if value < low-reach || value > high+reach {
			addDot(&outliers, at(value, b.y), outlierRadius)
		} else {
			from, to = min(from, value), max(to, value)
		}
	}
	fill(c, black, outliers)
	c.StrokeLines(thin(black), []vg.Point{at(from, b.y), at(to, b.y)})
	bottom, top := b.y-halfHeight, b.y+halfHeight
	body := box(at(low, bottom), at(high, top))
	fill(c, tint(palette[0], 0.35), body)
	c.SetLineStyle(thin(black))
	c.Stroke(body)
	c.StrokeLines(draw.LineStyle{Color: black, Width: 1.5}, []vg.Point{at(median, bottom), at(median, top)})
}
