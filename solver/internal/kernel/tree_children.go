package kernel

import (
	"iter"
	"math/bits"
)

// Columns lays out candidate jobs, one a lane. A set of them is a []uint16 with
// a bit for each lane.
type Columns struct {
	Jobs  []int
	times []byte // vector by vector, then machine by machine
}

// Batches returns the length of a set of these jobs.
func (c *Columns) Batches() int { return (len(c.Jobs) + Lanes - 1) / Lanes }

// FillSet makes set, of Batches words, hold every job.
func (c *Columns) FillSet(set []uint16) {
	for batch := range set {
		set[batch] = 1<<min(len(c.Jobs)-batch*Lanes, Lanes) - 1
	}
}

// Members yields the lanes in a set.
func Members(set []uint16) iter.Seq[int] {
	return func(yield func(int) bool) {
		for batch, word := range set {
			for ; word != 0; word &= word - 1 {
				if !yield(batch*Lanes + bits.TrailingZeros16(word)) {
					return
				}
			}
		}
	}
}

// Arrange prepares columns after its Jobs have been set.
func (t *Tree) Arrange(columns *Columns) {
	if !t.inLanes() {
		return
	}
	m, count := t.machines, t.width.inVector()
	if lanes := columns.Batches() * m * Lanes; lanes*int(t.width)+spareBytes > len(columns.times) {
		columns.times = t.width.newLanes(lanes)
	}
	for lane, job := range columns.Jobs {
		first := lane&-count*m + lane&(count-1)
		t.width.scatter(columns.times, first, count, t.times[job*m:][:m])
	}
}

// Branch bounds the children that add a job of the set, on both sides, and picks
// the side on which fewer are below limit, or else their bounds sum to more. It
// returns those survivors, which last until the next call. limit must be
// between 1 and the ceiling.
func (t *Tree) Branch(node Node, columns *Columns, set []uint16, limit int) (side Direction, survivors []uint16) {
	var tally [2]struct{ count, sum int }
	if t.inLanes() {
		boundsLanes(int(t.width), &columns.times[0], &view[uint32](node, t.machines)[0], t.machines,
			&set[0], len(set)*Lanes*int(t.width)/vectorBytes, min(limit, t.width.most()),
			&t.laneBounds[0][0], &t.laneBounds[1][0], &t.survivors[0][0], &t.survivors[1][0], &tally[0].count)
	} else {
		for side := Forward; side <= Backward; side++ {
			clear(t.survivors[side])
			for lane := range Members(set) {
				if bound := t.plainBound(node, columns.Jobs[lane], side); bound < limit {
					t.bounds[side][lane] = bound
					t.survivors[side][lane/Lanes] |= 1 << (lane % Lanes)
					tally[side].count++
					tally[side].sum += bound
				}
			}
		}
	}
	t.side = Forward
	if front, back := tally[Forward], tally[Backward]; back.count < front.count ||
		back.count == front.count && back.sum > front.sum {
		t.side = Backward
	}
	return t.side, t.survivors[t.side][:len(set)]
}

// Bound returns the bound of a survivor of the last Branch.
func (t *Tree) Bound(lane int) int {
	if t.inLanes() {
		return t.width.read(t.laneBounds[t.side], lane)
	}
	return t.bounds[t.side][lane]
}

func (t *Tree) plainBound(node Node, job int, side Direction) int {
	m, values, times := t.machines, view[int](node, t.machines), t.instance.Times(job)
	ends, bounds := values[(endsArray+int(side))*m:][:m], values[boundArray*m:][:m]
	end, bound := 0, 0
	for k, step := uint(int(side)*(m-1)), uint(1-2*side); k < uint(m); k += step {
		start := max(end, ends[k])
		bound = max(bound, bounds[k]+start-ends[k])
		end = start + times[k]
	}
	return bound
}
