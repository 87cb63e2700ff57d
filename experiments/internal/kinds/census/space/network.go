package space

import (
	"cmp"
	"slices"
)

// Network is the compressed monotonic network of an iterated steepest descent that never gives up.
type Network struct {
	// Nodes come by value, so every edge leads to an earlier one.
	Nodes []Node
	// NodeOf has the node of each plateau.
	NodeOf []int32
}

// Node is plateaus that level escapes connect, in either direction.
type Node struct {
	// Plateau is the first of them, and Size counts their orders.
	Value, Plateau, Size int
	// Funnel is the first sink that can be reached from it; a sink's is itself.
	Funnel int
	// Starts is the share of searches from random orders whose first descent ends here.
	// Visits is that of all that come by, if they leave a node from each of its orders alike.
	Starts, Visits float64
	Edges          []Edge
}

// Edge is an escape to a better node. Its numbers are short, since there may be tens of millions.
type Edge struct {
	To int32
	// Chance is that of one kick and descent, from any of the node's orders alike.
	Chance float32
}

// Shares returns the share of all searches that leave the node by each of its edges.
func (n Node) Shares() []float64 {
	leaving, shares := 0.0, make([]float64, len(n.Edges))
	for _, e := range n.Edges {
		leaving += float64(e.Chance)
	}
	for i, e := range n.Edges {
		shares[i] = n.Visits * float64(e.Chance) / leaving
	}
	return shares
}

// Network kicks each local optimum in every way, with so many shifts from any position to any, and descends.
func (s *Space) Network(kick int) Network {
	escapes := make([][]Edge, len(s.Plateaus)) // to plateaus
	s.share(len(s.Plateaus), func() func(int) {
		k := newKicker(s, kick)
		return func(plateau int) { escapes[plateau] = k.escapes(plateau) }
	})
	n := s.compress(escapes)
	for i := range n.Nodes {
		node := &n.Nodes[i]
		node.Edges = merged(node.Edges)
		for _, e := range node.Edges {
			node.Funnel = min(node.Funnel, n.Nodes[e.To].Funnel)
		}
	}
	for _, node := range slices.Backward(n.Nodes) {
		for i, share := range node.Shares() {
			n.Nodes[node.Edges[i].To].Visits += share
		}
	}
	return n
}

func (s *Space) compress(escapes [][]Edge) (n Network) {
	level := newSets(len(s.Plateaus))
	for plateau, edges := range escapes {
		for _, e := range edges {
			if s.Plateaus[e.To].Value == s.Plateaus[plateau].Value {
				level.join(int32(plateau), e.To)
			}
		}
	}
	n.NodeOf, _ = level.numbered()
	for plateau, p := range s.Plateaus {
		index := int(n.NodeOf[plateau])
		if index == len(n.Nodes) {
			n.Nodes = append(n.Nodes, Node{Value: p.Value, Plateau: plateau, Funnel: index})
		}
		n.Nodes[index].Size += p.Size
		n.Nodes[index].Starts += float64(p.Basin) / float64(s.Orders())
		n.Nodes[index].Visits = n.Nodes[index].Starts
	}
	for plateau, edges := range escapes {
		own := n.NodeOf[plateau]
		node := &n.Nodes[own]
		for _, e := range edges {
			if to := n.NodeOf[e.To]; to != own {
				node.Edges = append(node.Edges, Edge{to, e.Chance * float32(s.Plateaus[plateau].Size) / float32(node.Size)})
			}
		}
		escapes[plateau] = nil
	}
	return n
}

// merged adds up the edges to one node.
func merged(edges []Edge) (distinct []Edge) {
	slices.SortStableFunc(edges, func(a, b Edge) int { return cmp.Compare(a.To, b.To) })
	for _, e := range edges {
		if last := len(distinct) - 1; last >= 0 && distinct[last].To == e.To {
			distinct[last].Chance += e.Chance
		} else {
			distinct = append(distinct, e)
		}
	}
	return distinct
}

// kicker counts where the kicks of a plateau's orders end.
type kicker struct {
	*Space
	shifts []move
	// movers has one for each shift of a kick.
	movers []mover
	// ways counts the kicks into each basin, and hit lists those that have any.
	ways []int
	hit  []int32
}

func newKicker(s *Space, kick int) *kicker {
	return &kicker{Space: s, shifts: allShifts(s.jobs), movers: slices.Repeat([]mover{*s.newMover()}, kick), ways: make([]int, len(s.Plateaus))}
}

// escapes returns the chance of each other plateau that is no worse.
func (k *kicker) escapes(plateau int) (edges []Edge) {
	for i, x := range k.optimaOn(plateau) {
		if k.stopsAt(i + 1) {
			break
		}
		k.kick(x, k.movers)
	}
	total := 0
	for _, basin := range k.hit {
		total += k.ways[basin]
	}
	for _, basin := range k.hit {
		if int(basin) != plateau && k.Plateaus[basin].Value <= k.Plateaus[plateau].Value {
			edges = append(edges, Edge{basin, float32(float64(k.ways[basin]) / float64(total))})
		}
		k.ways[basin] = 0
	}
	k.hit = k.hit[:0]
	return edges
}

// kick makes a shift with each of the movers.
func (k *kicker) kick(x number, movers []mover) {
	if len(movers) == 0 {
		basin := k.records[x].basin
		if k.ways[basin] == 0 {
			k.hit = append(k.hit, basin)
		}
		k.ways[basin]++
		return
	}
	if len(movers) > 1 && k.ctx.Err() != nil {
		return
	}
	movers[0].standOn(x)
	for _, shift := range k.shifts {
		k.kick(movers[0].after(shift), movers[1:])
	}
}
