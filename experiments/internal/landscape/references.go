package landscape

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

var solved = tables.Schema{Name: "solved", Fields: []tables.Field{
	kind.PermutationField, tables.IntField("bound", ""), tables.BoolField("complete", ""), tables.BoolField("capped", ""),
}}

const keptOfIncomplete = 100

// referenceTask solves the instance, then tries to list all its optima. Its
// effort is counted and not timed, and no seed enters it, so all cases of an
// instance share it and it gives the same answer everywhere.
func referenceTask(c *kind.Case) kind.Task {
	instance, effort, most := c.Instance.Instance, c.Float("reference_effort"), c.Int("max_references")
	n, m := float64(instance.Jobs()), float64(instance.Machines())
	cells := effort * min(2e4*n*n*n, 1e10) // at about 3 cells a nanosecond
	nodes := int(effort*4e8/(m*max(n, 20))) + 1
	return kind.Task{
		Key:  kind.NewKey("references", c.Instance.Digest, c.Objective(), effort, most),
		Cost: cells/3e9 + 0.1*effort*min(1, math.Pow(n/16, 8)),
		Run: func(work *kind.Work) error {
			ctx, cancel := context.WithCancel(work)
			defer cancel()
			run := solver.NewRun(ctx, instance, c.Objective())
			run.MaxEvaluations = int(cells/m) + 1
			auto.Solve(run, auto.Config{SkipExact: true}, rng.New(1))
			result := exact.Result{Optima: [][]int{run.Best().Order}}
			if c.Objective() == flowshop.Makespan {
				var err error
				result, err = exact.Solve(run,
					exact.Config{Workers: work.Threads, MaxNodes: nodes, MaxOptima: most, Stop: work.Stopped})
				if err != nil {
					return err
				}
			}
			// The start of an unfinished enumeration is one corner of the optima, and a few orders stand for it.
			step, capped := 1, !result.Complete && len(result.Optima) == most
			if !result.Complete {
				step = (len(result.Optima)-1)/keptOfIncomplete + 1
			}
			for i := 0; i < len(result.Optima); i += step {
				work.Add(solved, tables.Row{"permutation": kind.Permutation(result.Optima[i]),
					"bound": run.Bound(), "complete": result.Complete, "capped": capped})
			}
			return nil
		},
	}
}

// references are the best orders known to a case.
type references struct {
	orders *perm.Set
	value  int
	kind   string
	notes  []string
}

// findReferences takes the best of the sample and of the user's file or the solvers.
func findReferences(c *kind.Case, parts kind.Parts, s *sample) (references, error) {
	offered := perm.NewSet(c.Instance.Jobs())
	bound := c.Instance.LowerBound(c.Objective())
	complete := false
	capped := false
	err := parts(solved.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			offered.Add(kind.Order(batch.List(i, "permutation")))
			bound = batch.Int(i, "bound")
			complete = batch.Cell(i, "complete") == true
			capped = batch.Cell(i, "capped") == true
		}
	})
	outside := evaluated(c, offered, nil)
	if path := c.File("reference").Path; path != "" && err == nil {
		outside, err = readSample(c, path)
	}
	if err != nil {
		return references{}, err
	}
	r := references{orders: perm.NewSet(c.Instance.Jobs()), value: slices.Min(slices.Concat(s.values, outside.values))}
	// The sample's come first: under the cap, they are spread more evenly than the start of an enumeration.
	for _, source := range []*sample{s, outside} {
		for i, value := range source.values {
			if value != r.value {
				continue
			}
			order := source.orders.At(i, nil)
			if r.orders.Len() < c.Int("max_references") {
				r.orders.Add(order)
			} else if _, kept := r.orders.Find(order); !kept {
				capped = true
			}
		}
	}
	if capped {
		r.notes = append(r.notes, "more orders than max_references have the reference value, so BESTD may be too large")
	}
	if worse := len(slices.DeleteFunc(slices.Clone(outside.values), func(value int) bool {
		return value == r.value
	})); worse > 0 && c.Settings["reference"] != nil {
		r.notes = append(r.notes, fmt.Sprintf("%s in the reference file did not reach %d and went unused",
			text.Count(worse, "order"), r.value))
	}
	r.classify(c, bound, complete)
	return r, nil
}

// classify is the only place where a published value is read, and only to name what was found.
func (r *references) classify(c *kind.Case, bound int, complete bool) {
	switch best, proven := c.Instance.Known.Best(c.Objective()); {
	case complete:
		r.kind = "complete"
	case r.value == bound, r.value == best && proven:
		r.kind = "optimal"
	case r.value == best:
		r.kind = "best-known"
	default:
		r.kind = "best-found"
		if r.value < best {
			r.notes = append(r.notes, fmt.Sprintf("the references are below the table's best known value, %d", best))
		} else if best > 0 {
			r.notes = append(r.notes,
				fmt.Sprintf("the references are %d above the best known value; raise reference_effort or supply them",
					r.value-best))
		}
	}
}
