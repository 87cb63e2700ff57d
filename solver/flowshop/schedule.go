package flowshop

import "slices"

// Schedule gives every operation of an order its earliest time.
type Schedule struct {
	// Start and End are indexed by position in the order, then by machine.
	Start, End [][]int
}

// Block is the part of the critical path on one machine: the positions First
// to Last, both included. Consecutive blocks share their end position.
type Block struct{ Machine, First, Last int }

// Schedule returns the earliest schedule of order.
func (in *Instance) Schedule(order []int) Schedule {
	var s Schedule
	above := make([]int, in.machines)
	for _, job := range order {
		starts, ends := make([]int, in.machines), make([]int, in.machines)
		ready := 0
		for k, time := range in.Times(job) {
			starts[k] = max(ready, above[k])
			ready = starts[k] + time
			ends[k] = ready
		}
		s.Start = append(s.Start, starts)
		s.End = append(s.End, ends)
		above = ends
	}
	return s
}

// CriticalPath returns a longest chain of operations, as one Block a machine.
// Of several, it takes the one that stays on the later machine when traced back.
func (s Schedule) CriticalPath() []Block {
	position := len(s.End) - 1
	path := make([]Block, len(s.End[0]))
	for k := len(path) - 1; k >= 0; k-- {
		last := position
		for position > 0 && s.Start[position][k] == s.End[position-1][k] {
			position--
		}
		path[k] = Block{Machine: k, First: position, Last: last}
	}
	return path
}

// Blocks returns the critical blocks: the parts of the critical path with two jobs or more.
func (s Schedule) Blocks() []Block {
	return slices.DeleteFunc(s.CriticalPath(), func(b Block) bool { return b.First == b.Last })
}
