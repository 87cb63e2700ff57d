package beam

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// outlook guesses what the jobs that a node has left will add: each its price, and all together a
// slope for each unit of time that the machines are behind. Its constants were tuned on generated instances.
// Each float64 of a product keeps it from being fused with a sum, so that every machine has the same keys.
type outlook struct {
	problem flowshop.Problem
	prices  []float32
	// slopes is by level.
	slopes  []float64
	lessons int
	current kernel.MarketGuide
}

func newOutlook(problem flowshop.Problem) *outlook {
	n := problem.Instance.Jobs()
	return &outlook{problem: problem, prices: make([]float32, n), slopes: make([]float64, n)}
}

// guide counts how far behind the machines are by their mean, and at the last few levels by the last machine.
func (o *outlook) guide(level int) *kernel.MarketGuide {
	const fading = 0.6 // with each job that is left
	byLast := math.Pow(fading, float64(len(o.prices)-level-1))
	slope, machines := o.slopes[level], float64(o.problem.Instance.Machines())
	o.current = kernel.MarketGuide{SumWeight: float32(slope * (1 - byLast) / machines), EndWeight: float32(slope * byLast)}
	return &o.current
}

// unevenShares are tried in turn. Uneven jobs cause blocking, but no setups.
var unevenShares = []float64{0, 0.6}

// priceByTimes serves a makespan. A job costs its mean time, and a share of its times' variance over the instance's mean.
func (o *outlook) priceByTimes(unevenShare float64) {
	instance := o.problem.Instance
	mean, machines := instance.MeanTime(), float64(instance.Machines())
	for job := range o.prices {
		squares := 0.0
		for _, time := range instance.Times(job) {
			squares += float64((float64(time) - mean) * (float64(time) - mean))
		}
		o.prices[job] = float32((float64(instance.Total(job)) + unevenShare*squares/max(mean, 1)) / machines)
		o.slopes[job] = 1
	}
}

// learn serves a sum. In a good order, a job costs its own term, and the time that it takes from the late jobs after it.
func (o *outlook) learn(order []int) {
	const leastRate = 0.1
	o.lessons++
	rate := max(1/float64(o.lessons), leastRate)
	approach := func(old, target float64) float64 { return old + float64(rate*(target-old)) }
	instance := o.problem.Instance
	taken, ends, slope := timesTaken(instance, order), instance.Completions(order), 0.0
	meanTime := max(instance.MeanTime(), 1)
	for i := len(order) - 1; i >= 0; i-- {
		job := order[i]
		price := float64(o.problem.Charge(job, ends[i])-o.problem.Charge(job, 0)) + float64(slope*taken[i])
		o.prices[job] = float32(approach(float64(o.prices[job]), price))
		o.slopes[i] = approach(o.slopes[i], slope)
		// A job that is just in time may be late in the next order.
		due, weight := o.problem.Terms(job)
		lateShare := min(max(0.5+float64(ends[i]-due)/meanTime, 0), 1)
		slope += float64(float64(weight) * lateShare)
	}
}

// timesTaken returns by position how far a job moves the machines on: halfway between what it did, and its mean time with the mean waste.
func timesTaken(instance *flowshop.Instance, order []int) []float64 {
	machines, free := float64(instance.Machines()), make([]int, instance.Machines())
	did, own := make([]float64, len(order)), make([]float64, len(order))
	before, sum, waste := flowshop.NoJob, 0, 0.0
	for i, job := range order {
		instance.Recurrence()(free, instance.Times(job), instance.Setups(before, job))
		earlier := sum
		sum = 0
		for _, time := range free {
			sum += time
		}
		did[i], own[i] = float64(sum-earlier)/machines, float64(instance.Total(job))/machines
		if i > 0 { // the first job also fills the line
			waste += (did[i] - own[i]) / float64(len(order)-1)
		}
		before = job
	}
	did[0] = own[0] + waste
	for i := range did {
		did[i] = (did[i] + own[i] + waste) / 2
	}
	return did
}
