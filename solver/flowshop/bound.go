package flowshop

import (
	"math"
	"slices"
)

// LowerBound returns a value that no order beats. For the makespan it is the
// bound of Taillard (1993): the longest job, or a machine's load plus the least
// time before and after it. For the flowtime, each machine in turn works alone
// and takes the shortest jobs first. For the tardiness, each job goes first.
// Constraints and setups only add to a value, so it leaves them out.
func (in *Instance) LowerBound(objective Objective) int {
	if objective.UsesDueDates() {
		return Problem{in, objective}.leastTardiness()
	}
	total, before := make([]int, in.jobs), make([]int, in.jobs)
	sumOfTotals := 0
	for j := range total {
		for _, time := range in.Times(j) {
			total[j] += time
		}
		sumOfTotals += total[j]
	}
	makespan, flowtime := slices.Max(total), sumOfTotals
	column := make([]int, in.jobs)
	for k := range in.machines {
		leastBefore, leastAfter, load, sumAfter := math.MaxInt, math.MaxInt, 0, 0
		for j := range column {
			column[j] = in.times[j*in.machines+k]
			after := total[j] - before[j] - column[j]
			leastBefore, leastAfter = min(leastBefore, before[j]), min(leastAfter, after)
			load, sumAfter = load+column[j], sumAfter+after
			before[j] += column[j]
		}
		makespan = max(makespan, leastBefore+load+leastAfter)
		if objective == Flowtime {
			flowtime = max(flowtime, in.jobs*leastBefore+shortestFirstFlowtime(column)+sumAfter)
		}
	}
	if objective == Flowtime {
		return flowtime
	}
	return makespan
}

func (p Problem) leastTardiness() (sum int) {
	for job := range p.Instance.jobs {
		sum += p.Charge(job, p.Instance.Total(job))
	}
	return sum
}

// Horizon returns a time by which any order is complete, under any constraint: that of one thing after another.
func (in *Instance) Horizon() (horizon int) {
	for job := range in.jobs {
		horizon += in.Total(job)
	}
	return horizon + in.jobs*in.longestSetup
}

func shortestFirstFlowtime(times []int) int {
	slices.Sort(times)
	sum := 0
	for i, time := range times {
		sum += (len(times) - i) * time
	}
	return sum
}
