package analysis

import "github.com/bigvalley/bigvalley/analysis/stats"

// Wiring describes a network without the directions and weights of its edges. A measure that is undefined is NaN.
type Wiring struct {
	// Clustering is the mean over the nodes of the share of their neighbours' pairs that an edge
	// joins, with 0 for fewer than two neighbours (Watts and Strogatz, 1998).
	Clustering float64
	// Assortativity is Pearson's r of the degrees at the two ends of an edge, taken both ways
	// (Newman, 2002), and ValueAssortativity that of the values.
	Assortativity, ValueAssortativity float64
}

// MeasureWiring takes each node's value, and distinct edges that all lead to a lower index, as those of a Network do.
func MeasureWiring(values []int, edges []Edge) Wiring {
	degrees, lower := make([]int, len(values)), make([][]int, len(values))
	for _, e := range edges {
		degrees[e.From]++
		degrees[e.To]++
		lower[e.From] = append(lower[e.From], e.To)
	}
	shares := make([]float64, len(values))
	for node, count := range triangles(lower) {
		if count > 0 {
			shares[node] = 2 * float64(count) / float64(degrees[node]*(degrees[node]-1))
		}
	}
	return Wiring{stats.Mean(shares), assortativity(degrees, edges), assortativity(values, edges)}
}

// triangles counts those of each node, and finds each from its highest corner.
func triangles(lower [][]int) []int {
	counts, under := make([]int, len(lower)), make([]int, len(lower))
	for top, middles := range lower {
		for _, node := range middles {
			under[node] = top
		}
		for _, middle := range middles {
			for _, bottom := range lower[middle] {
				if under[bottom] == top {
					counts[top]++
					counts[middle]++
					counts[bottom]++
				}
			}
		}
	}
	return counts
}

func assortativity(of []int, edges []Edge) float64 {
	x, y := make([]float64, 0, 2*len(edges)), make([]float64, 0, 2*len(edges))
	for _, e := range edges {
		x = append(x, float64(of[e.From]), float64(of[e.To]))
		y = append(y, float64(of[e.To]), float64(of[e.From]))
	}
	return stats.Pearson(x, y)
}
