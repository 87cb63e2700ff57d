package solve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Experiment makes independent runs of a solver.
var Experiment = &kind.Experiment{
	Name: "solve", Parameters: parameters, Resolve: resolve, Tasks: tasks, Finish: finish, Salvage: true,
	Tables: []tables.Schema{runs, trace, diversity, references}, Main: runs.Name,
	Summary: []tables.Field{
		tables.IntField("best", "the best value of the runs"),
		tables.FloatField("mean", "their mean value"),
		tables.FloatField("std", "the sample standard deviation of their values"),
		bestKnown,
		tables.FloatField("gap_percent", "the mean's percentage above best_known"),
		tables.IntField("lower_bound", "the highest lower bound that a run proved"),
		tables.BoolField("proven", "whether a run proved its value optimal"),
		tables.FloatField("seconds", "the mean wall-clock time of a run"),
		tables.IntField("reference_count", "with all_optima, the number of orders listed"),
		tables.TextField("reference_kind", "with all_optima: complete, optimal (some of the optima) or best-found"),
		tables.ListField("permutation", "the best order, with jobs that count from 1"),
		kind.VerdictField,
		kind.NoteField,
	},
	Brief: []string{"algorithm", "runs", "best", "mean", "std", "best_known",
		"gap_percent", "lower_bound", "proven", "seconds"},
	Metrics: []kind.Metric{{Column: "gap_percent", Gap: true}},
	Draw:    draw,
}

var (
	bestKnown = tables.IntField("best_known", "the best value in the built-in table; null for other instances")
	runs      = tables.Schema{Name: "runs", Description: "a solver run", Fields: []tables.Field{
		tables.TextField("algorithm", "the solver"),
		kind.RunField,
		tables.IntField("value", "the best makespan or flowtime found"),
		bestKnown,
		tables.FloatField("gap_percent", "the value's percentage above best_known"),
		tables.IntField("lower_bound", "a value that this run proved no order can beat"),
		tables.BoolField("proven", "whether this run proved its value optimal"),
		tables.FloatField("seconds", "its wall-clock time"),
		tables.IntField("evaluations", "the neighbours, insertions and children that it looked at"),
		tables.IntField("reference_count", "with all_optima, the number of orders listed"),
		tables.BoolField("complete", "with all_optima, whether those are all the optimal orders"),
		kind.PermutationField,
	}}
	trace = tables.Schema{Name: "trace", Description: "an improvement in a run", Fields: []tables.Field{
		kind.RunField,
		tables.FloatField("seconds", "the time since the run started"),
		tables.IntField("evaluations", "the evaluations until then"),
		tables.IntField("value", "the new best value"),
	}}
	diversity = tables.Schema{Name: "diversity", Description: "the population of msxf-ga at a generation",
		Fields: []tables.Field{
			kind.RunField,
			tables.IntField("generation", "the number of children so far"),
			tables.IntField("members", "the size of the population"),
			tables.IntField("best", "the best member's value"),
			tables.FloatField("mean", "the members' mean value"),
			tables.FloatField("mean_distance", "the mean distance between two members"),
		}}
	references = tables.Schema{Name: "references", Description: "an order that all_optima listed", Fields: []tables.Field{
		tables.IntField("run", "the run that listed it: the case's best"), kind.PermutationField, kind.ValueField,
	}}
)

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	all, err := parts.All(runs)
	if err != nil || all.Len() == 0 {
		return nil, err
	}
	values, best := all.Floats("value"), 0
	for i, value := range values {
		if value < values[best] || value == values[best] && all.Cell(i, "complete") == true &&
			all.Cell(best, "complete") != true {
			best = i
		}
	}
	for _, table := range []string{runs.Name, trace.Name, diversity.Name, references.Name} {
		if err := parts(table, func(batch *tables.Table) {
			if table != references.Name || batch.Int(0, "run") == all.Int(best, "run") {
				work.AddAll(batch)
			}
		}); err != nil {
			return nil, err
		}
	}
	value, bound := all.Int(best, "value"), int(slices.Max(all.Floats("lower_bound")))
	proven := false
	for i := range values {
		proven = proven || all.Cell(i, "proven") == true
	}
	row := tables.Row{
		"best": value, "mean": stats.Mean(values), "std": stats.StdDev(values), "best_known": all.Cell(best, "best_known"),
		"gap_percent": stats.Mean(all.Floats("gap_percent")), "lower_bound": bound, "proven": proven,
		"seconds": stats.Mean(all.Floats("seconds")), "permutation": all.List(best, "permutation"),
	}
	verdict := fmt.Sprintf("The best %s found is %d, and none is below %d.", c.Objective(), value, bound)
	if proven {
		verdict = fmt.Sprintf("The %s %d is optimal, by proof.", c.Objective(), value)
	}
	if c.Bool("all_optima") {
		verdict += " " + describeList(row, all.Int(best, "reference_count"),
			all.Cell(best, "complete") == true, c.Int("max_optima"))
	}
	var notes []string
	if known := all.Float(best, "best_known"); float64(value) < known {
		notes = append(notes,
			fmt.Sprintf("%d is below the table's best known value, %.0f; it was rechecked from its permutation, but newer records may exist", value, known))
	}
	if target := c.Settings["target"]; target != nil {
		missed := slices.DeleteFunc(values, func(value float64) bool { return value <= float64(c.Int("target")) })
		notes = append(notes, fmt.Sprintf("%d of %s reached the target", all.Len()-len(missed), text.Count(all.Len(), "run")))
	}
	row["verdict"], row["note"] = verdict, kind.Nullable(strings.Join(notes, "; "), notes != nil)
	return row, nil
}

func describeList(row tables.Row, count int, complete bool, most int) string {
	row["reference_count"], row["reference_kind"] = count, "optimal"
	switch {
	case complete:
		row["reference_kind"] = "complete"
		return fmt.Sprintf("The list of optima is complete: %s.", text.Count(count, "order"))
	case row["proven"] != true:
		row["reference_kind"] = "best-found"
		return fmt.Sprintf("The list is incomplete and not proven optimal: %s with that value.", text.Count(count, "order"))
	case count == most:
		return fmt.Sprintf("The list of optima is incomplete: it stops at max_optima, %d.", most)
	}
	return fmt.Sprintf("The list of optima is incomplete: the search was cut short at %s.", text.Count(count, "order"))
}
