package landscape

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// references are the best orders known to a case.
type references struct {
	reference.Standard
	orders *perm.Set
}

// findReferences takes the best of the sample and of the user's file or the solvers.
func findReferences(c *kind.Case, parts kind.Parts, s *sample) (references, error) {
	outside, err := reference.Load(c, parts)
	if err != nil {
		return references{}, err
	}
	r := references{Standard: outside.With(c, slices.Min(s.values)), orders: perm.NewSet(c.Instance.Jobs())}
	// The sample's come first: under the cap, they are spread more evenly than the start of an enumeration.
	allOfSample := r.take(s.orders, s.values, maxReferences.Of(c))
	allOfOutside := r.take(outside.Orders, outside.Values, maxReferences.Of(c))
	if outside.Capped || !allOfSample || !allOfOutside {
		r.Notes = append(r.Notes, "more orders than max_references have the reference value, so BESTD may be too large")
	}
	return r, nil
}

// take adds the orders of the reference value, and reports whether there was room for all.
func (r *references) take(orders *perm.Set, values []int, most int) (all bool) {
	for i, value := range values {
		if value != r.Value {
			continue
		}
		order := orders.At(i, nil)
		if _, kept := r.orders.Find(order); !kept && r.orders.Len() == most {
			return false
		}
		r.orders.Add(order)
	}
	return true
}

// outlyingness is the share of the optima that have a lower MEAND than the most central reference.
func (r references) outlyingness(work *kind.Work, c *kind.Case, e *valley.Evidence) float64 {
	ofReferences := analysis.MeanDistancesFrom(work, r.orders, e.Orders, e.Distance, c.Random("anchors", 0))
	central, lower := slices.Min(ofReferences), 0
	for _, own := range e.MEAND {
		if own < central {
			lower++
		}
	}
	return float64(lower) / float64(len(e.MEAND))
}
