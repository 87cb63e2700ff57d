package census

import (
	"cmp"

	"maps"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// brute is a census by the definitions, which shares nothing with package space. An order is its index in orders.
type brute struct {
	orders    [][]int
	index     map[string]int
	values    []int
	neighbors [][]int

	optima    []int
	plateaus  [][]int
	plateauOf map[int]int
	ends      []int // the plateau of each order's descent
	moves     int
}

func keyOf(order []int) string {
	return string(group.Map(order, func(job int) byte { return byte(job) }))
}

// allOrders lists them in the sequence that breaks ties: the largest job goes from the last place to the first, and slowest.
func allOrders(jobs int) (orders [][]int) {
	if jobs == 0 {
		return [][]int{nil}
	}
	shorter := allOrders(jobs - 1)
	for place := jobs - 1; place >= 0; place-- {
		for _, order := range shorter {
			orders = append(orders, slices.Insert(slices.Clone(order), place, jobs-1))
		}
	}
	return orders
}

func (b *brute) after(x int, move perm.Move) int {
	order := slices.Clone(b.orders[x])
	move.Apply(order)
	return b.index[keyOf(order)]
}

func newBrute(problem flowshop.Problem, neighborhood search.Neighborhood) *brute {
	b := &brute{orders: allOrders(problem.Instance.Jobs()), index: map[string]int{}, plateauOf: map[int]int{}}
	for x, order := range b.orders {
		b.index[keyOf(order)] = x
		b.values = append(b.values, problem.Value(order))
	}
	walker := kindtest.Must(search.NewWalker(problem.Instance, problem.Objective, neighborhood))
	for x, order := range b.orders {
		walker.Reset(order)
		b.neighbors = append(b.neighbors, group.Map(perm.Identity(walker.Size()), func(i int) int { return b.after(x, walker.Move(i)) }))
		if !b.has(x, -1) {
			b.optima = append(b.optima, x)
		}
	}
	b.plateaus = b.components(b.optima, func(x int) []int { return b.neighbors[x] }, b.byValue)
	for plateau, members := range b.plateaus {
		for _, x := range members {
			b.plateauOf[x] = plateau
		}
	}
	for x := range b.orders {
		for ; b.has(x, -1); b.moves++ {
			x = slices.MinFunc(b.neighbors[x], b.byValue)
		}
		b.ends = append(b.ends, b.plateauOf[x])
	}
	return b
}

func (b *brute) byValue(x, y int) int { return cmp.Or(b.values[x]-b.values[y], x-y) }

// has reports whether a neighbour is better (-1), equal or worse.
func (b *brute) has(x, sign int) bool {
	return slices.ContainsFunc(b.neighbors[x], func(y int) bool { return cmp.Compare(b.values[y], b.values[x]) == sign })
}

// components joins the members that are linked and have the same value.
func (b *brute) components(members []int, links func(int) []int, compare func(x, y int) int) (sets [][]int) {
	g := simple.NewUndirectedGraph()
	for _, x := range members {
		g.AddNode(simple.Node(x))
	}
	for _, x := range members {
		for _, y := range links(x) {
			if y != x && g.Node(int64(y)) != nil && b.values[y] == b.values[x] {
				g.SetEdge(simple.Edge{F: simple.Node(x), T: simple.Node(y)})
			}
		}
	}
	for _, component := range topo.ConnectedComponents(g) {
		var set []int
		for _, node := range component {
			set = append(set, int(node.ID()))
		}
		sets = append(sets, slices.Sorted(slices.Values(set)))
	}
	slices.SortFunc(sets, func(x, y []int) int { return compare(x[0], y[0]) })
	return sets
}

func (b *brute) count(holds func(x int) bool) int {
	return len(slices.DeleteFunc(perm.Identity(len(b.orders)), func(x int) bool { return !holds(x) }))
}

func (b *brute) share(holds func(x int) bool) float64 {
	return float64(b.count(holds)) / float64(len(b.orders))
}

func (b *brute) best() int { return b.values[b.plateaus[0][0]] }

func (b *brute) hasExit(plateau int) bool {
	return slices.ContainsFunc(b.plateaus[plateau], func(x int) bool {
		return slices.ContainsFunc(b.neighbors[x], func(y int) bool { return b.values[y] == b.values[x] && b.has(y, -1) })
	})
}

func (b *brute) reaching() []bool {
	reaches := group.Map(b.values, func(value int) bool { return value == b.best() })
	for changed := true; changed; {
		changed = false
		for x := range reaches {
			if !reaches[x] && slices.ContainsFunc(b.neighbors[x], func(y int) bool { return reaches[y] && b.values[y] <= b.values[x] }) {
				reaches[x], changed = true, true
			}
		}
	}
	return reaches
}

// pairsOf has a bit for each pair of jobs that are the wrong way round.
func pairsOf(order []int) (mask uint64) {
	for i, job := range order {
		for _, later := range order[i+1:] {
			if later < job {
				mask |= 1 << (8*job + later)
			}
		}
	}
	return mask
}

// distances returns each order's least and mean distance to some, the mean over all but one of them.
func (b *brute) distances(from, to []int) (least, mean []float64) {
	masks := group.Map(to, func(y int) uint64 { return pairsOf(b.orders[y]) })
	for _, x := range from {
		own, nearest, sum := pairsOf(b.orders[x]), math.MaxInt, 0
		for _, mask := range masks {
			distance := bits.OnesCount64(own ^ mask)
			nearest, sum = min(nearest, distance), sum+distance
		}
		least, mean = append(least, float64(nearest)), append(mean, float64(sum)/float64(len(to)-1))
	}
	return least, mean
}

func pearson(x, y []float64) float64 {
	if len(x) < 3 || slices.Min(x) == slices.Max(x) || slices.Min(y) == slices.Max(y) {
		return math.NaN()
	}
	return stat.Correlation(x, y, nil)
}

// saddles returns, for every order, the least height of a path from x. It relaxes every move, both ways, until nothing changes.
func (b *brute) saddles(x int) []int {
	heights := slices.Repeat([]int{math.MaxInt}, len(b.orders))
	heights[x] = b.values[x]
	for changed := true; changed; {
		changed = false
		lower := func(from, to int) {
			if height := max(heights[from], b.values[to]); height < heights[to] {
				heights[to], changed = height, true
			}
		}
		for from, neighbors := range b.neighbors {
			for _, to := range neighbors {
				lower(from, to)
				lower(to, from)
			}
		}
	}
	return heights
}

// kicks counts the ways in which so many shifts lead from an order into each plateau's basin.
func (b *brute) kicks(x, shifts int, ways map[int]float64) {
	jobs := len(b.orders[x])
	if shifts == 0 {
		ways[b.ends[x]]++
		return
	}
	for pair := range jobs * jobs {
		b.kicks(b.after(x, perm.Move{From: pair / jobs, To: pair % jobs}), shifts-1, ways)
	}
}

// bruteNetwork has nodes of plateaus, each known by its first order.
type bruteNetwork struct {
	nodes   [][]int
	nodeOf  map[int]int
	chances []map[int]float64
	visits  []float64
	funnels []int
}

func (b *brute) network(shifts int) bruteNetwork {
	ways := map[int]map[int]float64{}
	firsts := group.Map(b.plateaus, func(members []int) int { return members[0] })
	for _, members := range b.plateaus {
		ways[members[0]] = map[int]float64{}
		for _, x := range members {
			b.kicks(x, shifts, ways[members[0]])
		}
	}
	n := bruteNetwork{nodeOf: map[int]int{}}
	n.nodes = b.components(firsts, func(x int) []int {
		return group.Map(slices.Collect(maps.Keys(ways[x])), func(plateau int) int { return firsts[plateau] })
	}, b.byValue)
	for node, members := range n.nodes {
		for _, x := range members {
			n.nodeOf[b.plateauOf[x]] = node
		}
	}
	for node, members := range n.nodes {
		chances, all, funnel := map[int]float64{}, 0.0, node
		for _, x := range members {
			for plateau, count := range ways[x] {
				all += count
				if b.values[firsts[plateau]] < b.values[x] {
					chances[n.nodeOf[plateau]] += count
					funnel = min(funnel, n.funnels[n.nodeOf[plateau]])
				}
			}
		}
		for to := range chances {
			chances[to] /= all
		}
		n.chances, n.funnels = append(n.chances, chances), append(n.funnels, funnel)
	}
	n.visits = make([]float64, len(n.nodes))
	for _, plateau := range b.ends {
		n.visits[n.nodeOf[plateau]] += 1 / float64(len(b.orders))
	}
	for node := len(n.nodes) - 1; node > 0; node-- {
		for to := range n.chances[node] {
			n.visits[to] += n.share(node, to)
		}
	}
	return n
}

func (n bruteNetwork) share(from, to int) float64 {
	leaving := 0.0
	for _, chance := range n.chances[from] {
		leaving += chance
	}
	return n.visits[from] * n.chances[from][to] / leaving
}
