package analysis

import (
	"cmp"
	"maps"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// Network is a compressed monotonic local optima network (Ochoa and Veerapen,
// 2018): a node is a plateau of equally good optima, and an edge an improvement.
type Network struct {
	// Nodes are sorted by value, so every edge leads to a lower index.
	Nodes []Node
	Edges []Edge
	// Sinks is the number of nodes with no way down. Each is the bottom of a funnel.
	Sinks int
	// LoneSinks is the number of sinks that only one run reached. Where they are
	// many, Sinks follows the number of runs and says little about the landscape.
	LoneSinks int
	// BestSinks is the number of sinks with the best value.
	BestSinks int
	// BestFunnelShare is the share of runs that end at a node from which a best sink can be reached.
	BestFunnelShare float64
	// BestShare is the share of runs that end at the best value.
	BestShare float64
	// SinkStrength is the weight of the edges into the best sinks, as a share of that into all sinks. It is NaN without edges.
	SinkStrength float64
	// NeutralShare is the share of the optima that have a level step to or from another.
	NeutralShare float64
	Wiring

	passages []passage // by rising source
	ends     []int     // the node of each run
}

// Node is a plateau.
type Node struct {
	Value int
	// Optimum is the first of its optima, and Size their number.
	Optimum, Size int
	// Visits counts the runs that came by, and Ends those that ended here.
	Visits, Ends int
	// Funnel is the index of the best sink that can be reached; a sink's is its own.
	Funnel int
}

// Edge is an improvement between two nodes, made by Weight runs.
type Edge struct{ From, To, Weight int }

// NewNetwork builds a network from runs, each the sequence of the optima that
// an iterated local search accepted. An optimum is an index into values, and no
// run may be empty or get worse.
func NewNetwork(values []int, runs [][]int) Network {
	var n Network
	nodeOf := n.compress(values, runs)
	weights := map[Edge]int{}
	for number, run := range runs {
		at := nodeOf[run[0]]
		n.Nodes[at].Visits++
		for _, optimum := range run[1:] {
			if next := nodeOf[optimum]; next != at {
				weights[Edge{From: at, To: next}]++
				n.passages = append(n.passages, passage{at, next, number})
				n.Nodes[next].Visits++
				at = next
			}
		}
		n.Nodes[at].Ends++
		n.ends = append(n.ends, at)
	}
	slices.SortFunc(n.passages, byNodes)
	n.Edges = slices.SortedFunc(maps.Keys(weights), func(a, b Edge) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	for i, edge := range n.Edges {
		n.Edges[i].Weight = weights[edge]
		// Edges come by rising source and lead to lower nodes, whose funnels are final.
		n.Nodes[edge.From].Funnel = min(n.Nodes[edge.From].Funnel, n.Nodes[edge.To].Funnel)
	}
	inBestFunnel, atBest := 0, 0
	for i, node := range n.Nodes {
		if node.Funnel == i {
			n.Sinks++
		}
		if node.Funnel == i && node.Visits == 1 {
			n.LoneSinks++
		}
		if node.Value == n.Nodes[0].Value {
			n.BestSinks, atBest = n.BestSinks+1, atBest+node.Ends
		}
		if n.Nodes[node.Funnel].Value == n.Nodes[0].Value {
			inBestFunnel += node.Ends
		}
	}
	n.BestFunnelShare = float64(inBestFunnel) / float64(len(runs))
	n.BestShare = float64(atBest) / float64(len(runs))
	n.measure(len(values))
	return n
}

func (n *Network) measure(optima int) {
	var intoBest, intoSinks float64
	for _, edge := range n.Edges {
		if n.Nodes[edge.To].Funnel == edge.To {
			intoSinks += float64(edge.Weight)
		}
		if edge.To < n.BestSinks {
			intoBest += float64(edge.Weight)
		}
	}
	values, neutral := make([]int, len(n.Nodes)), 0
	for i, node := range n.Nodes {
		values[i] = node.Value
		if node.Size > 1 {
			neutral += node.Size
		}
	}
	n.SinkStrength, n.NeutralShare = intoBest/intoSinks, float64(neutral)/float64(optima)
	n.Wiring = MeasureWiring(values, n.Edges)
}

// compress makes a node of each set of optima that level steps connect.
func (n *Network) compress(values []int, runs [][]int) (nodeOf []int) {
	level := simple.NewUndirectedGraph()
	for optimum := range values {
		level.AddNode(simple.Node(optimum))
	}
	for _, run := range runs {
		for i := 1; i < len(run); i++ {
			if from, to := run[i-1], run[i]; from != to && values[from] == values[to] {
				level.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(to)})
			}
		}
	}
	var plateaus [][]int
	for _, component := range topo.ConnectedComponents(level) {
		members := make([]int, len(component))
		for i, member := range component {
			members[i] = int(member.ID())
		}
		slices.Sort(members)
		plateaus = append(plateaus, members)
	}
	slices.SortFunc(plateaus, func(a, b []int) int { return cmp.Or(values[a[0]]-values[b[0]], a[0]-b[0]) })
	nodeOf = make([]int, len(values))
	for node, members := range plateaus {
		n.Nodes = append(n.Nodes, Node{Value: values[members[0]], Optimum: members[0], Size: len(members), Funnel: node})
		for _, member := range members {
			nodeOf[member] = node
		}
	}
	return nodeOf
}
