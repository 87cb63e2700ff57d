package plots

import (
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Bubbles draws points that often coincide as one disc each, whose area is their number.
func Bubbles(labels Labels, x, y []float64, noun string) Panel {
	p := newPanel(labels)
	counts, most := map[[2]float64]int{}, 1
	var places [][2]float64
	for i := range x {
		if place := [2]float64{x[i], y[i]}; finite(x[i], y[i]) {
			counts[place]++
			if counts[place] == 1 {
				places = append(places, place)
			}
			most = max(most, counts[place])
			cover(&p.plot.X, x[i])
			cover(&p.plot.Y, y[i])
		}
	}
	unit := vg.Length(min(1.5, max(0.55, 2.2/math.Sqrt(float64(most))), 4.5/math.Sqrt(float64(most))))
	disc := func(c draw.Canvas, centres []vg.Point, count int) {
		var rims, cores vg.Path
		radius := max(unit*vg.Length(math.Sqrt(float64(count))), 0.3)
		for _, centre := range centres {
			addDot(&cores, centre, radius)
			addDot(&rims, centre, radius+0.25)
		}
		if count > 1 {
			fill(c, white, rims)
		}
		fill(c, shade(0.55*(1-math.Sqrt(float64(count)/float64(most)))), cores)
	}
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		byCount := map[int][]vg.Point{}
		for _, place := range places {
			byCount[counts[place]] = append(byCount[counts[place]], at(place[0], place[1]))
		}
		for count := most; count > 0; count-- { // small discs on top, so that none is hidden
			disc(c, byCount[count], count)
		}
	})
	p.legend = []legendEntry{{drawable(noun, 20), func(draw.Canvas, vg.Point) {}}}
	for i, count := range []int{1, int(math.Round(math.Sqrt(float64(most)))), most} {
		if i == 0 || strconv.Itoa(count) != p.legend[len(p.legend)-1].label {
			p.legend = append(p.legend, legendEntry{strconv.Itoa(count), func(c draw.Canvas, centre vg.Point) {
				disc(c, []vg.Point{centre}, count)
			}})
		}
	}
	return p
}
