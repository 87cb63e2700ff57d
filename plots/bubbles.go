package plots

import (
	"math"
	"slices"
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
	unit := unitRadius(most)
	disc := func(c draw.Canvas, centres []vg.Point, count int) {
		const leastRadius, rimWidth = 0.3, 0.25
		const lightest = 0.55 // a lighter shade would be faint on white
		var rims, cores vg.Path
		radius := max(unit*vg.Length(math.Sqrt(float64(count))), leastRadius)
		for _, centre := range centres {
			addDot(&cores, centre, radius)
			addDot(&rims, centre, radius+rimWidth)
		}
		if count > 1 {
			fill(c, white, rims)
		}
		fill(c, shade(lightest*(1-math.Sqrt(float64(count)/float64(most)))), cores)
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
	p.legend = legendHeading(noun)
	between := int(math.Round(math.Sqrt(float64(most)))) // the geometric mean of the other two
	for _, count := range slices.Compact([]int{1, between, most}) {
		p.legend = append(p.legend, legendEntry{strconv.Itoa(count), func(c draw.Canvas, centre vg.Point) {
			disc(c, []vg.Point{centre}, count)
		}})
	}
	return p
}

// unitRadius returns the radius of one point's disc, given the most points at one place.
// The largest disc aims at a usual size, and grows to its limit before the smallest turn faint.
func unitRadius(most int) vg.Length {
	const faint, bold = 0.55, 1.5 // one point's disc
	const usual, limit = 2.2, 4.5 // the largest disc
	ratio := math.Sqrt(float64(most))
	return vg.Length(min(bold, max(faint, usual/ratio), limit/ratio))
}
