package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Node is a node of a Network. Its disc grows with Weight.
type Node struct {
	X, Y, Weight float64
	Sink, Best   bool
}

// Network draws nodes and the edges between their indexes. Sinks have a ring,
// and the nodes of the best funnel their own colour.
func Network(labels Labels, nodes []Node, edges [][2]int) Panel {
	p := newPanel(labels)
	p.plot.X.Tick.Marker = plot.ConstantTicks{}
	heaviest := 1.0
	for _, node := range nodes {
		cover(&p.plot.X, node.X)
		cover(&p.plot.Y, node.Y)
		heaviest = max(heaviest, node.Weight)
	}
	discs := func(c draw.Canvas, nodes []Node, at func(x, y float64) vg.Point) {
		const leastRadius, mostGrowth, sinkGrowth, ringWidth = 1, 3.5, 0.5, 0.9
		const leastRange = 10 // of the weights, so that a weight of 2 never gets the largest disc
		var rings, others, best vg.Path
		for _, node := range nodes {
			share := (node.Weight - 1) / max(heaviest-1, leastRange)
			radius := vg.Length(leastRadius + mostGrowth*math.Sqrt(share))
			if node.Sink {
				radius += sinkGrowth
				addDot(&rings, at(node.X, node.Y), radius+ringWidth)
			}
			if node.Best {
				addDot(&best, at(node.X, node.Y), radius)
			} else {
				addDot(&others, at(node.X, node.Y), radius)
			}
		}
		fill(c, black, rings)
		fill(c, tint(palette[0], 0.5), others)
		fill(c, accent, best)
	}
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		var lines vg.Path
		for _, edge := range edges {
			lines.Move(at(nodes[edge[0]].X, nodes[edge[0]].Y))
			lines.Line(at(nodes[edge[1]].X, nodes[edge[1]].Y))
		}
		if len(lines) > 0 {
			c.SetLineStyle(draw.LineStyle{Color: pale, Width: 0.35})
			c.Stroke(lines)
		}
		discs(c, nodes, at)
	})
	for i, node := range []Node{{Weight: 2, Best: true}, {Weight: 2}, {Weight: 2, Sink: true}} {
		p.legend = append(p.legend,
			legendEntry{[]string{"best funnel", "other funnels", "sink"}[i], func(c draw.Canvas, centre vg.Point) {
				discs(c, []Node{node}, func(_, _ float64) vg.Point { return centre })
			}})
	}
	pad(&p.plot.X)
	pad(&p.plot.Y)
	p.width, p.height = 170*vg.Millimeter, 100*vg.Millimeter
	return p
}
