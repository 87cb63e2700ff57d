package plots

import (
	"fmt"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Ties is one test's stretches of settings that it cannot tell apart, each as its first and last place.
type Ties struct {
	Name      string
	Stretches [][2]int
}

// Ranks draws a critical-difference diagram. Each setting has a row, the first at the top,
// and a dot at its mean rank. A bar from rank to rank joins those that a test cannot tell
// apart. The critical difference is drawn from rank 1, unless it is NaN.
func Ranks(labels Labels, names []string, ranks []float64, critical float64, ties ...Ties) Panel {
	const mostNames, marginHeight, rowHeight = 60, 32, 5 // millimetres
	const barHeight, radius = 0.45, 2.2
	p, count := newPanel(labels), float64(len(names))
	p.rowsOf(names, mostNames)
	cover(&p.plot.X, 1, count)
	p.plot.X.Tick.Marker = plot.TickerFunc(wholeTicks)
	if finite(critical) {
		p.addCritical(critical, count)
	}
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		var dots vg.Path
		for i, rank := range ranks {
			dot := at(rank, count-1-float64(i))
			c.StrokeLines(thin(pale), []vg.Point{{X: c.Min.X, Y: dot.Y}, dot, {X: dot.X, Y: c.Min.Y}})
			addDot(&dots, dot, radius)
		}
		fill(c, black, dots)
	})
	lowest := -0.5
	for i, own := range ties {
		style := draw.LineStyle{Color: palette[i%len(palette)], Width: 2.5, Dashes: dashes[i%len(dashes)]}
		for _, stretch := range own.Stretches {
			lowest -= barHeight
			from, to, y := ranks[stretch[0]], ranks[stretch[1]], lowest
			p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
				overhang := vg.Point{X: 3} // so that a bar over equal ranks shows
				c.StrokeLines(style, []vg.Point{at(from, y).Sub(overhang), at(to, y).Add(overhang)})
			})
		}
		if len(own.Stretches) > 0 {
			p.legend = append(p.legend, legendEntry{drawable(own.Name, 40), func(c draw.Canvas, centre vg.Point) {
				c.StrokeLine2(style, centre.X-8, centre.Y, centre.X+7, centre.Y)
			}})
		}
	}
	p.plot.Y.Min = lowest - barHeight
	pad(&p.plot.X)
	p.height = vg.Length(marginHeight+rowHeight*(min(count, mostNames)-lowest)) * vg.Millimeter
	p.width = 110*vg.Millimeter + p.sideWidth()
	return p
}

func (p Panel) addCritical(critical, y float64) {
	cover(&p.plot.X, 1+critical)
	p.plot.Y.Max = y + 0.8
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		from, to, tick := at(1, y), at(1+critical, y), vg.Point{Y: 3}
		c.StrokeLines(thin(black), []vg.Point{from.Sub(tick), from, to, to.Sub(tick)})
		c.FillText(textStyle(7, text.XLeft, text.YBottom), from.Add(vg.Point{X: 3, Y: 1}), fmt.Sprintf("critical difference %.2f", critical))
	})
}

func wholeTicks(low, high float64) (ticks []plot.Tick) {
	const mostLabels = 12
	stride := int(high)/mostLabels + 1
	for rank := 1; float64(rank) <= high; rank += stride {
		if float64(rank) >= low {
			ticks = append(ticks, plot.Tick{Value: float64(rank), Label: strconv.Itoa(rank)})
		}
	}
	return ticks
}
