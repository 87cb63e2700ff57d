package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Scatter draws many points, darker where they crowd. It uses no transparency,
// which printers handle badly.
func Scatter(labels Labels, x, y []float64) Panel {
	p := newPanel(labels)
	cover(&p.plot.X, x...)
	cover(&p.plot.Y, y...)
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		const reach = 3        // points; crowding is counted in the nine cells of this size round a dot
		const leastCrowd = 4.0 // the darkest shade takes so many points, so that lone ones are light
		crowd, points := map[cell]float64{}, make([]vg.Point, 0, len(x))
		for i := range x {
			if finite(x[i], y[i]) {
				points = append(points, at(x[i], y[i]))
				crowd[cellOf(at(x[i], y[i]), reach)]++
			}
		}
		levels, most := make([]float64, len(points)), leastCrowd
		for i, point := range points {
			home := cellOf(point, reach)
			for y := home.y - 1; y <= home.y+1; y++ {
				for x := home.x - 1; x <= home.x+1; x++ {
					levels[i] += crowd[cell{x, y}]
				}
			}
			most = max(most, levels[i])
		}
		for i := range levels {
			levels[i] = loneShade * (1 - math.Sqrt(levels[i]/most))
		}
		drawDots(c, points, levels)
	})
	return p
}

// loneShade is that of a point with none near it. A lighter one would be faint on white.
const loneShade = 0.62

// KeyedScatter is Scatter with a key to its shades.
func KeyedScatter(labels Labels, x, y []float64) Panel {
	p := Scatter(labels, x, y)
	p.legend = []legendEntry{dotEntry("dense", shade(0)), dotEntry("sparse", shade(loneShade))}
	return p
}

type cell struct{ x, y int }

func cellOf(point vg.Point, size vg.Length) cell {
	return cell{int(point.X / size), int(point.Y / size)}
}

// dotSize returns the radius of a dot among so many, and the size of the cells in which one hides the others.
func dotSize(count int) (radius, grain vg.Length) {
	const few, veryMany = 200, 20_000
	switch {
	case count < few:
		return 1.8, 0.7
	case count > veryMany:
		return 0.95, 1.4
	}
	return 0.95, 0.7
}

// drawDots paints one path for each of a few shades, darkest last. Dots that
// others hide are left out, so the file's size is bounded by the panel's area.
func drawDots(c draw.Canvas, points []vg.Point, levels []float64) {
	const shades = 16
	radius, grain := dotSize(len(points))
	darkest := map[cell]int{}
	for i, point := range points {
		if j, taken := darkest[cellOf(point, grain)]; !taken || levels[i] < levels[j] {
			darkest[cellOf(point, grain)] = i
		}
	}
	var paths [shades]vg.Path
	for i, point := range points {
		if darkest[cellOf(point, grain)] == i {
			addDot(&paths[min(int(levels[i]*shades), shades-1)], point, radius)
		}
	}
	for band := shades - 1; band >= 0; band-- {
		fill(c, shade((float64(band)+0.5)/shades), paths[band])
	}
}
