package main

import (
	"cmp"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/tables"
)

func exportCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "export DIR",
		Short: "Write a result folder's tables as CSV, or its runs for IOHanalyzer or as trajectory networks",
		Example: `  bigvalley export valley --format csv
  bigvalley export ga --format iohprofiler --out ioh`,
		Args: arguments(1, 1),
	}
	format := "csv"
	choiceFlag(command, &format, "format", "what to write", "csv", "iohprofiler", "stn")
	out := command.Flags().StringP("out", "o", "", "the `folder` to write into (default: DIR/tables for csv, otherwise DIR/FORMAT)")
	command.RunE = func(_ *cobra.Command, given []string) error {
		results, err := openResults(c, given[0])
		if err != nil {
			return failed(err)
		}
		export, usual := results.ExportCSV, results.Paths().Tables
		switch format {
		case "iohprofiler":
			export, usual = results.ExportIOHprofiler, filepath.Join(given[0], format)
		case "stn":
			export, usual = results.ExportSTN, filepath.Join(given[0], format)
		}
		paths, err := export(cmp.Or(*out, usual))
		if err != nil {
			return failed(err)
		}
		written := tables.New(tables.Schema{Fields: []tables.Field{tables.TextField("file", "")}})
		for _, path := range paths {
			written.Append(tables.Row{"file": path})
		}
		return c.table(written)
	}
	return command
}
