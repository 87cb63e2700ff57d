package landscape

import (
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// steps is d_s for each optimum, from so many walks.
type steps struct {
	counts []int
	walks  int
}

// noArrival is the count where there was no walk, or it did not arrive.
const noArrival = -1

func walkToReferences(work *kind.Work, c *kind.Case, orders, references *perm.Set, targets []int) (steps, error) {
	starts := c.Random("walks", 0).Subset(orders.Len(), walkLimit.Of(c))
	s := steps{slices.Repeat([]int{noArrival}, orders.Len()), len(starts)}
	return s, work.Share(len(starts), func() (func(int), error) {
		walker, err := c.Walker()
		if err != nil {
			return nil, err
		}
		stepper := analysis.NewStepper(walker)
		return func(walk int) {
			i := starts[walk]
			if count, arrived := stepper.Steps(work, orders.At(i, nil), references.At(targets[i], nil)); arrived {
				s.counts[i] = count
			}
		}, nil
	})
}

func (s *summary) relateSteps(c *kind.Case, prec []int, steps steps) {
	var x, y []float64
	moved := 0
	for i, count := range steps.counts {
		if count > 0 {
			moved++
		}
		if count != noArrival {
			x = append(x, float64(prec[i]))
			y = append(y, float64(count))
		}
	}
	arrived, r := len(x), stats.Pearson(x, y)
	// A walk from a reference has no length by either measure, which would make r high on its own.
	if moved < stats.MinResampled || 2*moved < arrived {
		r = math.NaN()
	}
	s.set(walksColumn.Is(steps.walks), arrivedColumn.Is(arrived), StepsCorrelation.Is(r))
	stuck := stuckWords(kind.Neighborhood.Of(c), arrived, steps.walks)
	switch mostAreStuck := 2*arrived < steps.walks; {
	case mostAreStuck && defined(r):
		s.note("r_ds describes the easier walks: %s", stuck)
	case mostAreStuck:
		s.note("no r_ds: %s", stuck)
	case !defined(r) && steps.walks >= 3:
		s.note("no r_ds: of %s that arrived, %d moved; it takes %d that vary in length, and half of all",
			text.Count(arrived, "walk"), moved, stats.MinResampled)
	}
}

// stuckWords says why walks did not arrive. Only block moves can fail: the other
// neighbourhoods hold every exchange of adjacent jobs, of which one always leads nearer.
func stuckWords(neighborhood search.Neighborhood, arrived, walks int) string {
	return fmt.Sprintf("%d of %s arrived, because %s moves follow the critical path and need not offer one that leads nearer; "+
		"with --neighborhood insert every walk arrives", arrived, text.Count(walks, "walk"), neighborhood)
}
