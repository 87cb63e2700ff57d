package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func evaluateCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "evaluate INSTANCE...",
		Short: "Compute the makespan and flowtime of an order",
		Long:  "Computes the makespan and the flowtime of an order of the jobs.\n\n" + instanceHelp,
		Example: `  bigvalley evaluate ta001
  bigvalley evaluate uniform-5x3-s1 --permutation "3 1 2 5 4" --gantt chart.png`,
		Args: arguments(1, -1),
	}
	permutation := command.Flags().String("permutation", "", "the `order` of the jobs, counted from 1 or from 0, or by their names (default: 1 2 ... n)")
	outputs, reading := scheduleFlags(command), readingFlags(command)
	command.RunE = func(_ *cobra.Command, names []string) error {
		all, err := loadInstances(c, names, reading)
		if err == nil {
			err = outputs.check(all, "")
		}
		if err != nil {
			return err
		}
		table := tables.New(tables.Schema{Fields: append(instanceFields[:3:3],
			tables.IntField("makespan", ""), tables.IntField("flowtime", ""))})
		var order []int
		for _, instance := range all {
			order = perm.Identity(instance.Jobs())
			if command.Flags().Changed("permutation") {
				order, err = solutions.ParseOrder(*permutation, instance)
				if err != nil {
					return fmt.Errorf("--permutation for %s: %w", instance.Name, err)
				}
			}
			table.Append(tables.Row{
				"instance": instance.Name, "jobs": instance.Jobs(), "machines": instance.Machines(),
				"makespan": instance.Value(flowshop.Makespan, order), "flowtime": instance.Value(flowshop.Flowtime, order),
			})
		}
		if err := c.instanceTable(table, all, "makespan", "flowtime"); err != nil {
			return err
		}
		return outputs.write(c, all[0], order)
	}
	return command
}
