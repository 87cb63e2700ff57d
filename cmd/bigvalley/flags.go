package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/text"
)

const instanceHelp = `An INSTANCE is a built-in name (ta011), a range (ta011..ta020), a generated one
(job-correlated-50x10-a0.5-s1), a file, FILE#3 for the third instance in it, or
a pattern of files (shops/*.csv). +setups50 or +due after it generates those.`

// arguments accepts from least to most arguments, or any number from least if most is -1.
func arguments(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, given []string) error {
		example, _, _ := strings.Cut(strings.TrimSpace(command.Example), "\n")
		switch {
		case len(given) < least:
			return fmt.Errorf("an argument is missing: %s\nfor example: %s", command.UseLine(), example)
		case most >= 0 && len(given) > most:
			return fmt.Errorf("unexpected argument %q: %s", given[most], command.UseLine())
		}
		return nil
	}
}

func suggestFlag(command *cobra.Command, err error) error {
	if given := command.Flags().Args(); command.HasSubCommands() && len(given) > 0 {
		return unknownCommand(command, given[0])
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	hint := cmp.Or(text.Suggest(unknown.GetSpecifiedName(), names, "; did you mean --%s?"), ".")
	return fmt.Errorf("%w%s See %s --help", err, hint, command.CommandPath())
}

func unknownCommand(parent *cobra.Command, word string) error {
	var names []string
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	hint := cmp.Or(text.Suggest(word, names, "; did you mean %q?"), ".")
	return fmt.Errorf("unknown command %q%s See %s --help", word, hint, parent.CommandPath())
}

// suggestCommands makes a command that only has subcommands name the nearest one.
func suggestCommands(parent *cobra.Command) {
	parent.Args = cobra.ArbitraryArgs
	parent.RunE = func(_ *cobra.Command, given []string) error {
		if len(given) == 0 {
			return parent.Help()
		}
		return unknownCommand(parent, given[0])
	}
}

// warnIfIdle says so if a flag was given where it has no effect.
func warnIfIdle(c *console, command *cobra.Command, flag string, isIdle bool, reason string) {
	if isIdle && command.Flags().Changed(flag) {
		c.notes(fmt.Sprintf("WARNING: --%s has no effect: %s", flag, reason))
	}
}

// textFlag is a flag that hands its text to a function.
type textFlag struct {
	kind string
	set  func(string) error
}

func (textFlag) String() string          { return "" }
func (f textFlag) Type() string          { return f.kind }
func (f textFlag) Set(text string) error { return f.set(text) }

// choiceFlag adds a flag that takes one of some names.
func choiceFlag[T ~string](command *cobra.Command, into *T, name, help string, choices ...string) {
	help += ": " + strings.Join(choices, ", ")
	if *into != "" {
		help += fmt.Sprintf(" (default: %s)", *into)
	}
	command.Flags().Var(textFlag{"name", func(word string) error {
		choice, err := text.Choose(name, word, choices)
		*into = T(choice)
		return err
	}}, name, help)
	completeWith(command, name, choices)
}

// choicesFlag adds a flag that takes some of some names, with commas between them.
func choicesFlag[T ~string](command *cobra.Command, name, help string, choices []T) *[]T {
	names, chosen := namesOf(choices), new([]T)
	command.Flags().Var(textFlag{"name", func(list string) error {
		*chosen = nil
		for word := range strings.SplitSeq(list, ",") {
			choice, err := text.Choose(name, word, names)
			if err != nil {
				return err
			}
			*chosen = append(*chosen, T(choice))
		}
		return nil
	}}, name, help+": "+strings.Join(names, ", "))
	completeWith(command, name, names)
	return chosen
}

func namesOf[T ~string](choices []T) (names []string) {
	for _, choice := range choices {
		names = append(names, string(choice))
	}
	return names
}

func completeWith(command *cobra.Command, flag string, choices []string) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag,
		cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// readingFlags adds the flags that guide the reading of instance files.
func readingFlags(command *cobra.Command) *instances.Options {
	options := &instances.Options{}
	inGroup(command, readingGroup, func() { addReadingFlags(command, options) })
	command.ValidArgsFunction = completeInstance
	return options
}

func addReadingFlags(command *cobra.Command, options *instances.Options) {
	for _, setting := range options.Settings() {
		if setting.Choices != nil {
			choiceFlag(command, setting.Value, setting.Name, setting.Help, setting.Choices...)
		} else {
			command.Flags().StringVar(setting.Value, setting.Name, "", setting.Help)
		}
	}
	command.Flags().Var(textFlag{"number", func(word string) error {
		if _, err := fmt.Sscan(word, &options.Scale); err != nil || options.Scale < 1e-9 ||
			options.Scale > 1e9 || math.IsNaN(options.Scale) {
			return errors.New("the scale must be a positive number, such as 10")
		}
		return nil
	}}, "scale", "multiplies the times of an instance file, to make fractions whole (default: found)")
	command.Flags().BoolVar(&options.IgnoreSetups, "ignore-setups", false, "leave out the setup times of an instance file")
}

func completeInstance(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	if strings.HasPrefix(typed, "ta0") || strings.HasPrefix(typed, "ta1") || typed == "ta" {
		return instances.BuiltIn(), cobra.ShellCompDirectiveDefault
	}
	return nil, cobra.ShellCompDirectiveDefault
}

// loadInstances also says how each file was read.
func loadInstances(c *console, names []string, options *instances.Options) (all []*instances.Instance, err error) {
	for _, name := range names {
		found, err := instances.Load(name, *options)
		if err != nil {
			return nil, err
		}
		c.notes(instances.Notes(found)...)
		all = append(all, found...)
	}
	c.notes(options.Idle(all)...)
	return all, nil
}
