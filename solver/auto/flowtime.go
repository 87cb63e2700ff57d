package auto

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/beam"
)

// sweep gives a budget for the flowtime to one wide beam. On generated instances that beat several
// narrower ones, beams that rebuild the end of an order, and any share for iterated greedy.
// Where memory caps the width, time is left for evolve.
func (w *worker) sweep(index, memory int) {
	const share, weightStep = 0.97, 0.1
	beams := beam.NewFlowSearcher(w.run, memory)
	// The workers' weights are 1, 1.1, 0.9, 1.2 and so on, in proportion.
	steps := float64((index + 1) / 2 * (2*(index%2) - 1))
	beams.Search(beam.FlowPass{Width: 1})
	found := beams.Search(beam.FlowPass{Weight: math.Pow(1+weightStep, steps), Width: beams.MaxWidth(), Until: share})
	if found.Order != nil {
		w.pool.add(found, math.MaxInt)
	}
}
