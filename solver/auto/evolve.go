package auto

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// effort is how evolve divides the budget. The more jobs, the fewer orders it
// can afford, and the more it leaves to the beams.
type effort struct {
	members    float64 // of the pool at first, beside the best
	step       float64 // the share of the budget for a beam, or for a new order's polish
	polishStep float64 // and for the polish after a beam
}

func effortFor(jobs int) effort {
	const (
		poolWork, mostMembers               = 30_000, 12
		jobsPerBudget, leastStep, mostStep  = 10_000, 0.004, 0.015
		polishWork, leastPolish, mostPolish = 2000, 0.2, 2 // in steps
	)
	n := float64(jobs)
	step := clamp(n/jobsPerBudget, leastStep, mostStep)
	return effort{
		members: min(poolWork/(n*n), mostMembers), step: step,
		polishStep: step * clamp(polishWork/(n*n), leastPolish, mostPolish),
	}
}

// poolSize shrinks to one order as the budget runs out, so the end goes to the best.
func (e effort) poolSize(start, spent float64) int {
	left := clamp((1-spent)/(1-start+instant), 0, 1)
	return 1 + int(e.members*left)
}

// evolve improves the pool until the run is done.
func (w *worker) evolve() {
	e, start := effortFor(w.run.Instance.Jobs()), w.run.Spent()
	for !w.run.Done() {
		size := e.poolSize(start, w.run.Spent())
		w.pool.add(w.improve(w.pick(size, e.step), e), size)
	}
}

// pick returns the order to improve next: one between two members, a member, or
// a random one where no race has filled the pool.
func (w *worker) pick(size int, share float64) flowshop.Solution {
	const relinkRate, rounds = 0.5, 200
	member, other := w.pool.draw(size, w.random)
	switch {
	case !slices.Equal(member.Order, other.Order) && w.random.Unit() < relinkRate:
		return w.polish(halfway(member.Order, other.Order, w.random), rounds, w.run.Spent()+share)
	case w.beams == nil && w.pool.size() < size:
		return w.polish(perm.Random(len(member.Order), w.random), rounds, w.run.Spent()+share)
	}
	return member
}

// improve lets beams and iterated greedy take turns.
func (w *worker) improve(current flowshop.Solution, e effort) flowshop.Solution {
	const turns = 3
	for i := 0; i < turns && !w.run.Done(); i++ {
		if w.beams != nil {
			current = w.rebuild(current, e.step)
		}
		current = w.polish(current.Order, 0, w.run.Spent()+e.polishStep)
	}
	return current
}

// halfway walks from one order half the way to another, by shifting jobs to their places in it.
func halfway(from, to []int, random *rng.Source) []int {
	const mostChecks = 64 // measuring costs more than shifting
	order, ruler := slices.Clone(from), perm.NewRuler(perm.Precedence, to)
	half, stride := ruler.To(order)/2, 1+len(order)/mostChecks
	for i, position := range perm.Random(len(order), random) {
		if i%stride == 0 && ruler.To(order) <= half {
			break
		}
		perm.Move{From: slices.Index(order, to[position]), To: position}.Apply(order)
	}
	return order
}
