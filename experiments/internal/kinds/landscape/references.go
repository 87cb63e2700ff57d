package landscape

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// How much is known of the references, as reference_kind has it.
const (
	complete  = "complete"
	optimal   = "optimal"
	bestKnown = "best-known"
	bestFound = "best-found"
)

// references are the best orders known to a case.
type references struct {
	orders *perm.Set
	value  int
	kind   string
	notes  []string
}

// findReferences takes the best of the sample and of the user's file or the solvers.
func findReferences(c *kind.Case, parts kind.Parts, s *sample) (references, error) {
	outside, err := loadOffer(c, parts)
	if err != nil {
		return references{}, err
	}
	r := references{orders: perm.NewSet(c.Instance.Jobs()), value: slices.Min(slices.Concat(s.values, outside.values))}
	// The sample's come first: under the cap, they are spread more evenly than the start of an enumeration.
	allOfSample := r.take(s, maxReferences.Of(c))
	allOfOutside := r.take(outside.sample, maxReferences.Of(c))
	if outside.capped || !allOfSample || !allOfOutside {
		r.note("more orders than max_references have the reference value, so BESTD may be too large")
	}
	worse := slices.DeleteFunc(slices.Clone(outside.values), func(value int) bool { return value == r.value })
	if len(worse) > 0 && own.Reference.IsSet(c) {
		r.note("%s in the reference file did not reach %s and went unused", text.Count(len(worse), "order"), c.Instance.Unit.Format(r.value))
	}
	r.classify(c, outside)
	return r, nil
}

func (r *references) note(format string, arguments ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, arguments...))
}

// take adds a sample's orders of the reference value, and reports whether there was room for all.
func (r *references) take(s *sample, most int) (all bool) {
	for i, value := range s.values {
		if value != r.value {
			continue
		}
		order := s.orders.At(i, nil)
		if _, kept := r.orders.Find(order); !kept && r.orders.Len() == most {
			return false
		}
		r.orders.Add(order)
	}
	return true
}

// classify is the only place where a published value is read, and only to name what was found.
func (r *references) classify(c *kind.Case, outside offer) {
	best, proven := c.Instance.Known.Best(c.Objective())
	r.kind = bestFound
	switch {
	case outside.complete:
		r.kind = complete
	case r.value == outside.bound, r.value == best && proven:
		r.kind = optimal
	case r.value == best:
		r.kind = bestKnown
	case r.value < best:
		r.note("the references are below the table's best known value, %s", c.Instance.Unit.Format(best))
	case best > 0:
		r.note("the references are %s above the best known value; raise reference_effort or supply them", c.Instance.Unit.Format(r.value-best))
	}
}
