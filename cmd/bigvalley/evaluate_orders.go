package main

import (
	"context"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// evaluateOrders writes a row for each order of a file, and for each constraint on the one instance. first is the table of a single order.
func evaluateOrders(ctx context.Context, out *output, source orderSource, posed []*instances.Instance, first *tables.Table, values []string) error {
	csv := tables.NewCSVStream(out.out)
	forPeople := eachBatch(func(batch *tables.Table) error { return csv.Write(experiments.Readable(batch, values...)) })
	return out.write(first.Schema, forPeople, func(send func(*tables.Table) error) error {
		return source.each(ctx, out.console, func(orders [][]int) error {
			if ctx.Err() != nil {
				return errInterrupted
			}
			return send(evaluations(posed, orders, first))
		})
	})
}

// evaluations takes the cells that no order changes from first.
func evaluations(posed []*instances.Instance, orders [][]int, first *tables.Table) *tables.Table {
	ends := make([][]int, 0, len(orders)*len(posed))
	for _, order := range orders {
		for _, instance := range posed {
			ends = append(ends, instance.Completions(order))
		}
	}
	return tables.Filled(first.Schema, len(ends), func(field tables.Field) func(row int) any {
		objective := slices.IndexFunc(flowshop.Objectives(), func(o flowshop.Objective) bool { return columnOf(o) == field.Name })
		if objective >= 0 {
			problem := flowshop.Problem{Instance: posed[0].Instance, Objective: flowshop.Objectives()[objective]}
			return func(row int) any { return problem.ValueAt(orders[row/len(posed)], ends[row]) }
		}
		cells := make([]any, len(posed))
		for i := range cells {
			cells[i] = first.Cell(i, field.Name)
		}
		return func(row int) any { return cells[row%len(posed)] }
	})
}
