package main

import (
	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
)

func showResultsCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "show DIR",
		Short: "Print a result folder's findings again, or list its columns",
		Example: `  bigvalley show valley
  bigvalley show valley --columns`,
		Args: arguments(1, 1),
	}
	columns := command.Flags().Bool("columns", false, "list every table's columns, with their types and meanings")
	out := outputFlag(c, command)
	command.RunE = func(_ *cobra.Command, given []string) error {
		if err := out.check(); err != nil {
			return err
		}
		results, err := experiments.Open(given[0])
		if err != nil {
			return failed(err)
		}
		tableOf := results.Main
		if *columns {
			tableOf = func() (*tables.Table, error) { return columnsOf(results) }
		} else if out.path == "" {
			return failed((&launcher{console: c}).showResults(results))
		}
		table, err := tableOf()
		if err != nil {
			return failed(err)
		}
		return out.whole(table)
	}
	return command
}

func columnsOf(results *experiments.Results) (*tables.Table, error) {
	types := map[tables.Type]string{tables.Int: "int", tables.Float: "number", tables.Text: "text", tables.Bool: "bool", tables.List: "list"}
	columns := textTable("table", "column", "type", "description")
	for _, name := range results.Tables() {
		if err := results.Scan(name, func(batch *tables.Table) error {
			for _, field := range batch.Fields {
				columns.Append(tables.Row{"table": name, "column": field.Name, "type": types[field.Type], "description": field.Description})
			}
			return tables.ErrStop
		}); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

func textTable(names ...string) *tables.Table {
	var schema tables.Schema
	for _, name := range names {
		schema.Fields = append(schema.Fields, tables.TextField(name, ""))
	}
	return tables.New(schema)
}
