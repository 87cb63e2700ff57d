package plots

import (
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Groups draws many points in the colour of their group, which counts from 1.
// Each group's number stands at its median, so that it survives a grey print.
// Groups beyond the seventh share one pale colour. noun heads the key.
func Groups(labels Labels, x, y []float64, groups []int, noun string) Panel {
	p := newPanel(labels)
	cover(&p.plot.X, x...)
	cover(&p.plot.Y, y...)
	members := map[int][]int{}
	for i, group := range groups {
		if finite(x[i], y[i]) {
			members[group] = append(members[group], i)
		}
	}
	numbers := slices.Compact(slices.Sorted(slices.Values(groups)))
	// Large groups come first, so that they do not bury the small.
	bySize := slices.SortedStableFunc(slices.Values(numbers), func(a, b int) int { return len(members[b]) - len(members[a]) })
	radius, grain := dotSize(len(x))
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for _, group := range bySize {
			var dots vg.Path
			taken := map[cell]bool{}
			for _, i := range members[group] {
				if point := at(x[i], y[i]); !taken[cellOf(point, grain)] {
					taken[cellOf(point, grain)] = true
					addDot(&dots, point, radius)
				}
			}
			fill(c, groupInk(group), dots)
		}
		var badges []vg.Point
		for _, group := range bySize {
			if own := members[group]; len(own) > 0 {
				badges = append(badges, clearOf(badges, at(medianAt(x, own), medianAt(y, own))))
				drawBadge(c, badges[len(badges)-1], group)
			}
		}
	})
	p.legend = legendHeading(noun)
	for _, group := range numbers[:min(len(numbers), len(palette)+1)] {
		label := strconv.Itoa(group)
		if group > len(palette) && group < slices.Max(numbers) {
			label += "+"
		}
		p.legend = append(p.legend, dotEntry(label, groupInk(group)))
	}
	return p
}

func groupInk(group int) color.Color {
	if group < 1 || group > len(palette) {
		return pale
	}
	return palette[group-1]
}

// medianAt takes the upper of two middle values, which unlike their mean is the coordinate of a point.
func medianAt(values []float64, indexes []int) float64 {
	var own []float64
	for _, i := range indexes {
		own = append(own, values[i])
	}
	_, upper := middles(sortedFinite(own))
	return upper
}

const rimRadius, faceRadius = 5.2, 4.2

// clearOf moves a badge to the right until it covers no other's number.
func clearOf(badges []vg.Point, centre vg.Point) vg.Point {
	covers := func(other vg.Point) bool { return centre.Sub(other).Dot(centre.Sub(other)) < 4*faceRadius*rimRadius }
	for slices.ContainsFunc(badges, covers) {
		centre.X++
	}
	return centre
}

func drawBadge(c draw.Canvas, centre vg.Point, group int) {
	var rim, face vg.Path
	addDot(&rim, centre, rimRadius)
	addDot(&face, centre, faceRadius)
	fill(c, groupInk(group), rim)
	fill(c, white, face)
	c.FillText(textStyle(7, text.XCenter, text.YCenter), vg.Point{X: centre.X, Y: centre.Y + textLift}, strconv.Itoa(group))
}
