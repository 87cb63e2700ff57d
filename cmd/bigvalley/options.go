package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/bigvalley/bigvalley/data/tables"
)

func optionsCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:     "options COMMAND",
		Short:   "List a command's flags as a table, for programs",
		Example: "  bigvalley options landscape --json",
		Args:    arguments(1, 2),
	}
	out := outputFlag(c, command)
	command.RunE = func(command *cobra.Command, given []string) error {
		described, rest, _ := command.Root().Find(given)
		if len(rest) > 0 {
			return unknownCommand(described, rest[0])
		}
		if err := out.check(); err != nil {
			return err
		}
		options := textTable("option", "type", "help")
		described.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			_, help := pflag.UnquoteUsage(flag)
			options.Append(tables.Row{"option": strings.ReplaceAll(flag.Name, "-", "_"), "type": flag.Value.Type(), "help": help})
		})
		return out.whole(options)
	}
	return command
}
