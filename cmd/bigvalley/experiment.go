package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/experiments"
)

// studyFlags gives a command a flag for each parameter of an experiment, and
// returns the function that makes its study from the instances.
func studyFlags(command *cobra.Command, experiment string) func(names []string) *experiments.Study {
	study, err := experiments.NewStudy(experiment)
	cobra.CheckErr(err)
	parameters, err := experiments.Parameters(experiment)
	cobra.CheckErr(err)
	flags := command.Flags()
	for _, p := range parameters {
		name := strings.ReplaceAll(p.Name, "_", "-")
		inGroup(command, p.Topic, func() { flags.Var(textFlag{p.Type, setter(study, p)}, name, parameterHelp(p, name)) })
		if p.Type == "bool" {
			flags.Lookup(name).NoOptDefVal = "true"
		} else if p.Choices != nil {
			completeWith(command, name, p.Choices)
		}
	}
	flags.IntVar(&study.Replicates, "replicates", 1, "independent repetitions of each case")
	reading := readingFlags(command)
	command.Args = arguments(1, -1)
	command.Long += "\n\n" + instanceHelp +
		"\nA parameter with several values, such as --objective makespan,flowtime, is swept."
	return func(names []string) *experiments.Study {
		study.Instances, study.Reading = names, *reading
		return study
	}
}

func parameterHelp(p experiments.Parameter, flag string) string {
	switch {
	case p.Choices != nil:
		return fmt.Sprintf("%s: %s (default: %s)", p.Help, strings.Join(p.Choices, ", "), p.Default)
	case p.Type == "bool" && p.Default == "true":
		return fmt.Sprintf("%s (default: on; --%s=false turns it off)", p.Help, flag)
	case p.Type == "bool" && p.Default == "false":
		return p.Help
	}
	return fmt.Sprintf("%s (default: %s)", p.Help, p.Default)
}

// setter gathers the files or names that a flag is given, since they may hold commas and so cannot be listed.
func setter(study *experiments.Study, p experiments.Parameter) func(string) error {
	var given []any
	return func(word string) error {
		if p.Type != "file" && p.Type != "text" {
			return study.SetText(p.Name, word)
		}
		given = append(given, word)
		return study.Set(p.Name, given...)
	}
}

func allowCommandsFlag(command *cobra.Command, allowed *bool) {
	inGroup(command, runningGroup, func() {
		command.Flags().BoolVar(allowed, "allow-commands", false, "start the programs that the study names, with all your rights")
	})
}

// experimentCommand completes a command that only runs the experiment of its name.
func experimentCommand(c *console, command *cobra.Command) *cobra.Command {
	study := studyFlags(command, command.Name())
	l := newLauncher(c, command)
	if command.Flags().Lookup("command") != nil {
		allowCommandsFlag(command, &l.options.AllowCommands)
	}
	command.RunE = func(command *cobra.Command, names []string) error { return l.launch(command.Context(), study(names)) }
	return command
}
