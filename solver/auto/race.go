package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/beam"
)

// stages divide the race's budget among the best few guides. With slack a pass
// prunes less than it could, so that a losing guide still shows by how much it loses.
var stages = []struct {
	guides       int
	share, slack float64
}{
	{guides: len(rules), share: 0.1, slack: 0.025},
	{guides: 4, share: 0.15, slack: 0.003},
	{guides: 2, share: 0.2, slack: 0.0015},
	{guides: 1, share: 0.55},
}

// race gives ever wider passes to ever fewer guides. The workers divide the guides among them.
func (w *worker) race(index, workers, memory int) {
	w.beams = beam.NewSearcher(w.run, memory)
	var field []*guide
	w.guides, field = deal(index, workers)
	w.measureWidthCost()
	share := raceShare(w.widthCost) * (1 - w.run.Spent())
	for _, stage := range stages {
		field = field[:min(len(field), stage.guides)]
		for _, g := range field {
			w.try(g, share*stage.share/float64(len(field)), stage.slack)
		}
		slices.SortStableFunc(field, func(a, b *guide) int { return cmp.Compare(a.value, b.value) })
	}
}

// measureWidthCost times a narrow pass, with enough slack to reach the leaves.
func (w *worker) measureWidthCost() {
	const width, weight, slack, mostShare = 8, 1, 0.05, 0.1
	start := w.run.Spent()
	w.beams.Search(beam.Pass{
		Guide: beam.Forecast, Weight: weight, Width: width, Limit: loosened(w.run.Value(), slack), Until: start + mostShare,
	})
	w.widthCost = w.costSince(start, width)
}

func (w *worker) costSince(start float64, width int) float64 {
	return max(w.run.Spent()-start, instant) / float64(width)
}

// raceShare is what the race takes of the budget that is left. Where that allows
// only a narrow beam, one wide pass beats improving a narrower one's result.
// Where it allows a very wide one, the opposite holds.
func raceShare(widthCost float64) float64 {
	const narrow, most = 4000, 0.93
	return min(math.Sqrt(narrow*widthCost), most)
}

func loosened(value int, slack float64) int { return value + int(float64(value)*slack) }

// try makes one pass within a share of the budget, and adds its order to the pool.
func (w *worker) try(g *guide, share, slack float64) {
	const (
		overrun       = 1.1 // of its share, before the pass is narrowed
		polishRounds  = 20
		passPerPolish = 20 // the ratio of their shares
	)
	if w.run.Done() {
		return
	}
	start, pass := w.run.Spent(), g.pass(share/w.widthCost)
	pass.Limit = loosened(w.run.Value(), slack)
	pass.Until = start + overrun*share
	found := w.beams.Search(pass)
	if found.Order == nil {
		g.score(pass.Limit)
		return
	}
	g.score(found.Value)
	latestCost := w.costSince(start, min(pass.Width, w.beams.MaxWidth()))
	w.widthCost = (w.widthCost + latestCost) / 2
	polished := w.polish(found.Order, polishRounds, w.run.Spent()+share/passPerPolish)
	w.pool.add(polished, math.MaxInt)
}
