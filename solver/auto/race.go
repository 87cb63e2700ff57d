package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/beam"
)

// guide is a way to rank beam nodes, with its record on this instance.
type guide struct {
	weight, delay float64
	value         float64 // in the race: its makespans, the latest weighing most
	tries, wins   float64 // in rebuilding
}

// No weight suits all instances, even of one size: a bottleneck machine calls for a small one.
var blends = [][2]float64{{0, 0}, {0.004, 0.5}, {0.01, 0.5}, {0.02, 0.5}, {0.04, 0.5},
	{0.08, 0.5}, {0.02, 0}, {0.04, 0}, {0.08, 0}, {0.16, 0}}

func (g *guide) pass(width float64) beam.Pass {
	return beam.Pass{Guide: beam.Blend, Weight: g.weight, Delay: g.delay, Width: int(min(max(width, 1), 1e9))}
}

// race gives ever wider passes to ever fewer guides. The workers divide the guides among them.
func (w *worker) race(index, workers, memory int) {
	run := w.run
	w.beams = beam.NewSearcher(run, memory)
	var field []*guide
	for i, blend := range blends {
		// More workers than guides try the weights between them.
		between := math.Exp2(float64(index/len(blends)) / float64(workers/len(blends)+1))
		w.guides = append(w.guides, &guide{weight: blend[0] * between, delay: blend[1]})
		if i%workers == index%len(blends) {
			field = append(field, w.guides[i])
		}
	}
	const trialWidth = 8
	start := run.Spent()
	w.beams.Search(beam.Pass{Guide: beam.Blend, Weight: 0.02, Width: trialWidth,
		Limit: loosened(run.Value(), 0.05), Until: start + 0.1})
	w.widthCost = max(run.Spent()-start, 1e-9) / trialWidth

	// Where the budget allows only a narrow beam, one wide pass beats improving
	// a narrower one's result. Where it allows a very wide one, the opposite holds.
	share := min(math.Sqrt(4000*w.widthCost), 0.93) * (1 - run.Spent())
	stages := []struct {
		guides       int
		share, slack float64
	}{{len(blends), 0.1, 0.025}, {4, 0.15, 0.003}, {2, 0.2, 0.0015}, {1, 0.55, 0}}
	for _, stage := range stages {
		field = field[:min(len(field), stage.guides)]
		for _, g := range field {
			w.try(g, share*stage.share/float64(len(field)), stage.slack)
		}
		slices.SortStableFunc(field, func(a, b *guide) int { return cmp.Compare(a.value, b.value) })
	}
}

func loosened(value int, slack float64) int { return value + int(float64(value)*slack) }

// try makes one pass within a share of the budget. With slack it prunes less
// than it could, so that a losing guide still shows by how much it loses.
func (w *worker) try(g *guide, share, slack float64) {
	if w.run.Done() {
		return
	}
	start, pass := w.run.Spent(), g.pass(share/w.widthCost)
	pass.Limit, pass.Until = loosened(w.run.Value(), slack), start+1.1*share
	found := w.beams.Search(pass)
	if found.Order == nil {
		g.value = 0.3*g.value + float64(pass.Limit)
		return
	}
	g.value = 0.3*g.value + float64(found.Value)
	w.widthCost = (w.widthCost + max(w.run.Spent()-start, 1e-9)/float64(min(pass.Width, w.beams.MaxWidth()))) / 2
	w.pool.add(w.polish(found.Order, 20, w.run.Spent()+share/20), math.MaxInt)
}
