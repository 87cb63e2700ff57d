package exact

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// machineBounder lets each machine in turn work alone through the jobs that are left, shortest first.
// It assumes of a constraint only that it lets no job end earlier.
type machineBounder struct {
	problem flowshop.Problem
	// By machine and job: its time with its shortest setup, and its time on the later machines.
	occupies, after [][]int
	shortestFirst   [][]int
	byDueDate       []int

	// By the length of the prefix: the machines' free times, and the sum of the jobs' terms.
	free [][]int
	sums []int

	// By rank among those left, and by job: the earliest end.
	rankEnds, jobEnds []int
}

func newMachineBounder(problem flowshop.Problem) *machineBounder {
	instance := problem.Instance
	n, m := instance.Jobs(), instance.Machines()
	b := &machineBounder{problem: problem, sums: make([]int, n+1), rankEnds: make([]int, n), jobEnds: make([]int, n)}
	for range n + 1 {
		b.free = append(b.free, make([]int, m))
	}
	after, dues := make([]int, n), make([]int, n)
	for job := range n {
		after[job] = instance.Total(job)
		dues[job], _ = problem.Terms(job)
	}
	b.byDueDate = sortedBy(dues)
	for k := range m {
		occupies := make([]int, n)
		for job := range n {
			occupies[job] = instance.Times(job)[k] + shortestSetup(instance, job, k)
			after[job] -= instance.Times(job)[k]
		}
		b.occupies, b.after = append(b.occupies, occupies), append(b.after, slices.Clone(after))
		b.shortestFirst = append(b.shortestFirst, sortedBy(occupies))
	}
	return b
}

func sortedBy(keys []int) []int {
	jobs := perm.Identity(len(keys))
	slices.SortStableFunc(jobs, func(a, b int) int { return keys[a] - keys[b] })
	return jobs
}

func shortestSetup(instance *flowshop.Instance, job, k int) int {
	shortest := instance.LongestSetup()
	for before := 0; before < instance.Jobs() && shortest > 0; before++ {
		if before != job {
			shortest = min(shortest, instance.Setups(before, job)[k])
		}
	}
	return shortest
}

func (b *machineBounder) enter(prefix []int) {
	instance, depth := b.problem.Instance, len(prefix)
	job, before, free := prefix[depth-1], flowshop.NoJob, b.free[depth]
	if depth > 1 {
		before = prefix[depth-2]
	}
	copy(free, b.free[depth-1])
	instance.Recurrence()(free, instance.Times(job), instance.Setups(before, job))
	b.sums[depth] = b.sums[depth-1] + b.problem.Charge(job, free[len(free)-1])
}

func (b *machineBounder) bound(prefix []int, isPlaced []bool) int {
	free := b.free[len(prefix)]
	left, makespan := len(isPlaced)-len(prefix), free[len(free)-1]
	if left > 0 {
		b.findEarliestEnds(free, isPlaced)
		makespan = max(b.rankEnds[left-1], slices.Max(b.jobEnds))
	}
	switch {
	case !b.problem.Objective.IsSum():
		return makespan
	case b.problem.IsGapless():
		return b.gaplessSum(prefix, isPlaced, makespan) + b.sumOfRest(isPlaced)
	}
	return b.sums[len(prefix)] + b.sumOfRest(isPlaced)
}

func (b *machineBounder) findEarliestEnds(free []int, isPlaced []bool) {
	clear(b.rankEnds)
	clear(b.jobEnds)
	for k, ready := range free {
		leastAfter := math.MaxInt
		for job, after := range b.after[k] {
			if !isPlaced[job] {
				leastAfter = min(leastAfter, after)
				b.jobEnds[job] = max(b.jobEnds[job], ready+b.occupies[k][job]+after)
			}
		}
		rank, end := 0, ready+leastAfter
		for _, job := range b.shortestFirst[k] {
			if !isPlaced[job] {
				end += b.occupies[k][job]
				b.rankEnds[rank] = max(b.rankEnds[rank], end)
				rank++
			}
		}
	}
}

// gaplessSum counts back from a bound of the makespan to the prefix.
func (b *machineBounder) gaplessSum(prefix []int, isPlaced []bool, end int) (sum int) {
	lastTimes := b.occupies[len(b.occupies)-1]
	for job, placed := range isPlaced {
		if !placed {
			end -= lastTimes[job]
		}
	}
	for _, job := range slices.Backward(prefix) {
		sum += b.problem.Charge(job, end)
		end -= lastTimes[job]
	}
	return sum
}

// sumOfRest gives the earliest ends to the earliest due dates, at the least weight. For the rest of its weight, each job goes first.
func (b *machineBounder) sumOfRest(isPlaced []bool) int {
	rank, leastWeight := 0, flowshop.MaxWeight
	var matched, alone, weightedAlone int
	for _, job := range b.byDueDate {
		if isPlaced[job] {
			continue
		}
		due, weight := b.problem.Terms(job)
		late := max(b.jobEnds[job]-due, 0)
		matched += max(b.rankEnds[rank]-due, 0)
		alone += late
		weightedAlone += weight * late
		leastWeight = min(leastWeight, weight)
		rank++
	}
	return weightedAlone + leastWeight*max(matched-alone, 0)
}
