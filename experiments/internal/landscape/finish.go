package landscape

import (
	"math"
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Finish measures a sample.
func Finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	s, err := loadSample(c, parts)
	if err != nil {
		return nil, err
	}
	refs, err := findReferences(c, parts, s)
	if err != nil {
		return nil, err
	}
	distance := c.Search().Distance
	meand := analysis.MeanDistances(work, s.orders, distance, c.Random("anchors", 0))
	prec, targets := analysis.Nearest(work, s.orders, refs.orders, perm.Precedence)
	bestd := prec
	if distance != perm.Precedence {
		bestd, _ = analysis.Nearest(work, s.orders, refs.orders, distance)
	}
	walks := c.Random("walks", 0).Subset(len(s.values), c.Int("ds_limit"))
	steps, err := walkToReferences(work, c, s.orders, refs.orders, walks, targets)
	if err != nil || work.Stopped() {
		return nil, err
	}
	projection := analysis.NewProjection(s.orders, distance, c.Random("landmarks", 0))

	x, y := projection.Place(work, s.orders)
	objfn := make([]float64, len(s.values))
	var order []int
	for _, i := range s.bestFirst() {
		if order, objfn[i] = s.orders.At(i, order), float64(s.values[i]-refs.value); work.Stopped() {
			return nil, nil
		}
		work.Add(Optima, tables.Row{
			"permutation": kind.Permutation(order), "value": s.values[i], "objfn": s.values[i] - refs.value, "hits": s.hits[i],
			"meand": meand[i], "bestd": bestd[i], "d_pre": prec[i],
			"d_s": kind.Nullable(steps[i], steps[i] >= 0), "map_x": x[i], "map_y": y[i],
		})
	}
	x, y = projection.Place(work, refs.orders)
	for i := range x {
		work.Add(References, tables.Row{"permutation": kind.Permutation(refs.orders.At(i, nil)),
			"value": refs.value, "map_x": x[i], "map_y": y[i]})
	}

	summary := summary{notes: refs.notes, row: tables.Row{
		"distinct": len(s.values), "reference_value": refs.value,
		"reference_kind": refs.kind, "reference_count": refs.orders.Len(),
		"mean_objfn": stats.Mean(objfn), "mean_meand": stats.Mean(meand),
		"map_share": projection.Explained, "ds_walks": len(walks),
		"random_meand":     analysis.RandomDistance(distance, c.Instance.Jobs(), c.Random("yardstick", 0)),
		"estimated_optima": kind.Nullable(analysis.Richness(s.hits)),
	}}
	summary.correlate(c, meand, kind.Floats(bestd), objfn)
	summary.relateSteps(prec, steps)
	summary.judge()
	summary.row["note"] = kind.Nullable(strings.Join(summary.notes, "; "), len(summary.notes) > 0)
	return summary.row, nil
}

// walkToReferences returns d_s, or -1 where there was no walk or it did not arrive.
func walkToReferences(work *kind.Work, c *kind.Case, orders, references *perm.Set, walks, targets []int) ([]int, error) {
	steps := make([]int, orders.Len())
	for i := range steps {
		steps[i] = -1
	}
	return steps, work.Share(len(walks), func() (func(int), error) {
		walker, err := search.NewWalker(c.Instance.Instance, c.Objective(), c.Search().Neighborhood)
		if err != nil {
			return nil, err
		}
		stepper := analysis.NewStepper(walker)
		return func(walk int) {
			i := walks[walk]
			if count, arrived := stepper.Steps(work, orders.At(i, nil), references.At(targets[i], nil)); arrived {
				steps[i] = count
			}
		}, nil
	})
}

func defined(value float64) bool { return !math.IsNaN(value) }
