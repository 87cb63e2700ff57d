package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/experiments/studies"
)

// readStudy reads a file or, if there is none of that name, a shipped study.
func readStudy(name string) (*experiments.Study, error) {
	if info, err := os.Stat(name); (err != nil || info.IsDir()) && slices.Contains(studies.Names(), name) {
		return shippedStudy(name)
	}
	study, err := experiments.ReadStudy(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; \"bigvalley studies\" lists the shipped ones", err)
	}
	return study, err
}

func runCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "run STUDY.toml",
		Short: "Run a parameter study, or go on with it",
		Long: `Runs a study file, or a shipped study by its name. Finished tasks are kept, so the
same command goes on after an interruption, and a study that has grown computes
only what is new.`,
		Example: `  bigvalley run study.toml
  bigvalley run temperature --dry-run
  bigvalley run study.toml --out shared --shard 1/2`,
		Args: arguments(1, 1),
	}
	l := newLauncher(c, command)
	seed := command.Flags().Lookup("seed")
	seed.Usage, seed.DefValue = seed.Usage+" (default: the study's)", ""
	command.Flags().Var(textFlag{"I/N", func(word string) error {
		o := &l.options
		if _, err := fmt.Sscanf(word+"\n", "%d/%d\n", &o.Shard, &o.Shards); err != nil || o.Shard < 1 || o.Shard > o.Shards {
			return errors.New("a shard is I/N with I from 1 to N, such as 2/8")
		}
		return nil
	}}, "shard", "do only part I of N, counted from 1, and build no tables")
	command.Flags().BoolVar(&l.options.Collect, "collect", false,
		"run no task, but build the tables if the shards have done them all")
	allowCommandsFlag(command, &l.options.AllowCommands)
	command.MarkFlagsMutuallyExclusive("shard", "collect")
	command.RunE = func(command *cobra.Command, given []string) error {
		study, err := readStudy(given[0])
		if err != nil {
			return err
		}
		return l.launch(command.Context(), study)
	}
	return command
}
