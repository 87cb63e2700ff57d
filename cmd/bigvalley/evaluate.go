package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func evaluateCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "evaluate INSTANCE...",
		Short: "Compute the makespan, flowtime and tardiness of orders",
		Long: "Computes the makespan and the flowtime of an order of the jobs, and its tardiness where there are due dates.\n" +
			"With --orders it prints CSV, with a row for each order in their sequence. From the standard input, each line is answered at once.\n\n" + instanceHelp,
		Example: `  bigvalley evaluate ta001
  bigvalley evaluate uniform-5x3-s1 --permutation "3 1 2 5 4" --gantt chart.png
  bigvalley evaluate ta001+due --constraint none,no-wait,no-idle,blocking
  bigvalley evaluate ta001 --orders orders.txt --output values.parquet`,
		Args: arguments(1, -1),
	}
	permutation := command.Flags().String("permutation", "", "the `order` of the jobs, counted from 1 or from 0, or by their names (default: 1 2 ... n)")
	orders := command.Flags().String("orders", "", "a `file` of orders, as analyze reads them, or - for an order a line from the standard input")
	constraints := choicesFlag(command, "constraint", "what the schedule must obey, with a row for each", flowshop.Constraints())
	needed := choicesFlag(command, "objective", "refuse an instance that lacks what this objective needs; all that it has are printed", flowshop.Objectives())
	out, outputs, reading := outputFlag(c, command), scheduleFlags(command), readingFlags(command)
	styleFlags(command, "The Gantt chart's size and style", &outputs.style)
	command.RunE = func(_ *cobra.Command, names []string) error {
		for _, flag := range []string{"width", "height", "font-size", "no-titles", "grey", "dpi"} {
			warnIfIdle(c, command, flag, outputs.gantt == "", "there is no --gantt")
		}
		all, err := loadInstances(c, names, reading)
		if err == nil {
			err = cmp.Or(checkStyle(outputs.style), outputs.check(all, ""), out.check(append(names, *orders)...))
		}
		if err == nil && *orders != "" && (len(all) > 1 || command.Flags().Changed("permutation")) {
			err = errors.New("--orders takes one instance, and no --permutation")
		}
		if err == nil {
			all, err = posed(c, all, *constraints, *needed)
		}
		if err != nil {
			return err
		} else if outputs.areWanted() && len(all) > 1 {
			return errors.New("--gantt and --schedule show one schedule, so they take one --constraint")
		}
		table, values := evaluationTable(all, *constraints != nil)
		var order []int
		for _, instance := range all {
			order = perm.Identity(instance.Jobs())
			if command.Flags().Changed("permutation") {
				order, err = solutions.ParseOrder(*permutation, instance)
				if err != nil {
					return fmt.Errorf("--permutation for %s: %w", instance.Name, err)
				}
				warnOfAmbiguity(c, instance)
			}
			appendWanted(table, evaluation(instance, order))
		}
		switch whole := withSameAs(withFileColumns(table, all), all); {
		case *orders != "":
			source := orderSource{*orders, all[0], append(*needed, flowshop.Makespan)[0]}
			order, err = evaluateOrders(command.Context(), out, source, all, whole, values, outputs.areWanted())
		case out.path != "":
			err = out.whole(whole)
		default:
			err = c.instanceTable(table, all, values...)
		}
		if err != nil {
			return err
		}
		return outputs.write(c, all[0], order)
	}
	return command
}

// posed returns each instance under each constraint.
func posed(c *console, all []*instances.Instance, constraints []flowshop.Constraint, needed []flowshop.Objective) (under []*instances.Instance, err error) {
	if constraints == nil {
		constraints = []flowshop.Constraint{flowshop.None}
	}
	for _, instance := range all {
		for _, objective := range needed {
			notes, err := instance.CheckFor(objective)
			if err != nil {
				return nil, err
			}
			c.notes(notes...)
		}
		for _, constraint := range constraints {
			constrained, err := instance.Under(constraint)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", instance.Name, err)
			}
			under = append(under, constrained)
		}
	}
	return under, nil
}

func columnOf(objective flowshop.Objective) string {
	return strings.ReplaceAll(string(objective), "-", "_")
}

func hasValue(instance *instances.Instance, objective flowshop.Objective) bool {
	_, err := instance.CheckFor(objective)
	return err == nil
}

// evaluationTable has a column for each objective that some instance has, and names those.
func evaluationTable(all []*instances.Instance, withConstraint bool) (table *tables.Table, values []string) {
	fields := slices.Clone(instanceFields[:3])
	for _, objective := range flowshop.Objectives() {
		if slices.ContainsFunc(all, func(in *instances.Instance) bool { return hasValue(in, objective) }) {
			values = append(values, columnOf(objective))
			fields = append(fields, tables.IntField(columnOf(objective), ""))
		}
	}
	if withConstraint {
		fields = append(fields, tables.TextField("constraint", ""))
	}
	return tables.New(tables.Schema{Fields: fields}), values
}

func evaluation(instance *instances.Instance, order []int) tables.Row {
	row := tables.Row{"instance": instance.Name, "jobs": instance.Jobs(), "machines": instance.Machines(), "constraint": string(instance.Constraint())}
	for _, objective := range flowshop.Objectives() {
		if hasValue(instance, objective) {
			row[columnOf(objective)] = instance.Value(objective, order)
		}
	}
	return row
}
