package auto

import (
	"cmp"
	"slices"
	"sync"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// pool is the good orders that the workers share, best first, and no two alike.
type pool struct {
	mutex   sync.Mutex
	members []flowshop.Solution
}

// add lets an order replace the members near it, unless one of them is better.
func (p *pool) add(s flowshop.Solution, capacity int) {
	n := len(s.Order)
	near := n * n / 40 // a tenth of the distance between random orders
	ruler := perm.NewRuler(perm.Precedence, s.Order)
	isNear := func(member flowshop.Solution) bool { return ruler.To(member.Order) <= near }
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if slices.ContainsFunc(p.members, func(member flowshop.Solution) bool { return member.Value < s.Value && isNear(member) }) {
		return
	}
	p.members = slices.Insert(slices.DeleteFunc(p.members, isNear), 0, s)
	slices.SortStableFunc(p.members, func(a, b flowshop.Solution) int { return cmp.Compare(a.Value, b.Value) })
	p.members = p.members[:min(len(p.members), capacity)]
}

// draw returns two of the best few members, perhaps the same one twice.
func (p *pool) draw(best int, random *rng.Source) (a, b flowshop.Solution) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	best = min(best, len(p.members))
	return p.members[random.Below(best)], p.members[random.Below(best)]
}

func (p *pool) size() int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return len(p.members)
}
