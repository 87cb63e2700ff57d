package flowshop

import "slices"

// Schedule gives every operation of an order its earliest time. All is indexed by position in the order, then by machine.
type Schedule struct {
	Start, End [][]int
	// Leave is when the job leaves the machine: at its End, unless it is blocked.
	Leave [][]int
	// Setup is how long the machine is set up for the job, from when the job before leaves it.
	Setup [][]int
}

// Block is the part of the critical path on one machine: the positions First
// to Last, both included. Consecutive blocks share their end position.
type Block struct{ Machine, First, Last int }

// Schedule returns the earliest schedule of order.
func (in *Instance) Schedule(order []int) Schedule {
	var s Schedule
	free, before := make([]int, in.machines), NoJob
	for _, job := range order {
		in.rule.advance(free, in.Times(job), in.Setups(before, job))
		starts := slices.Clone(free)
		for k, time := range in.Times(job) {
			starts[k] -= time
		}
		s.Start = append(s.Start, starts)
		s.End = append(s.End, slices.Clone(free))
		s.Leave = append(s.Leave, slices.Clone(free))
		s.Setup = append(s.Setup, slices.Clone(in.Setups(before, job)))
		before = job
	}
	if in.rule.settle != nil {
		in.rule.settle(s)
	}
	return s
}

// CriticalPath returns a longest chain of operations, as one Block a machine, for a Problem that HasBlocks.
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
