package space

import (
	"math/bits"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// cuts has a bit for each position at which the critical path changes machines.
type cuts uint16

// cutBits is the room for an order's cuts below its makespan, which a single write to memory then stores.
const cutBits = 16

// evaluate returns the value of every order, and keeps the cuts for block moves. Orders that start alike share the work on their start.
func (s *Space) evaluate(problem flowshop.Problem) []int {
	values := make([]int, s.Orders())
	s.share(s.jobs, func() func(int) {
		e := newEvaluator(s, problem, values)
		return func(first int) { e.place(0, first, 1<<s.jobs-1, 0, 0) }
	})
	if s.offers != nil {
		s.cuts = make([]cuts, len(values))
		for x, packed := range values {
			values[x], s.cuts[x] = packed>>cutBits, cuts(packed)
		}
	}
	return values
}

type evaluator struct {
	*Space
	problem flowshop.Problem
	advance flowshop.Recurrence
	isSum   bool
	results []int
	placed  [room]int
	// After so many jobs, free has the time from which each machine is free, and paths the cuts of the critical path to it.
	free  [][]int
	paths [][]cuts
}

func newEvaluator(s *Space, problem flowshop.Problem, results []int) *evaluator {
	e := &evaluator{Space: s, problem: problem, advance: problem.Instance.Recurrence(), isSum: problem.Objective.IsSum(), results: results}
	for range s.jobs + 1 {
		e.free = append(e.free, make([]int, problem.Instance.Machines()))
		e.paths = append(e.paths, make([]cuts, problem.Instance.Machines()))
	}
	for k := 1; k < len(e.paths[0]); k++ {
		e.paths[0][k] = 1 // every path starts with the first job, even through times of 0
	}
	return e
}

// place puts one of the jobs that are left at a position, and goes on with each of the others.
func (e *evaluator) place(position, job int, left uint, x number, sum int) {
	left &^= 1 << job
	x += e.factorial[job] * number(bits.OnesCount(left&(1<<job-1)))
	e.placed[position] = job
	end := e.schedule(position, job)
	if e.isSum {
		sum += e.problem.Charge(job, end)
	}
	if left == 0 {
		e.record(x, end, sum)
		return
	}
	const shortPrefix = 4 // what follows one is done in a millisecond
	if position == shortPrefix && e.ctx.Err() != nil {
		return
	}
	for others := left; others != 0; others &= others - 1 {
		e.place(position+1, bits.TrailingZeros(others), left, x, sum)
	}
}

// schedule returns when the job leaves the last machine.
func (e *evaluator) schedule(position, job int) int {
	in, free := e.problem.Instance, e.free[position+1]
	if e.offers != nil {
		return e.scheduleWithPath(position, in.Times(job))
	}
	before := flowshop.NoJob
	if position > 0 {
		before = e.placed[position-1]
	}
	copy(free, e.free[position])
	e.advance(free, in.Times(job), in.Setups(before, job))
	return free[len(free)-1]
}

// scheduleWithPath serves the plain makespan. It breaks ties as flowshop.Schedule.CriticalPath does.
func (e *evaluator) scheduleWithPath(position int, times []int) int {
	machines := len(times)
	wasFree, free := e.free[position][:machines], e.free[position+1][:machines]
	oldPaths, paths := e.paths[position][:machines], e.paths[position+1][:machines]
	end, path, here := wasFree[0]+times[0], cuts(0), cuts(1)<<position
	free[0] = end
	for k := 1; k < machines; k++ {
		path |= here
		waited, stayed := wasFree[k], oldPaths[k]
		if waited >= end {
			path = stayed
		}
		end = max(end, waited) + times[k]
		free[k], paths[k] = end, path
	}
	return end
}

func (e *evaluator) record(x number, end, sum int) {
	switch {
	case e.offers != nil:
		paths := e.paths[e.jobs]
		e.results[x] = end<<cutBits | int(paths[len(paths)-1])
	case !e.isSum:
		e.results[x] = end
	case e.problem.IsGapless():
		e.results[x] = e.gaplessSum(end)
	default:
		e.results[x] = sum
	}
}

// gaplessSum counts back from the end, since a job postpones those before it.
func (e *evaluator) gaplessSum(end int) (sum int) {
	for _, job := range slices.Backward(e.placed[:e.jobs]) {
		sum += e.problem.Charge(job, end)
		times := e.problem.Instance.Times(job)
		end -= times[len(times)-1]
	}
	return sum
}
