package plots

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Leaf is a leaf of a Tree. Its line rises from Y to Saddle, and there meets that of
// the earlier leaf with the index Joins. With a Joins of -1 it rises to the top.
type Leaf struct {
	Y, Saddle float64
	Joins     int
}

// Tree draws a barrier tree. The lowest leaves have their own colour.
func Tree(labels Labels, leaves []Leaf) Panel {
	const radius = 1.6
	p := newPanel(labels)
	p.plot.X.Tick.Marker = plot.ConstantTicks{}
	places := placeLeaves(leaves)
	cover(&p.plot.X, -1, float64(len(leaves)))
	for _, leaf := range leaves {
		cover(&p.plot.Y, leaf.Y, leaf.Saddle)
	}
	lowest := p.plot.Y.Min
	pad(&p.plot.Y)
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		var best, others vg.Path
		for i, leaf := range leaves {
			foot := at(places[i], leaf.Y)
			line := []vg.Point{foot, {X: foot.X, Y: c.Max.Y}}
			if leaf.Joins >= 0 {
				line = []vg.Point{foot, at(places[i], leaf.Saddle), at(places[leaf.Joins], leaf.Saddle)}
			}
			c.StrokeLines(thin(black), line)
			if leaf.Y == lowest {
				addDot(&best, foot, radius)
			} else {
				addDot(&others, foot, radius)
			}
		}
		fill(c, lightInks[0], others)
		fill(c, accent, best)
	})
	p.legend = []legendEntry{dotEntry("lowest", accent), dotEntry("others", lightInks[0])}
	p.width = 170 * vg.Millimeter
	return p
}

// placeLeaves puts a leaf's branches to its left and right in turn, the lower ones nearer, so that no lines cross.
func placeLeaves(leaves []Leaf) []float64 {
	branches := map[int][]int{}
	for i, leaf := range leaves {
		branches[leaf.Joins] = append(branches[leaf.Joins], i)
	}
	var arrange func(leaf int) []int
	arrange = func(leaf int) (row []int) {
		if leaf >= 0 {
			row = []int{leaf}
		}
		slices.SortStableFunc(branches[leaf], func(a, b int) int { return cmp.Compare(leaves[a].Saddle, leaves[b].Saddle) })
		for i, branch := range branches[leaf] {
			if i%2 == 0 {
				row = append(row, arrange(branch)...)
			} else {
				row = append(arrange(branch), row...)
			}
		}
		return row
	}
	places := make([]float64, len(leaves))
	for place, leaf := range arrange(-1) {
		places[leaf] = float64(place)
	}
	return places
}
