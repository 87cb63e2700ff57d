package walk

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// samples stays unset for "auto", so that a case is the one that the first release had.
var samples = kind.Parameter[int]{Traits: kind.Traits{
	Name: "samples", Help: "random orders that are sorted by their neighbours, and descended from", Max: 1e7,
	Auto: "1,000, or as many as take a few seconds", AfterRuns: true, Later: true, IsCount: true,
}}

type pointType struct{ name, neighbors string }

// pointTypes are in the sequence of analysis.PointTypes.
var pointTypes = []pointType{
	{"strict_minimum", "only worse neighbours, or none"}, {"minimum", "equal and worse neighbours"}, {"plateau", "only equal neighbours"},
	{"ledge", "better, equal and worse neighbours"}, {"slope", "better and worse neighbours"},
	{"maximum", "better and equal neighbours"}, {"strict_maximum", "only better neighbours"},
}

func shareColumn(t analysis.PointType) column.Number[float64] {
	return column.Float(pointTypes[t].name+"_share", "the share of the orders that have "+pointTypes[t].neighbors)
}

// The columns that a census has too.
var (
	PointShares       = column.Several(group.Map(analysis.PointTypes(), func(t analysis.PointType) column.Declared { return shareColumn(t) }))
	BestDescentLength = column.Float("best_descent_length", "the mean number of moves of a descent to the best neighbour, from a random order")
)

// SharesOf gives PointShares their cells, from a count for each type.
func SharesOf(counts []int, orders int) column.Value {
	return func(row tables.Row) {
		for _, t := range analysis.PointTypes() {
			column.Set(row, shareColumn(t).Is(float64(counts[t])/float64(orders)))
		}
	}
}

var (
	sampledColumn     = column.Int("sampled", "the random orders that the descents and the shares rest on")
	firstLengthColumn = column.Float("first_descent_length", "the mean number of moves of a descent to a random better neighbour, from a random order")
	sampleColumns     = column.Several{sampledColumn, firstLengthColumn, BestDescentLength, PointShares}

	typeColumn       = column.Text("type", "strict_minimum, minimum, plateau, ledge, slope, maximum or strict_maximum")
	firstMovesColumn = column.Int("first_descent_moves", "the moves of a first descent from it")
	bestMovesColumn  = column.Int("best_descent_moves", "the moves of a best descent from it")
	pointsTable      = column.Table("points", "a uniformly random order", kind.ValueColumn, typeColumn, firstMovesColumn, bestMovesColumn)
)

// descentCells is the cells of the table of completion times in two descents, of about n moves each.
func descentCells(c *kind.Case) float64 {
	n, m := float64(c.Instance.Jobs()), float64(c.Instance.Machines())
	hasHeadsAndTails := !slices.Contains([]search.Neighborhood{search.Swap, search.Stretch}, kind.Neighborhood.Of(c)) && !c.Objective().IsSum()
	if hasHeadsAndTails {
		return n * n * n * m
	}
	return n * n * n * n * m
}

// sampleCount is 0 where too few would fit the budget to say anything.
func sampleCount(c *kind.Case) int {
	const budget, fewest, most = 2e9, 20, 1000
	if samples.IsSet(c) {
		return samples.Of(c)
	}
	if count := int(min(budget/descentCells(c), most)); count >= fewest {
		return count
	}
	return 0
}

func sampleTasks(c *kind.Case) []kind.Task {
	const fixedCost, cellCost = 1e-5, 1e-9
	return c.Batches("points", sampleCount(c), fixedCost+float64(cellCost*descentCells(c)), func(work *kind.Work, first, end int) error {
		walker, err := c.Walker()
		if err != nil {
			return err
		}
		// The walker's neighbourhood has been checked, so these cannot fail.
		firstDescent, bestDescent := newDescent(work, c, search.FirstDescent), newDescent(work, c, search.BestDescent)
		for i := first; i < end && !work.Stopped(); i++ {
			random := c.Random("point", i)
			order := perm.Random(c.Instance.Jobs(), random)
			walker.Reset(order)
			work.Add(pointsTable, kind.ValueColumn.Is(walker.Value()), typeColumn.Is(pointTypes[typeAt(walker)].name),
				firstMovesColumn.Is(firstDescent(order, random)), bestMovesColumn.Is(bestDescent(order, random)))
		}
		return nil
	})
}

// newDescent returns a function that counts the moves from an order to a local optimum.
func newDescent(work *kind.Work, c *kind.Case, method search.Method) func(order []int, random *rng.Source) int {
	config, moves := c.Search(), 0
	config.Method = method
	searcher, _ := search.New(c.Instance.Instance, config)
	searcher.Stop = work.Stopped
	searcher.OnMove = func(*search.Walker, int) { moves++ }
	return func(order []int, random *rng.Source) int {
		moves = 0
		searcher.Run(order, random)
		return moves
	}
}

func typeAt(w *search.Walker) analysis.PointType {
	var better, equal, worse bool
	for i := range w.Size() {
		change := w.Neighbor(i) - w.Value()
		better, equal, worse = better || change < 0, equal || change == 0, worse || change > 0
	}
	return analysis.TypeOfPoint(better, equal, worse)
}

func sampleCells(points *tables.Table) column.Value {
	counts := make([]int, len(pointTypes))
	for _, name := range typeColumn.All(points) {
		counts[slices.IndexFunc(pointTypes, func(t pointType) bool { return t.name == name })]++
	}
	return func(row tables.Row) {
		column.Set(row, sampledColumn.Is(points.Len()), SharesOf(counts, points.Len()),
			firstLengthColumn.Is(stats.Mean(firstMovesColumn.Floats(points))), BestDescentLength.Is(stats.Mean(bestMovesColumn.Floats(points))))
	}
}

func notesOnSamples(c *kind.Case) []string {
	if samples.IsSet(c) || sampleCount(c) > 0 {
		return nil
	}
	return []string{"no descents or shares of points: they are slow at this size, so ask for them with --samples"}
}
