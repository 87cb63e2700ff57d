// Package solve runs the solvers.
package solve

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
)

// IOHprofiler names the export for IOHanalyzer.
const IOHprofiler = "iohprofiler"

// Experiment makes independent runs of a solver.
var Experiment = &kind.Experiment{
	Name: "solve", Parameters: parameters, Resolve: resolve, ResolveEarlier: resolveEarlier, Divide: own.DivideIntoGroups,
	Tasks: tasks, Finish: finish, Salvage: true, Draw: draw,
	Bulk: func(c *kind.Case) kind.Bulk {
		return kind.Bulk{Rows: float64(runs.Of(c)), Items: float64(c.Instance.Jobs())}
	},
	Summary: summaryColumns,
	Tables:  []tables.Schema{runsTable, traceTable, diversityTable, optimaTable}, Main: runsTable.Name,
	Brief:    column.Several{algorithm, runs, outcomeColumns},
	Metrics:  []kind.Metric{{Name: GapPercent.Name(), Observe: observeGaps, LowerIsBetter: true, Ranked: true}},
	Evidence: evidence, Derive: deriveTargets, Amend: addStudyGaps, Remarks: remarks,
	Exports: map[string]func(string, *kind.Results) ([]string, error){IOHprofiler: writeIOHprofiler, STN: writeSTN},
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	parts = withGaps(c, parts)
	all, err := parts.All(runsTable)
	if err != nil || all.Len() == 0 {
		return nil, err
	}
	best := bestRun(all)
	for _, table := range []tables.Schema{runsTable, traceTable, diversityTable} {
		if err := parts(table, work.AddAll); err != nil {
			return nil, err
		}
	}
	err = parts(optimaTable, func(batch *tables.Table) {
		if kind.RunColumn.At(batch, 0) == kind.RunColumn.At(all, best) {
			work.AddAll(batch)
		}
	})
	return summarize(c, all, best), err
}

// withGaps completes the runs that the first release made on a VRF instance, of which it knew no best value.
func withGaps(c *kind.Case, parts kind.Parts) kind.Parts {
	return func(table tables.Schema, visit func(*tables.Table)) error {
		if table.Name != runsTable.Name {
			return parts(table, visit)
		}
		return parts(table, func(batch *tables.Table) {
			completed := tables.New(table)
			for i, value := range kind.ValueColumn.All(batch) {
				completed.AppendFrom(batch, i, column.Row(valued(c, value)))
			}
			visit(completed)
		})
	}
}

// bestRun returns the row of the first with the least value, or of one among those that listed all optima.
func bestRun(all *tables.Table) (best int) {
	values, complete := kind.ValueColumn.All(all), completeColumn.All(all)
	for i, value := range values {
		if value < values[best] || value == values[best] && complete[i] && !complete[best] {
			best = i
		}
	}
	return best
}

func summarize(c *kind.Case, all *tables.Table, best int) tables.Row {
	values := kind.ValueColumn.Floats(all)
	value, bound := kind.ValueColumn.At(all, best), slices.Max(boundColumn.All(all))
	proven := slices.Contains(provenColumn.All(all), true)
	row := column.Row(Best.Is(value), Mean.Is(stats.Mean(values)), stdColumn.Is(stats.StdDev(values)),
		BestKnown.If(BestKnown.At(all, best), BestKnown.Has(all, best)), GapPercent.Is(stats.Mean(GapPercent.All(all))),
		boundColumn.If(bound, isBuiltIn(c.Settings)), provenColumn.Is(proven), secondsColumn.Is(stats.Mean(secondsColumn.All(all))),
		cpuColumn.Is(stats.Mean(cpuColumn.All(all))), kind.Permutation(kind.OrderAt(all, best)), kind.Notes(notesOn(c, all, best)))
	unit := c.Instance.Unit
	verdict := fmt.Sprintf("The best %s found is %s, and none is below %s.", c.Problem(), unit.Format(value), unit.Format(bound))
	if !isBuiltIn(c.Settings) {
		verdict = fmt.Sprintf("The best %s in %s of your solver is %s.", c.Problem(), text.Count(all.Len(), "run"), unit.Format(value))
	}
	if proven {
		verdict = fmt.Sprintf("The %s %s is optimal, by proof.", c.Problem(), unit.Format(value))
	}
	if allOptima.Of(c) {
		count := OptimaCount.At(all, best)
		listKind, words := describeList(count, maxOptima.Of(c), completeColumn.At(all, best), proven)
		column.Set(row, OptimaCount.Is(count), optimaKindColumn.Is(listKind))
		verdict += " " + words
	}
	if c.Instance.LeftOut != "" {
		verdict += " That holds for the problem without " + c.Instance.LeftOut + "."
	}
	column.Set(row, kind.Verdict.Is(verdict))
	return row
}

func notesOn(c *kind.Case, all *tables.Table, best int) (notes []string) {
	if value, known := kind.ValueColumn.At(all, best), BestKnown.At(all, best); value < known {
		notes = append(notes,
			fmt.Sprintf("%s is below the table's best known value, %s; it was rechecked from its permutation, but lower values may have been published",
				c.Instance.Unit.Format(value), c.Instance.Unit.Format(known)))
	}
	if target.IsSet(c) {
		reached := slices.DeleteFunc(kind.ValueColumn.All(all), func(value int) bool { return value > target.Of(c) })
		notes = append(notes, fmt.Sprintf("%d of %s reached the target", len(reached), text.Count(all.Len(), "run")))
	}
	return notes
}

func describeList(count, most int, complete, proven bool) (listKind, words string) {
	orders := text.Count(count, "order")
	switch {
	case complete:
		return "complete", fmt.Sprintf("The list of optima is complete: %s.", orders)
	case !proven:
		return "best-found", fmt.Sprintf("The list is incomplete and not proven optimal: %s with that value.", orders)
	case count == most:
		return "optimal", fmt.Sprintf("The list of optima is incomplete: it stops at max_optima, %d.", most)
	}
	return "optimal", fmt.Sprintf("The list of optima is incomplete: the search was cut short at %s.", orders)
}
