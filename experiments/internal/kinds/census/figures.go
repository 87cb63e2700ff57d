package census

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const mostCases, mostMarkers = 12, 3000

// drawnCase is what the figures read of one case.
type drawnCase struct {
	*kind.Results
	row                                 int
	plateaus, barriers, density, optima *tables.Table
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(mostCases)
	plateaus, errPlateaus := r.Rows(plateausTable, rows, nil, kind.ValueColumn, exitColumn, basinColumn)
	barriers, errBarriers := r.Rows(barriersTable, rows, nil, plateauColumn, kind.ValueColumn, joinsColumn, saddleColumn)
	density, errDensity := r.Rows(densityTable, rows, nil, lowColumn, ordersColumn, localColumn)
	optima, errOptima := r.Rows(optimaTable, rows, nil, objfnColumn, meandColumn)
	if err := cmp.Or(errPlateaus, errBarriers, errDensity, errOptima); err != nil {
		return d, err
	}
	var cases []drawnCase
	for i, row := range rows {
		cases = append(cases, drawnCase{r, row, plateaus[i], barriers[i], density[i], optima[i]})
	}
	const columns, perPage = 2, 6
	gallery := d.Of(r, rows)
	gallery.AddSideBySide("basins", "Each marker is a plateau of local optima, with the number of orders whose steepest descent ends on it.",
		columns, perPage, group.Map(cases, drawnCase.basins))
	gallery.AddPages("barriers", "Each line rises from a plateau without an exit to the least value at which a path leads from it to a better one.",
		1, 3, group.Map(cases, drawnCase.tree))
	gallery.AddSideBySide("density", "How many orders and how many local optima have a value in each short range.", columns, perPage, group.Map(cases, drawnCase.counts))
	gallery.AddSideBySide("valley", "Each dot is a local optimum: its distance from the optimal value, against its mean distance to all the others.",
		columns, perPage, group.Map(cases, drawnCase.valley))
	return d, nil
}

func (c drawnCase) unit() instances.Unit { return c.Unit(c.row) }

func (c drawnCase) valueLabel() string { return c.unit().Label(kind.ValueNameAt(c.Summary, c.row)) }

// part says how many of a count are drawn.
func part(drawn, all int, noun string) string {
	if drawn < all {
		return fmt.Sprintf("the best %d of %s", drawn, text.Count(all, noun))
	}
	return text.Count(all, noun)
}

func (c drawnCase) basins() plots.Panel {
	series, count := []plots.Series{{Name: "no exit"}, {Name: "with an exit"}}, min(c.plateaus.Len(), mostMarkers)
	for i := range count {
		s := &series[0]
		if exitColumn.At(c.plateaus, i) {
			s = &series[1]
		}
		s.X = append(s.X, c.unit().Own(kind.ValueColumn.Float(c.plateaus, i)))
		s.Y = append(s.Y, math.Log10(basinColumn.Float(c.plateaus, i)))
	}
	slices.Reverse(series) // the closed ones on top
	labels := plots.Labels{Title: c.Title(c.row), Note: part(count, plateausColumn.At(c.Summary, c.row), "plateau"), X: c.valueLabel(), Y: "orders in the basin"}
	return plots.Points(labels, nil, series...).PowersOfTen()
}

func (c drawnCase) tree() plots.Panel {
	plateaus := plateauColumn.All(c.barriers)
	leaves := make([]plots.Leaf, len(plateaus))
	for i := range leaves {
		leaves[i] = plots.Leaf{
			Y: c.unit().Own(kind.ValueColumn.Float(c.barriers, i)), Joins: slices.Index(plateaus, joinsColumn.At(c.barriers, i)),
			Saddle: c.unit().Own(saddleColumn.Float(c.barriers, i)),
		}
	}
	note := part(len(leaves), closedColumn.At(c.Summary, c.row), "plateau") + " without an exit"
	return plots.Tree(plots.Labels{Title: "Barrier tree of " + c.Title(c.row), Note: note, Y: c.valueLabel()}, leaves)
}

// counts adds up neighbouring values, since a makespan's counts jump from one to the next.
func (c drawnCase) counts() plots.Panel {
	const bins = 60
	values := lowColumn.All(c.density)
	width := (values[len(values)-1]-values[0])/bins + 1
	firsts, rows := group.By(perm.Identity(len(values)), func(row int) int { return values[row] - (values[row]-values[0])%width })
	series := func(name string, of column.Number[int]) plots.Series {
		return plots.Series{Name: name, X: kind.Own(c.unit(), kind.Floats(firsts)), Y: group.Map(rows, func(rows []int) float64 {
			return math.Log10(floats.Sum(group.Map(rows, func(row int) float64 { return of.Float(c.density, row) })))
		})}
	}
	labels := plots.Labels{Title: c.Title(c.row), X: c.valueLabel(), Y: "count in a range of " + c.unit().Format(width)}
	return plots.Points(labels, nil, series("orders", ordersColumn), series("local optima", localColumn)).PowersOfTen()
}

func (c drawnCase) valley() plots.Panel {
	all := localColumn.At(c.Summary, c.row)
	if all == 1 {
		return plots.Notice(c.Title(c.row), "There is only one local optimum.")
	}
	note := fmt.Sprintf("%s that no move improves; over all, r = %s", part(c.optima.Len(), all, "order"), c.Number(c.row, rMEANDColumn, 2))
	labels := plots.Labels{Title: c.Title(c.row), Note: note, X: "MEAND", Y: c.unit().Label("OBJFN")}
	return plots.KeyedScatter(labels, meandColumn.All(c.optima), kind.Own(c.unit(), objfnColumn.Floats(c.optima)))
}
