package main

import (
	"context"
	"errors"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// evaluateOrders writes a row for each order of a file, and for each constraint on the one instance. first is the table of a single order.
// If a schedule is to be drawn, there must be one order, which it returns.
func evaluateOrders(ctx context.Context, out *output, source orderSource, posed []*instances.Instance,
	first *tables.Table, values []string, isDrawn bool) (drawn []int, err error) {
	csv := tables.NewCSVStream(out.out)
	forPeople := eachBatch(func(batch *tables.Table) error { return csv.Write(experiments.Readable(batch, values...)) })
	errNotOne := errors.New("--gantt and --schedule show one schedule, so --orders must hold one order")
	err = out.write(first.Schema, forPeople, func(send func(*tables.Table) error) error {
		return source.each(ctx, out.console, func(orders [][]int) error {
			switch {
			case ctx.Err() != nil:
				return errInterrupted
			case isDrawn && (len(orders) > 1 || drawn != nil):
				return errNotOne
			case isDrawn && len(orders) == 1:
				drawn = slices.Clone(orders[0])
			}
			return send(evaluations(posed, orders, first))
		})
	})
	if err == nil && isDrawn && drawn == nil {
		err = errNotOne
	}
	return drawn, err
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
