// Package reference finds the best orders of an instance, against which a sample is
// measured, and says how much is known of them.
package reference

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Effort is that of Tasks.
var Effort = kind.Parameter[float64]{
	Traits: kind.Traits{
		Name: "reference_effort", Topic: kind.OfReferences, Help: "multiplies the fixed effort of finding and enumerating the references",
		Max: 1e6, AfterRuns: true, Applies: func(s kind.Settings) bool { return !own.Reference.IsSet(s) },
	},
	Default: 1,
}

// The columns of a summary.
var (
	Value = column.Int("reference_value", "the value of the references: the best orders known")
	Kind  = column.Text("reference_kind", "complete (all optima, by enumeration), optimal (some of them), best-known or best-found")
	Share = column.Float("reference_share", "the share of the runs that reach the references' value")
)

// How much is known of the references, as Kind has it.
const (
	Complete  = "complete"
	Optimal   = "optimal"
	BestKnown = "best-known"
	BestFound = "best-found"
)

// Candidates are the orders from outside a sample that may serve as references.
type Candidates struct {
	Orders *perm.Set
	Values []int
	// Capped says that there are more optima than were listed.
	Capped bool

	bound    int
	complete bool
}

// Load takes the user's file, or else what the solvers found.
func Load(c *kind.Case, parts kind.Parts) (found Candidates, err error) {
	found = Candidates{Orders: perm.NewSet(c.Instance.Jobs()), bound: c.Instance.LowerBound(c.Objective())}
	if own.Reference.IsSet(c) {
		read, err := own.ReadGroup(own.Reference.Of(c), c.Instance, c.Settings)
		for i := 0; err == nil && i < read.Orders.Len(); i++ {
			found.add(c, read.Orders.At(i, nil))
		}
		return found, err
	}
	err = parts(solved, func(batch *tables.Table) {
		for i := range batch.Len() {
			found.add(c, kind.OrderAt(batch, i))
			found.bound = boundColumn.At(batch, i)
			found.complete = completeColumn.At(batch, i)
			found.Capped = cappedColumn.At(batch, i)
		}
	})
	return found, err
}

func (found *Candidates) add(c *kind.Case, order []int) {
	if _, isNew := found.Orders.Add(order); isNew {
		found.Values = append(found.Values, c.Instance.Value(c.Objective(), order))
	}
}

// Standard is the best value at hand, with how much is known of it.
type Standard struct {
	Value int
	Kind  string
	// Notes say how it differs from the published value, or from the user's file.
	Notes []string
}

// With takes a sample's best value into account. It is the only place where a published value is read, and only to name what was found.
func (found Candidates) With(c *kind.Case, sampled int) Standard {
	s := Standard{Value: slices.Min(append([]int{sampled}, found.Values...)), Kind: BestFound}
	best, proven := c.Instance.Known.Best(c.Objective())
	unit := c.Instance.Unit
	switch {
	case found.complete:
		s.Kind = Complete
	case s.Value == found.bound, s.Value == best && proven:
		s.Kind = Optimal
	case s.Value == best:
		s.Kind = BestKnown
	case s.Value < best:
		s.Notes = []string{"the references are below the table's best known value, " + unit.Format(best)}
	case best > 0:
		s.Notes = []string{fmt.Sprintf("the references are %s above the best known value; raise reference_effort or supply them", unit.Format(s.Value-best))}
	}
	worse := slices.DeleteFunc(slices.Clone(found.Values), func(value int) bool { return value == s.Value })
	if len(worse) > 0 && own.Reference.IsSet(c) {
		s.Notes = append(s.Notes, fmt.Sprintf("%s in the reference file did not reach %s and went unused", text.Count(len(worse), "order"), unit.Format(s.Value)))
	}
	return s
}

// Name never calls the value optimal unless it is.
func (s Standard) Name() string {
	return map[string]string{Complete: "the optimum", Optimal: "the optimum", BestKnown: "the best known", BestFound: "the best found"}[s.Kind]
}

// Reached says how many of some runs reach the value.
func (s Standard) Reached(c *kind.Case, reached, runs int) string {
	name := s.Name() + ", " + c.Instance.Unit.Format(s.Value)
	switch reached {
	case 0:
		return fmt.Sprintf("No run of %d reaches %s.", runs, name)
	case 1:
		return fmt.Sprintf("1 run of %d reaches %s.", runs, name)
	}
	return fmt.Sprintf("%d runs of %d (%s) reach %s.", reached, runs, Percent(float64(reached)/float64(runs)), name)
}

// Percent rounds no share to 0% or to 100% that is not that.
func Percent(share float64) string {
	const least = 0.005
	switch {
	case 0 < share && share <= least:
		return "under 1%"
	case 1-least <= share && share < 1:
		return "over 99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}
