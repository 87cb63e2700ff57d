package plots

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Node is a node of a Network. Its disc grows with Weight.
type Node struct {
	X, Y, Weight float64
	Sink, Best   bool
	// Funnel tells the other funnels apart, by a few colours that take turns.
	Funnel int
}

// Link is an edge between the indexes of two nodes. Its line grows with Weight.
type Link struct {
	From, To int
	Weight   float64
}

// Network draws nodes and the edges between their indexes. Sinks have a ring,
// and the nodes of the best funnel their own colour.
func Network(labels Labels, nodes []Node, edges [][2]int) Panel {
	links := make([]Link, len(edges))
	for i, edge := range edges {
		links[i] = Link{edge[0], edge[1], 1}
	}
	return Funnels(labels, nodes, links)
}

func inkOfFunnel(node Node) color.NRGBA {
	if node.Best {
		return accent
	}
	return lightInks[max(node.Funnel, 0)%len(lightInks)]
}

// paintLinks draws an edge in the colour of the funnel that it leads into, and the heavy ones on top.
func paintLinks(c draw.Canvas, nodes []Node, links []Link, at func(x, y float64) vg.Point) {
	const leastWidth, mostWidth, faint = 0.4, 3, 0.55
	for _, link := range slices.SortedStableFunc(slices.Values(links), func(a, b Link) int { return cmp.Compare(a.Weight, b.Weight) }) {
		from, to := nodes[link.From], nodes[link.To]
		style := draw.LineStyle{Color: inkOfFunnel(to), Width: vg.Length(min(leastWidth*math.Pow(link.Weight, 0.75), mostWidth))}
		if link.Weight <= 1 {
			style.Color = tint(inkOfFunnel(to), faint)
		}
		c.StrokeLines(style, []vg.Point{at(from.X, from.Y), at(to.X, to.Y)})
	}
}

// Funnels is Network with weights on the edges.
func Funnels(labels Labels, nodes []Node, links []Link) Panel {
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
		var rings vg.Path
		var inks []color.NRGBA
		dots := map[color.NRGBA]*vg.Path{}
		for _, node := range nodes {
			share := (node.Weight - 1) / max(heaviest-1, leastRange)
			radius := vg.Length(leastRadius + mostGrowth*math.Sqrt(share))
			if node.Sink {
				radius += sinkGrowth
				addDot(&rings, at(node.X, node.Y), radius+ringWidth)
			}
			ink := inkOfFunnel(node)
			if dots[ink] == nil {
				dots[ink], inks = new(vg.Path), append(inks, ink)
			}
			addDot(dots[ink], at(node.X, node.Y), radius)
		}
		fill(c, black, rings)
		for _, ink := range inks {
			fill(c, ink, *dots[ink])
		}
	}
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		paintLinks(c, nodes, links, at)
		discs(c, nodes, at)
	})
	entry := func(label string, samples ...Node) legendEntry {
		return legendEntry{label, func(c draw.Canvas, centre vg.Point) {
			const spacing = 4.5
			discs(c, samples, func(x, _ float64) vg.Point { return centre.Add(vg.Point{X: spacing * vg.Length(x)}) })
		}}
	}
	p.legend = []legendEntry{entry("best funnel", Node{Weight: 2, Best: true})}
	if others := oneOfEachInk(nodes); others != nil {
		p.legend = append(p.legend, entry("other funnels", others...))
	}
	p.legend = append(p.legend, entry("sink", Node{Weight: 2, Sink: true, Best: true}))
	pad(&p.plot.X)
	pad(&p.plot.Y)
	p.width, p.height = 170*vg.Millimeter, 100*vg.Millimeter
	return p
}

// oneOfEachInk returns a row of nodes with the colours that the other funnels have.
func oneOfEachInk(nodes []Node) (samples []Node) {
	for _, node := range nodes {
		if !node.Best && !slices.ContainsFunc(samples, func(sample Node) bool { return inkOfFunnel(sample) == inkOfFunnel(node) }) {
			samples = append(samples, Node{X: 0.5 - float64(len(samples)), Weight: 2, Funnel: node.Funnel})
		}
	}
	return samples
}
