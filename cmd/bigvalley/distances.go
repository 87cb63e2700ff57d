package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func distancesCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "distances FILE",
		Short: "Compute the distance between every two orders of a file",
		Long: `Prints the matrix of the distances between the orders of FILE, a line for each, in their sequence.
FILE has an order a line, or a column of them in Parquet or Arrow, and - is the standard input.
With --instance it may be any file that analyze reads.`,
		Example: `  bigvalley distances orders.txt
  bigvalley distances orders.txt --distance adjacency --to best.txt --output matrix.arrow`,
		Args: arguments(1, 1),
	}
	distance := perm.Precedence
	choiceFlag(command, &distance, "distance", "the distance between orders", namesOf(perm.Distances())...)
	to := command.Flags().String("to", "", "a `file` with the orders of the columns (default: those of the rows)")
	name := command.Flags().String("instance", "", "the instance that the orders are for, which lets jobs go by their names")
	out, reading := outputFlag(c, command), readingFlags(command)
	command.RunE = func(command *cobra.Command, given []string) error {
		if err := out.check(given[0], *to, *name); err != nil {
			return err
		}
		instance, err := oneInstanceIfNamed(c, *name, reading)
		if err != nil {
			return err
		}
		rows, err := allOrders(command.Context(), c, given[0], instance)
		columns := rows
		if err == nil && *to != "" {
			columns, err = allOrders(command.Context(), c, *to, instance)
		}
		if err != nil {
			return err
		} else if len(rows[0]) != len(columns[0]) {
			return fmt.Errorf("%s has orders of %d jobs, but %s of %d", given[0], len(rows[0]), *to, len(columns[0]))
		}
		return writeDistances(command.Context(), out, rows, columns, distance)
	}
	return command
}

func oneInstanceIfNamed(c *console, name string, reading *instances.Options) (*instances.Instance, error) {
	if name == "" {
		return nil, nil
	}
	all, err := loadInstances(c, []string{name}, reading)
	if err != nil {
		return nil, err
	} else if len(all) > 1 {
		return nil, fmt.Errorf("--instance takes one instance, but %s has %d", name, len(all))
	}
	return all[0], nil
}

func allOrders(ctx context.Context, c *console, path string, instance *instances.Instance) (all [][]int, err error) {
	err = orderSource{path, instance, flowshop.Makespan}.each(ctx, c, func(orders [][]int) error {
		all = append(all, orders...)
		return nil
	})
	switch {
	case err != nil && instance == nil && path != standardInput && !errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%w; a file that holds more than orders takes --instance", err)
	case err == nil && all == nil:
		return nil, fmt.Errorf("%s holds no order", path)
	}
	return all, err
}

var distancesSchema = tables.Schema{Name: "distances", Description: "an order", Fields: []tables.Field{
	tables.ListField("distances", "its distance to each order of the columns, in their sequence"),
}}

func writeDistances(ctx context.Context, out *output, rows, columns [][]int, distance perm.Distance) error {
	const batchCells = 1 << 18
	measure := analysis.DistancesTo(columns, distance)
	asLines := eachBatch(func(batch *tables.Table) error { return batch.WriteCSV(out.out, false) })
	return out.write(distancesSchema, asLines, func(send func(*tables.Table) error) error {
		cells := make([]int32, len(columns))
		for orders := range slices.Chunk(rows, max(batchCells/len(columns), 1)) {
			batch := tables.New(distancesSchema)
			for _, order := range orders {
				if ctx.Err() != nil {
					return errInterrupted
				}
				for i, d := range measure(order) {
					cells[i] = int32(d)
				}
				batch.Append(tables.Row{"distances": cells})
			}
			if err := send(batch); err != nil {
				return err
			}
		}
		return nil
	})
}
