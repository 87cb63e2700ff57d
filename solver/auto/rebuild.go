package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// rebuild frees a random stretch of an order and fills it by a beam, within about a share of the budget.
func (w *worker) rebuild(current flowshop.Solution, share float64) flowshop.Solution {
	g, pass := w.planRebuild(current, share)
	found := w.beams.Search(pass)
	g.credit(found, current)
	if found.Order == nil {
		return current
	}
	return found
}

func (w *worker) planRebuild(current flowshop.Solution, share float64) (*guide, beam.Pass) {
	n := len(current.Order)
	first, length := drawStretch(n, w.random)
	g := drawGuide(w.guides, w.random)
	fullWidth := share / w.widthCost
	pass := g.pass(fullWidth * passWork(n) / passWork(length))
	pass.Front = current.Order[:first]
	pass.Back = current.Order[first+length:]
	// A slightly worse order is accepted too, with the same chance as in iterated greedy.
	temperature := greedy.Defaults(w.run.Instance, w.run.Objective).Temperature
	allowance := -temperature * math.Log(1-w.random.Unit())
	pass.Limit = current.Value + 1 + int(allowance)
	return g, pass
}

// passWork is in proportion to the time of a pass over so many jobs, at any one width.
func passWork(jobs int) float64 {
	const overhead = 32 // of a node, in children; on average it has jobs/2 of them
	return float64(jobs * (jobs + 2*overhead))
}

// drawStretch draws the length on a logarithmic scale, and the middle uniformly.
func drawStretch(jobs int, random *rng.Source) (first, length int) {
	const shortest, longest = 0.4, 0.95 // shares of the order
	growth := math.Pow(longest/shortest, random.Unit())
	length = max(int(float64(jobs)*shortest*growth), 1)
	middle := random.Below(jobs)
	return clamp(middle-length/2, 0, jobs-length), length
}

// drawGuide mostly takes the guide with the best record.
func drawGuide(guides []*guide, random *rng.Source) *guide {
	const exploration = 0.2
	if random.Unit() < exploration {
		return guides[random.Below(len(guides))]
	}
	return slices.MaxFunc(guides, func(a, b *guide) int { return cmp.Compare(a.winRate(), b.winRate()) })
}
