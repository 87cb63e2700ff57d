package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// evolve improves the pool until the run is done. The pool shrinks to one order
// as the budget runs out, so the end goes to the best.
func (w *worker) evolve() {
	n, start := float64(w.run.Instance.Jobs()), w.run.Spent()
	members, step := min(30_000/(n*n), 12), min(max(n/10_000, 0.004), 0.015)
	for !w.run.Done() {
		size := 1 + int(members*min(max((1-w.run.Spent())/(1-start+1e-9), 0), 1))
		current, other := w.pool.draw(size, w.random)
		if !slices.Equal(current.Order, other.Order) && w.random.Unit() < 0.5 {
			current = w.polish(halfway(current.Order, other.Order, w.random), 200, w.run.Spent()+step)
		} else if w.beams == nil && w.pool.size() < size {
			current = w.polish(perm.Random(len(current.Order), w.random), 200, w.run.Spent()+step)
		}
		for i := 0; i < 3 && !w.run.Done(); i++ {
			if w.beams != nil {
				current = w.rebuild(current, step)
			}
			current = w.polish(current.Order, 0, w.run.Spent()+step*min(max(5000/(n*n), 0.2), 2))
		}
		w.pool.add(current, size)
	}
}

// halfway walks from one order half the way to another, by shifting jobs to their places in it.
func halfway(from, to []int, random *rng.Source) []int {
	order, ruler := slices.Clone(from), perm.NewRuler(perm.Precedence, to)
	half := ruler.To(order) / 2
	for i, position := range perm.Random(len(order), random) {
		if i%(1+len(order)/64) == 0 && ruler.To(order) <= half {
			break
		}
		perm.Move{From: slices.Index(order, to[position]), To: position}.Apply(order)
	}
	return order
}

// rebuild frees a random stretch of an order and fills it by a beam, within about a share of the budget.
func (w *worker) rebuild(current flowshop.Solution, share float64) flowshop.Solution {
	n := len(current.Order)
	length := max(int(float64(n)*0.4*math.Pow(0.95/0.4, w.random.Unit())), 1)
	first := min(max(w.random.Below(n)-length/2, 0), n-length)

	g := slices.MaxFunc(w.guides, func(a, b *guide) int {
		return cmp.Compare((a.wins+0.5)/(a.tries+1), (b.wins+0.5)/(b.tries+1))
	})
	if w.random.Unit() < 0.2 {
		g = w.guides[w.random.Below(len(w.guides))]
	}
	pass := g.pass(share / w.widthCost * float64(n*(n+64)) / float64(length*(length+64)))
	// A slightly worse order is accepted too, as in iterated greedy.
	allowance := -greedy.Defaults(w.run.Instance, flowshop.Makespan).Temperature * math.Log(1-w.random.Unit())
	pass.Front = current.Order[:first]
	pass.Back = current.Order[first+length:]
	pass.Limit = current.Value + 1 + int(allowance)
	found := w.beams.Search(pass)
	g.tries++
	if found.Order == nil {
		return current
	}
	g.wins += 0.3
	if found.Value < current.Value {
		g.wins += 0.7
	}
	return found
}
