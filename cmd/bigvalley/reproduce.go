package main

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/experiments/paper"
)

func reproduceCommand(c *console) *cobra.Command {
	presets := paper.Studies()
	command := &cobra.Command{
		Use:   "reproduce [figures|table1|table2|tabu]",
		Short: "Reproduce the paper, beside its published numbers",
		Long: `Repeats an experiment of Yamada and Reeves (1998), and prints our numbers beside theirs.

  figures  Fig. 3 and Fig. 4 (the default; seconds)
  table1   MSXF-GA on 30 instances, 30 runs each (hours)
  table2   MSXF-GA on 10 instances, 10 long runs each (minutes)
  tabu     our tabu search, beside the column of Nowicki and Smutnicki in Table 1 (minutes)

Each is an ordinary study, which "bigvalley studies NAME" prints.`,
		Example: `  bigvalley reproduce
  bigvalley reproduce table1 --instances ta051 --runs 2`,
		Args: arguments(0, 1), ValidArgs: presets,
	}
	runs := command.Flags().String("runs", "", "the `number` of runs on each instance (default: the paper's)")
	names := command.Flags().StringSlice("instances", nil, "the instances, such as ta051..ta053,ta081 (default: the paper's)")
	l := newLauncher(c, command)
	command.RunE = func(command *cobra.Command, given []string) error {
		preset, err := text.Choose("experiment", append(given, presets[0])[0], presets)
		if err != nil {
			return err
		}
		study, err := shippedStudy(preset)
		if err != nil {
			return err
		}
		study.File = "" // what the flags change has no line in it
		if len(*names) > 0 {
			study.Instances = *names
		}
		if command.Flags().Changed("runs") {
			if err := study.SetText("runs", *runs); err != nil {
				return err
			}
		}
		l.show = func(results *experiments.Results) error { return showReproduction(l, preset, results) }
		return l.launch(command.Context(), study)
	}
	return command
}

func showReproduction(l *launcher, preset string, results *experiments.Results) error {
	summary, err := results.Table("summary")
	if err != nil {
		return err
	}
	comparison, findings := paper.Beside(preset, summary)
	_, err = l.digest(results)
	if l.json {
		err = cmp.Or(err, l.showMain(results))
	} else {
		err = cmp.Or(err, l.table(comparison))
	}
	l.say("")
	for _, finding := range findings {
		l.say("%s", finding)
	}
	if preset == "figures" || results.Folder == "" {
		return err
	}
	base := filepath.Join(results.Folder, preset)
	l.say("The table is also in %s.md and %s.tex.", base, base)
	return errors.Join(err, files.WriteBytes(base+".md", paper.Markdown(comparison)),
		files.WriteBytes(base+".tex", paper.LaTeX(comparison)))
}
