package main

import (
	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/experiments/studies"
)

func shippedStudy(name string) (*experiments.Study, error) {
	content, err := studies.Text(name)
	if err != nil {
		return nil, err
	}
	return experiments.ParseStudy(name+".toml", content)
}

func studiesCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "studies [NAME]",
		Short: "List the shipped studies, or print one to copy and edit",
		Example: `  bigvalley studies
  bigvalley studies temperature > mine.toml`,
		Args: arguments(0, 1), ValidArgs: studies.Names(),
		RunE: func(command *cobra.Command, given []string) error {
			warnIfIdle(c, command, "json", len(given) == 1, "a study is printed as TOML")
			if len(given) == 1 {
				content, err := studies.Text(given[0])
				_, _ = c.out.Write(content)
				return err
			}
			table := tables.New(tables.Schema{Fields: []tables.Field{tables.TextField("study", ""),
				tables.TextField("description", "")}})
			for _, name := range studies.Names() {
				study, err := shippedStudy(name)
				if err != nil {
					return failed(err)
				}
				table.Append(tables.Row{"study": name, "description": study.Description})
			}
			return c.table(table)
		},
	}
}
