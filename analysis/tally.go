package analysis

import "github.com/bigvalley/bigvalley/solver/perm"

// isLinear reports whether a tally can sum the distance.
func isLinear(distance perm.Distance) bool {
	return distance != perm.Insertion && distance != perm.Swap
}

// tally counts what a distance compares, over weighted orders. At a*jobs+b it holds
// the weight of those that put job a before job b, or directly before it, or at position b.
type tally[W int32 | float64] struct {
	distance perm.Distance
	jobs     int
	total    float64
	counts   []W
	costs    []float64 // for Position: job a's distance from position b, summed over the orders
}

func newTally[W int32 | float64](distance perm.Distance, jobs int) *tally[W] {
	return &tally[W]{distance: distance, jobs: jobs, counts: make([]W, jobs*jobs)}
}

func (c *tally[W]) row(job int) []W { return c.counts[job*c.jobs:][:c.jobs] }

func (c *tally[W]) add(order []int, weight W) {
	c.total += float64(weight)
	for i, job := range order {
		row := c.row(job)
		switch {
		case c.distance == perm.Precedence:
			for _, later := range order[i+1:] {
				row[later] += weight
			}
		case c.distance == perm.Position:
			row[i] += weight
		case i+1 < len(order):
			row[order[i+1]] += weight
			if c.distance == perm.AdjacencyBoth {
				c.row(order[i+1])[job] += weight
			}
		}
	}
}

// close comes after the last add.
func (c *tally[W]) close() {
	for job := 0; job < c.jobs && c.distance == perm.Position; job++ {
		cost, passed := 0.0, 0.0
		for position, count := range c.row(job) {
			cost += float64(float64(position) * float64(count))
		}
		for _, count := range c.row(job) {
			c.costs = append(c.costs, cost)
			passed += float64(count)
			cost += passed - (c.total - passed)
		}
	}
}

// sumTo returns the weighted sum of the distances from order to all that were added.
func (c *tally[W]) sumTo(order []int) (sum float64) {
	for i, job := range order {
		row := c.row(job)
		switch {
		case c.distance == perm.Precedence:
			for _, earlier := range order[:i] {
				sum += float64(row[earlier])
			}
		case c.distance == perm.Position:
			sum += c.costs[job*c.jobs+i]
		case i+1 < len(order):
			sum += c.total - float64(row[order[i+1]])
		}
	}
	return sum
}
