package census

import (
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/census/space"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/network"
)

func (d *description) addNetwork(net space.Network) {
	var edges, sinks, bestSinks, neutral int
	var starts, ends, intoBest, intoSinks float64
	for i, node := range net.Nodes {
		edges += len(node.Edges)
		if node.Size > 1 {
			neutral += node.Size
		}
		if net.Nodes[node.Funnel].Value == d.best() {
			starts += node.Starts
		}
		if node.Funnel == i {
			sinks++
			intoSinks += node.Visits - node.Starts
		}
		if node.Value == d.best() {
			bestSinks++
			ends += node.Visits
			intoBest += node.Visits - node.Starts
		}
	}
	column.Set(d.row, nodesColumn.Is(len(net.Nodes)), edgesColumn.Is(edges), funnelsColumn.Is(sinks), bestSinksColumn.Is(bestSinks),
		startShareColumn.Is(tidy(starts)), bestValueShareColumn.Is(tidy(ends)),
		network.ShapeOf(tidy(intoBest/intoSinks), float64(neutral)/float64(localColumn.In(d.row)), d.wiring(net, edges)))
	d.listNodes(net.Nodes)
	d.listEdges(net.Nodes, d.listed(edgesTable, edges))
}

// tidy drops the digits of a sum of shares that rounding has spoilt, so that all searches are 1.
func tidy(share float64) float64 {
	const steps = 1e12
	return math.Round(share*steps) / steps
}

func (d *description) wiring(net space.Network, count int) analysis.Wiring {
	const mostEdges = 5_000_000 // their triangles take a few seconds
	if count > mostEdges {
		d.notes = append(d.notes, "no clustering or assortativity: the network has over five million edges")
		return analysis.Wiring{Clustering: math.NaN(), Assortativity: math.NaN(), ValueAssortativity: math.NaN()}
	}
	edges := make([]analysis.Edge, 0, count)
	for from, node := range net.Nodes {
		for _, e := range node.Edges {
			edges = append(edges, analysis.Edge{From: from, To: int(e.To)})
		}
	}
	return analysis.MeasureWiring(group.Map(net.Nodes, func(node space.Node) int { return node.Value }), edges)
}

func (d *description) listNodes(nodes []space.Node) {
	for i, node := range nodes[:d.listed(nodesTable, len(nodes))] {
		d.work.Add(nodesTable, nodeColumn.Is(i+1), kind.ValueColumn.Is(node.Value), sizeColumn.Is(node.Size), visitsColumn.Is(tidy(node.Visits)),
			sinkColumn.Is(node.Funnel == i), funnelColumn.Is(node.Funnel+1), bestFunnelColumn.Is(nodes[node.Funnel].Value == d.best()))
	}
}

func (d *description) listEdges(nodes []space.Node, left int) {
	for from := 0; left > 0; from++ {
		edges, shares := nodes[from].Edges, nodes[from].Shares()
		for i, e := range edges[:min(len(edges), left)] {
			d.work.Add(edgesTable, sourceColumn.Is(from+1), targetColumn.Is(int(e.To)+1), chanceColumn.Is(float64(e.Chance)), shareColumn.Is(shares[i]))
		}
		left -= len(edges)
	}
}
