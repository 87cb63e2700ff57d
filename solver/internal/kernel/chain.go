package kernel

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// chain is the board of any problem, since it needs no more than the recurrence. It is the twin of its lanes.
type chain struct {
	sequence
	problem  flowshop.Problem
	machines int
	advance  flowshop.Recurrence
	// lanes is nil where the vector kernels do not serve.
	lanes *chainLanes

	// Row i of heads is the free times after i jobs.
	heads []int
	terms *terms
	// These are made when first needed. byLoad has the jobs end at the running sums of their last times.
	tails  *tails
	loads  []int
	byLoad *terms

	free, rest, values []int
}

func newChain(problem flowshop.Problem, least width) *chain {
	n, m := problem.Instance.Jobs(), problem.Instance.Machines()
	return &chain{
		problem: problem, machines: m, advance: problem.Instance.Recurrence(), lanes: newChainLanes(problem, least),
		heads: make([]int, (n+1)*m), terms: newTerms(problem), free: make([]int, m), values: make([]int, n),
	}
}

func (c *chain) head(jobs int) []int { return c.heads[jobs*c.machines:][:c.machines] }

func (c *chain) add(free []int, before, job int) (end int) {
	c.advance(free, c.problem.Instance.Times(job), c.problem.Instance.Setups(before, job))
	return free[c.machines-1]
}

func (c *chain) lastTime(job int) int { return c.problem.Instance.Times(job)[c.machines-1] }

func (c *chain) catchUp() {
	for ; c.kept < len(c.order); c.kept++ {
		i := c.kept
		copy(c.head(i+1), c.head(i))
		end := c.add(c.head(i+1), jobAt(c.order, i-1), c.order[i])
		c.terms.set(i, c.order[i], end)
	}
}

func (c *chain) Value() int { return c.valueWith(len(c.order), nil) }

// valueWith returns the value of the first so many jobs, followed by others.
func (c *chain) valueWith(kept int, rest []int) int {
	c.catchUp()
	copy(c.free, c.head(kept))
	end, sum, before := c.free[c.machines-1], c.terms.sums[kept], jobAt(c.order, kept-1)
	for _, job := range rest {
		end = c.add(c.free, before, job)
		sum += c.terms.charge(job, end)
		before = job
	}
	switch {
	case !c.problem.Objective.IsSum():
		return end
	case c.problem.IsGapless():
		return c.gaplessSum(end, c.order[:kept], rest)
	}
	return sum
}

// gaplessSum counts back from the makespan.
func (c *chain) gaplessSum(end int, parts ...[]int) (sum int) {
	for _, part := range slices.Backward(parts) {
		for _, job := range slices.Backward(part) {
			sum += c.terms.charge(job, end)
			end -= c.lastTime(job)
		}
	}
	return sum
}

func (c *chain) After(move perm.Move) int {
	low := min(move.From, move.To)
	c.rest = append(c.rest[:0], c.order...)
	move.Apply(c.rest)
	return c.valueWith(low, c.rest[low:])
}

func (c *chain) Insertions(job, low, high int) []int {
	values := c.values[low:high]
	_, hasTails := accelerations[c.problem.Instance.Constraint()]
	switch isSum := c.problem.Objective.IsSum(); {
	case hasTails && !isSum:
		c.makespans(job, low, values)
	case hasTails && c.problem.IsGapless():
		c.makespans(job, low, values)
		c.sumsFromMakespans(job, low, values)
	case c.lanes != nil && c.lanes.sums(c.order, job, low, values):
	default:
		for i := range values {
			c.rest = append(append(c.rest[:0], job), c.order[low+i:]...)
			values[i] = c.valueWith(low+i, c.rest)
		}
	}
	return values
}

func (c *chain) makespans(job, low int, values []int) {
	if c.lanes != nil && c.lanes.shift(&c.sequence, job) {
		c.lanes.makespans(job, low, values)
		return
	}
	if c.tails == nil {
		c.tails = newTails(c.problem.Instance)
	}
	c.catchUp()
	c.tails.fill(c.order, low)
	for i := range values {
		at := low + i
		copy(c.free, c.head(at))
		c.add(c.free, jobAt(c.order, at-1), job)
		values[i] = c.tails.join(c.free, c.problem.Instance.Setups(job, jobAt(c.order, at)), at)
	}
}

// sumsFromMakespans uses that a gapless schedule moves as a whole, on each side of the new job.
func (c *chain) sumsFromMakespans(job, low int, values []int) {
	if c.loads == nil {
		c.loads, c.byLoad = make([]int, len(c.values)+1), newTerms(c.problem)
	}
	n, own := len(c.order), c.lastTime(job)
	for i, other := range c.order {
		c.loads[i+1] = c.loads[i] + c.lastTime(other)
		c.byLoad.set(i, other, c.loads[i+1])
	}
	for i, makespan := range values {
		at, start := low+i, makespan-c.loads[n]-own
		values[i] = c.byLoad.delayed(0, at, start) + c.terms.charge(job, start+c.loads[at]+own) + c.byLoad.delayed(at, n, start+own)
	}
}
