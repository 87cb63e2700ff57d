package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The headings in help that several commands have. The last ones stand last, in this order.
const (
	readingGroup = "Instance files"
	outputGroup  = "Output"
	runningGroup = "Running"
	commonGroup  = "For every command"
)

const groupKey = "group"

// inGroup puts the flags that add defines under a heading.
func inGroup(command *cobra.Command, heading string, add func()) {
	flags := command.Flags()
	flags.SortFlags = false
	earlier := map[*pflag.Flag]bool{}
	flags.VisitAll(func(flag *pflag.Flag) { earlier[flag] = true })
	add()
	flags.VisitAll(func(flag *pflag.Flag) {
		if !earlier[flag] {
			cobra.CheckErr(flags.SetAnnotation(flag.Name, groupKey, []string{heading}))
		}
	})
}

// groupFlagsInHelp replaces cobra's two lists of flags.
func groupFlagsInHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("flagsHelp", flagsHelp)
	before, _, _ := strings.Cut(root.UsageTemplate(), "{{if .HasAvailableLocalFlags}}")
	root.SetUsageTemplate(before + `

{{flagsHelp .}}{{if .HasAvailableSubCommands}}
Use "{{.CommandPath}} [command] --help" for more about a command.
{{end}}`)
}

func flagsHelp(command *cobra.Command) string {
	const mainGroup = "Flags"
	last := []string{readingGroup, outputGroup, runningGroup, commonGroup}
	headings, lines := []string{mainGroup}, map[string]string{}
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		heading := strings.Join(flag.Annotations[groupKey], "")
		if flag.Name == "help" || command.Root().PersistentFlags().Lookup(flag.Name) != nil {
			heading = commonGroup
		} else if heading == "" {
			heading = mainGroup
		}
		if !slices.Contains(headings, heading) && !slices.Contains(last, heading) {
			headings = append(headings, heading)
		}
		lines[heading] += helpOf(flag)
	})
	if lines[mainGroup] == "" {
		lines[mainGroup], lines[commonGroup] = lines[commonGroup], ""
	}
	var groups []string
	for _, heading := range append(headings, last...) {
		if lines[heading] != "" {
			groups = append(groups, heading+":\n"+lines[heading])
		}
	}
	return strings.Join(groups, "\n")
}

// helpOf writes a flag's name, and beside it the wrapped lines of its meaning.
func helpOf(flag *pflag.Flag) string {
	const indent, width = 31, 110
	placeholder, meaning := pflag.UnquoteUsage(flag)
	line := "      --" + flag.Name
	if flag.Shorthand != "" {
		line = fmt.Sprintf("  -%s, --%s", flag.Shorthand, flag.Name)
	}
	if flag.NoOptDefVal == "" {
		line += " " + placeholder
	}
	if value := strings.Trim(flag.DefValue, "[]"); !slices.Contains([]string{"", "0", "0s", "false"}, value) {
		meaning += fmt.Sprintf(" (default: %s)", value)
	}
	var done string
	for word := range strings.FieldsSeq(meaning) {
		if len(line)+len(word) >= width {
			done, line = done+line+"\n", ""
		}
		line = fmt.Sprintf("%-*s %s", indent, line, word)
	}
	return done + line + "\n"
}
