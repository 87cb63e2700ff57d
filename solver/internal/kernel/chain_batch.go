package kernel

import "slices"

// batchChain is a chain for a makespan, which its lanes evaluate for many jobs at once.
type batchChain struct {
	*chain
	least   [Lanes]int
	shifted []int
}

func (c *batchChain) LeastShifts(batch int) *[Lanes]int {
	for lane := range c.least {
		job := batch*Lanes + lane
		c.least[lane] = NoValue
		if job >= len(c.values) {
			continue
		}
		if c.lanes != nil && c.lanes.shift(&c.sequence, job) {
			c.least[lane] = c.lanes.leastShift(job)
		} else if from := slices.Index(c.order, job); from >= 0 {
			c.least[lane] = slices.Min(c.Shifts(from))
		}
	}
	return &c.least
}

func (c *batchChain) Shifts(from int) []int {
	job, n := c.order[from], len(c.order)
	c.shifted = slices.Grow(c.shifted[:0], n)[:n]
	if c.lanes != nil && c.lanes.shift(&c.sequence, job) {
		// The lanes count the places in the whole order, of which two are the job's own.
		c.lanes.makespans(job, 0, c.shifted[:from])
		c.lanes.makespans(job, from+2, c.shifted[from+1:])
	} else {
		copy(c.shifted, c.Insertions(c.Remove(from), 0, n))
		c.Insert(from, job)
	}
	c.shifted[from] = NoValue
	return c.shifted
}
