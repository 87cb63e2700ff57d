package kernel

import "github.com/bigvalley/bigvalley/solver/flowshop"

// terms holds the terms of a sum by position, and adds them up for stretches of jobs that all end earlier or later by one amount.
type terms struct {
	dues, weights []int // by job
	// isLinear says that every job is late, wherever it stands.
	isLinear bool

	// By position: how late each job is, and its weight. Sums are of the positions before.
	lateness, weightAt []int
	sums, weightSums   []int
}

func newTerms(problem flowshop.Problem) *terms {
	n := problem.Instance.Jobs()
	t := &terms{
		dues: make([]int, n), weights: make([]int, n), isLinear: true,
		lateness: make([]int, n), weightAt: make([]int, n), sums: make([]int, n+1), weightSums: make([]int, n+1),
	}
	for job := range n {
		t.dues[job], t.weights[job] = problem.Terms(job)
		t.isLinear = t.isLinear && t.dues[job] <= 0
	}
	return t
}

func (t *terms) charge(job, end int) int { return t.weights[job] * max(end-t.dues[job], 0) }

// set must be called in the order of the positions.
func (t *terms) set(position, job, end int) {
	t.lateness[position] = end - t.dues[job]
	t.weightAt[position] = t.weights[job]
	t.sums[position+1] = t.sums[position] + t.charge(job, end)
	t.weightSums[position+1] = t.weightSums[position] + t.weights[job]
}

// delayed returns the sum over the positions [low, high), if each ended so much later.
func (t *terms) delayed(low, high, delay int) (sum int) {
	if t.isLinear || delay == 0 {
		return t.sums[high] - t.sums[low] + delay*(t.weightSums[high]-t.weightSums[low])
	}
	weights := t.weightAt[low:high]
	for i, late := range t.lateness[low:high] {
		sum += weights[i] * max(late+delay, 0)
	}
	return sum
}
