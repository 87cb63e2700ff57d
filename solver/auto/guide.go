package auto

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// guide is a way to rank beam nodes, with its record on this instance.
type guide struct {
	rule
	value       float64 // in the race: its makespans, the latest weighing most
	tries, wins float64 // in rebuilding
}

type rule struct {
	kind          beam.Guide
	weight, delay float64
}

// No rule suits all instances, even of one size: a bottleneck machine calls for a small weight.
var rules = []rule{
	{beam.Forecast, 1, 0}, {beam.Forecast, 0.6, 0}, {beam.Forecast, 1.5, 0}, {beam.Forecast, 0.3, 0}, {beam.Forecast, 0.12, 0},
	{beam.Blend, 0, 0}, {beam.Blend, 0.004, 0.5}, {beam.Blend, 0.01, 0.5}, {beam.Blend, 0.02, 0.5}, {beam.Blend, 0.04, 0.5},
}

// deal returns all the guides of one of so many workers, and the field of them that it races.
func deal(index, workers int) (guides, field []*guide) {
	// More workers than guides try the weights between them, which about double.
	lap, laps := index/len(rules), workers/len(rules)+1
	between := math.Exp2(float64(lap) / float64(laps))
	for i, r := range rules {
		r.weight *= between
		guides = append(guides, &guide{rule: r})
		if i%workers == index%len(rules) {
			field = append(field, guides[i])
		}
	}
	return guides, field
}

func (g *guide) pass(width float64) beam.Pass {
	const widest = 1e9 // beyond any memory, and safe to convert
	return beam.Pass{Guide: g.kind, Weight: g.weight, Delay: g.delay, Width: int(clamp(width, 1, widest))}
}

// score notes a makespan in the race.
func (g *guide) score(makespan int) {
	const fading = 0.3
	g.value = fading*g.value + float64(makespan)
}

// credit notes what a rebuild of current found. A better order is a whole win.
func (g *guide) credit(found, current flowshop.Solution) {
	const forAnOrder, forABetterOne = 0.3, 0.7
	g.tries++
	if found.Order == nil {
		return
	}
	g.wins += forAnOrder
	if found.Value < current.Value {
		g.wins += forABetterOne
	}
}

// winRate starts from half a win in one try, so that an untried guide gets its turn.
func (g *guide) winRate() float64 { return (g.wins + 0.5) / (g.tries + 1) }
