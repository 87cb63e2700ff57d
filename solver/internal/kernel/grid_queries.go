package kernel

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Value returns an objective of the current order.
func (g *Grid) Value(objective flowshop.Objective) int {
	g.refresh()
	if objective == flowshop.Flowtime {
		return g.flowtimeBefore(len(g.order))
	}
	return g.makespan
}

// Shifts evaluates moving each of the jobs at positions first..first+Lanes-1 by
// every distance in its window. first may be negative, down to 1-Lanes. At
// least one lane must be used.
func (g *Grid) Shifts(direction Direction, first int, window *Window, best Best) {
	g.refresh()
	if g.lanes != nil {
		g.lanes.shifts(direction, first, window, best)
	} else {
		g.plain.shifts(g.order, direction, first, window, best)
	}
}

// Shifted returns a makespan that the last call of Shifts found within a window.
func (g *Grid) Shifted(lane, distance int) int {
	if g.lanes != nil {
		return g.lanes.width.read(g.lanes.shifted, distance*Lanes+lane)
	}
	return g.plain.shifted[distance*Lanes+lane]
}

// Insertions returns the value of the order with job, which it lacks, inserted
// at each of the positions [low, high). The result lasts until the next call.
func (g *Grid) Insertions(objective flowshop.Objective, job, low, high int) []int {
	g.refresh()
	if objective == flowshop.Makespan {
		if g.lanes != nil {
			return g.lanes.insertions(job, low, high)
		}
		return g.plain.insertions(job, low, high)
	}
	var values []int
	if g.lanes != nil {
		values = g.lanes.flowtimesFrom(len(g.order), job, low, high)
	} else {
		values = g.plain.flowtimesFrom(g.order, job, low, high)
	}
	before := g.flowtimeBefore(low)
	for i := range values {
		if i > 0 {
			before += g.head(low+i-1, len(g.row)-1)
		}
		values[i] += before
	}
	return values
}

// Swapped returns the value of the order with the jobs at low < high exchanged.
func (g *Grid) Swapped(objective flowshop.Objective, low, high int) int {
	g.refresh()
	for k := range g.row {
		g.row[k] = g.head(low-1, k)
	}
	flowtime := advance(g.row, g.row, g.instance.Times(g.order[high]))
	for _, job := range g.order[low+1 : high] {
		flowtime += advance(g.row, g.row, g.instance.Times(job))
	}
	flowtime += advance(g.row, g.row, g.instance.Times(g.order[low]))
	if objective == flowshop.Flowtime {
		for _, job := range g.order[high+1:] {
			flowtime += advance(g.row, g.row, g.instance.Times(job))
		}
		return g.flowtimeBefore(low) + flowtime
	}
	makespan := 0
	for k, head := range g.row {
		makespan = max(makespan, head+g.tail(high+1, k))
	}
	return makespan
}

// moved returns the value of the order after any move.
func (g *Grid) moved(objective flowshop.Objective, move perm.Move) int {
	g.refresh()
	low := min(move.From, move.To)
	for k := range g.row {
		g.row[k] = g.head(low-1, k)
	}
	flowtime := g.flowtimeBefore(low)
	move.Apply(g.order)
	for _, job := range g.order[low:] {
		flowtime += advance(g.row, g.row, g.instance.Times(job))
	}
	move.Inverse().Apply(g.order)
	if objective == flowshop.Flowtime {
		return flowtime
	}
	return g.row[len(g.row)-1]
}

// head returns when the job at a position, or -1 for none, leaves machine k.
// Like tail, it is valid after any other query and until the order changes.
func (g *Grid) head(position, k int) int {
	if g.lanes != nil {
		return g.lanes.value(headPlane, k, position)
	}
	return g.plain.headsBefore(position + 1)[k]
}

// tail returns the time from the start of the job at a position, or the order's
// length for none, on machine k to the end of the schedule.
func (g *Grid) tail(position, k int) int {
	if g.lanes != nil {
		return g.lanes.value(tailPlane, k, position)
	}
	return g.plain.tailsFrom(position)[k]
}

func (g *Grid) flowtimeBefore(position int) int {
	sum := 0
	for i := range position {
		sum += g.head(i, len(g.row)-1)
	}
	return sum
}
