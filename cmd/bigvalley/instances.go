package main

import (
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

var instanceFields = []tables.Field{
	tables.TextField("instance", ""), tables.IntField("jobs", ""), tables.IntField("machines", ""),
	tables.IntField("makespan_lb", ""), tables.IntField("makespan_best", ""),
	tables.BoolField("makespan_proven", ""), tables.IntField("flowtime_best", ""),
	tables.TextField("times_sha256", ""), tables.ListField("times", ""),
}

// describe returns so many of instanceFields. The times are listed job by job.
func describe(all []*instances.Instance, columns int) *tables.Table {
	table := tables.New(tables.Schema{Fields: instanceFields})
	for _, in := range all {
		row := tables.Row{
			"instance": in.Name, "jobs": in.Jobs(), "machines": in.Machines(),
			"times_sha256": in.TimesDigest, "times": in.FlatTimes(),
		}
		known := in.Known
		for name, value := range map[string]int{
			"makespan_lb": known.MakespanBound, "makespan_best": known.MakespanBest, "flowtime_best": known.FlowtimeBest,
		} {
			if value > 0 {
				row[name] = value
			}
		}
		if best, proven := known.Best(flowshop.Makespan); best > 0 {
			row["makespan_proven"] = proven
		}
		table.Append(row)
	}
	var names []string
	for _, field := range instanceFields[:columns] {
		names = append(names, field.Name)
	}
	return table.Select(names...)
}

func instancesCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:     "instances",
		Short:   "List, show, convert and generate instances",
		Example: "  bigvalley instances list ta011..ta020",
	}
	command.AddCommand(listCommand(c), showCommand(c), generateCommand(c))
	suggestCommands(command)
	return command
}

func listCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "list [INSTANCE...]",
		Short: "List the built-in instances, or those named, with their bounds",
		Example: `  bigvalley instances list
  bigvalley instances list ta051..ta060 --json`,
	}
	reading := readingFlags(command)
	command.RunE = func(_ *cobra.Command, names []string) error {
		if len(names) == 0 {
			names = instances.BuiltIn()
		}
		all, err := loadInstances(c, names, reading)
		if err != nil {
			return err
		} else if c.json {
			return c.instanceTable(withHas(describe(all, len(instanceFields)-1), all), all)
		}
		return c.instanceTable(withHas(describe(all, len(instanceFields)-2), all), all, "makespan_lb", "makespan_best", "flowtime_best")
	}
	return command
}

// writingFlags adds the flags that say how and where instances are written, and returns the function that writes them.
func writingFlags(c *console, command *cobra.Command) func([]*instances.Instance) error {
	var format string
	choiceFlag(command, &format, "format", "the layout (default: taillard, pairs for setups, or by the name of --out)", instances.Formats()...)
	out := command.Flags().StringP("out", "o", "", "the `file` to write (default: standard output)")
	return func(all []*instances.Instance) error {
		warnIfIdle(c, command, "format", c.json, "--json has a layout of its own")
		if ending := extension(*out); format == "" && (ending == "csv" || ending == "tsv") {
			format = ending
		} else if format == "" && slices.ContainsFunc(all, (*instances.Instance).HasSetups) {
			format = "pairs"
		} else if format == "" {
			format = "taillard"
		}
		if len(all) > 1 && (format == "csv" || format == "tsv") {
			return errors.New("a CSV or TSV file holds one instance; choose one, as in FILE#1")
		}
		for _, in := range all {
			if err := in.CheckFormat(format); err != nil && !c.json {
				return err
			}
		}
		write := func(w io.Writer) (err error) {
			if c.json {
				return withVariants(withSameAs(withFileColumns(describe(all, len(instanceFields)), all), all), all).WriteJSON(w)
			}
			for i := 0; i < len(all) && err == nil; i++ {
				err = all[i].Write(w, format)
			}
			return err
		}
		if *out == "" {
			return failed(write(c.out))
		}
		return failed(files.Write(*out, write))
	}
}

func showCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "show INSTANCE...",
		Short: "Print an instance's times, in any layout",
		Long:  "Prints an instance's times in a layout that every command reads, so it also converts files.\n\n" + instanceHelp,
		Example: `  bigvalley instances show ta001
  bigvalley instances show ta001 --format csv --out ta001.csv
  bigvalley instances show ta021+setups50+due --out mine.txt
  bigvalley instances show shop.xlsx --explain`,
		Args: arguments(1, -1),
	}
	write, reading := writingFlags(c, command), readingFlags(command)
	explains := command.Flags().Bool("explain", false, "print what each part of the file was taken for, and not the times")
	command.MarkFlagsMutuallyExclusive("explain", "format")
	command.MarkFlagsMutuallyExclusive("explain", "out")
	command.RunE = func(_ *cobra.Command, names []string) error {
		all, err := loadInstances(c, names, reading)
		if err != nil {
			return err
		}
		for _, in := range all {
			c.notes(variantNotes(in)...)
		}
		if *explains {
			return c.table(explanation(all))
		}
		return write(all)
	}
	return command
}

func explanation(all []*instances.Instance) *tables.Table {
	table := tables.New(tables.Schema{Fields: []tables.Field{
		tables.TextField("instance", ""), tables.TextField("part", ""), tables.BoolField("used", ""), tables.TextField("taken_for", ""),
	}})
	for _, in := range all {
		parts := []instances.Part{{Place: "no file", Role: "a built-in or generated instance", Used: true}}
		if in.Source != nil {
			parts = in.Source.Parts
		} else if hasMoreThanTimes(in) {
			parts = append(parts, instances.Part{Place: "the suffix of its name", Role: "generated " + text.List(besidesTimes(in)), Used: true})
		}
		for _, part := range parts {
			table.Append(tables.Row{"instance": in.Name, "part": part.Place, "used": part.Used, "taken_for": part.Role})
		}
	}
	return table
}

func generateCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "generate",
		Short: "Generate a uniform or correlated instance",
		Long:  "Generates an instance with times from 1 to 99. Its name holds its parameters, and\nstands for it in any command or study.",
		Example: `  bigvalley instances generate --jobs 30 --machines 8
  bigvalley instances generate --kind job-correlated --correlation 0.8 --seed 7 --out mine.csv`,
		Args: arguments(0, 0),
	}
	recipe := instances.Recipe{Kind: instances.Kinds()[0]}
	choiceFlag(command, &recipe.Kind, "kind", "how the times are drawn", instances.Kinds()...)
	command.Flags().IntVar(&recipe.Jobs, "jobs", 20, "the number of jobs")
	command.Flags().IntVar(&recipe.Machines, "machines", 5, "the number of machines")
	command.Flags().Float64Var(&recipe.Correlation, "correlation", 0.5, "from 0 to 1, for the correlated kinds")
	command.Flags().IntVar(&recipe.Seed, "seed", 1, "the seed of the times")
	write := writingFlags(c, command)
	command.RunE = func(*cobra.Command, []string) error {
		if recipe.Kind == instances.Kinds()[0] && command.Flags().Changed("correlation") {
			return errors.New("uniform times have no --correlation; choose a --kind such as job-correlated")
		}
		instance, err := recipe.Generate()
		if err != nil {
			return err
		}
		c.notes("this is " + recipe.Name())
		return write([]*instances.Instance{instance})
	}
	return command
}
