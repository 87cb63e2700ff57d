package eax

import (
	"math"
	"slices"
)

// child is a mother with some arcs changed.
type child struct {
	*Map
	member
	mother *member
	// changed lists the cities whose successor may differ, once each.
	changed   []int
	isChanged []bool

	// ring labels each city with a city of its subtour, and sizes counts them by that label.
	ring, sizes, rings []int
}

func newChild(m *Map) *child {
	n := m.delays.Cities()
	return &child{
		Map: m, member: member{next: make([]int, n), previous: make([]int, n)},
		isChanged: make([]bool, n), ring: make([]int, n), sizes: make([]int, n),
	}
}

func (c *child) startFrom(mother *member) {
	c.mother, c.length = mother, mother.length
	copy(c.next, mother.next)
	copy(c.previous, mother.previous)
}

func (c *child) link(from, to int) {
	if !c.isChanged[from] {
		c.isChanged[from] = true
		c.changed = append(c.changed, from)
	}
	c.length += c.delays.Between(from, to) - c.delays.Between(from, c.next[from])
	c.next[from], c.previous[to] = to, from
}

func (c *child) undo() {
	for _, from := range c.changed {
		to := c.mother.next[from]
		c.next[from], c.previous[to] = to, from
		c.isChanged[from] = false
	}
	c.changed, c.length = c.changed[:0], c.mother.length
}

// assemble takes the father's arcs along one cycle, joins the subtours that this leaves, and returns the gain.
func (c *child) assemble(father *member, start int) int {
	for city := start; !c.isChanged[city]; city = father.previous[c.mother.next[city]] {
		c.link(city, father.next[city])
	}
	c.findRings()
	for len(c.rings) > 1 {
		smallest := slices.MinFunc(c.rings, func(a, b int) int { return c.sizes[a] - c.sizes[b] })
		c.join(smallest)
		c.rings = slices.DeleteFunc(c.rings, func(ring int) bool { return ring == smallest })
	}
	return c.mother.length - c.length
}

func (c *child) findRings() {
	const none = -1
	for _, city := range c.changed {
		c.ring[city] = none
	}
	c.rings = c.rings[:0]
	for _, city := range c.changed {
		if c.ring[city] == none {
			c.rings = append(c.rings, city)
			c.sizes[city] = c.label(city, city)
		}
	}
}

// label marks the subtour of a city, and returns its size.
func (c *child) label(start, ring int) (size int) {
	for city := start; size == 0 || city != start; city = c.next[city] {
		c.ring[city] = ring
		size++
	}
	return size
}

// join exchanges the successors of a city in a subtour and one outside it, at the least cost.
func (c *child) join(ring int) {
	var inside, outside int
	least, between := math.MaxInt, c.delays.Between
	try := func(a, afterB int) {
		if c.ring[afterB] == ring {
			return
		}
		b, afterA := c.previous[afterB], c.next[a]
		if cost := between(a, afterB) + between(b, afterA) - between(a, afterA) - between(b, afterB); cost < least {
			least, inside, outside = cost, a, b
		}
	}
	for i, a := 0, ring; i < c.sizes[ring]; i, a = i+1, c.next[a] {
		for _, afterB := range c.nearest[a] {
			try(a, afterB)
		}
	}
	if least == math.MaxInt { // all its likely successors are its own
		for afterB := range c.next {
			try(ring, afterB)
		}
	}
	c.sizes[c.ring[outside]] += c.label(ring, c.ring[outside])
	afterInside := c.next[inside]
	c.link(inside, c.next[outside])
	c.link(outside, afterInside)
}
