package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func solveCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "solve INSTANCE...",
		Short: "Find a good or an optimal schedule",
		Long: `Runs a solver and prints the best schedule. Ctrl-C prints the best so far. Without
--out it keeps no files; with it, every run, its trace and figures.`,
		Example: `  bigvalley solve ta051 --time 1s
  bigvalley solve ta021 --algorithm msxf-ga --runs 4 --generations 100 --out ga
  bigvalley solve ta011 --algorithm exact --all-optima --gantt optimal.png`,
	}
	study, outputs := studyFlags(command, "solve"), scheduleFlags(command)
	costOnly := command.Flags().Bool("cost-only", false,
		"print one number, the mean value of the runs, as tuners such as irace expect")
	l := newLauncher(c, command)
	command.Flags().Lookup("out").Usage = "the result folder (default: none)"
	command.RunE = func(command *cobra.Command, names []string) error {
		if *costOnly {
			c.err, c.json = io.Discard, false // irace reads both streams; errors do not go through here
		}
		plan, err := l.plan(study(names))
		if err == nil {
			err = outputs.check(plan.Instances(), l.folder)
		}
		if err != nil {
			return err
		} else if *costOnly && len(plan.Instances()) > 1 {
			return errors.New("--cost-only prints one number, so it takes one instance")
		}
		if l.folder == "" {
			l.folder, err = os.MkdirTemp("", "bigvalley-")
			if err != nil {
				return failed(err)
			}
			defer func() { _ = os.RemoveAll(l.folder) }()
			l.unsaved, l.options.TablesOnly = true, true
		}
		l.unsaved = l.unsaved || *costOnly
		l.show = func(results *experiments.Results) error {
			return showSolved(l, results, plan.Instances()[0], outputs, *costOnly)
		}
		return l.run(command.Context(), plan)
	}
	return command
}

func showSolved(l *launcher, results *experiments.Results, instance *instances.Instance,
	outputs *scheduleFiles, costOnly bool) error {
	summary, err := results.Table("summary")
	if err != nil || summary.Len() == 0 {
		return err
	}
	if costOnly {
		l.say("%.15g", stats.Mean(summary.Floats("mean")))
	} else if err := showSchedules(l, results, summary); err != nil {
		return err
	}
	best := slices.MinFunc(perm.Identity(summary.Len()), func(a, b int) int {
		return cmp.Compare(summary.Int(a, "best"), summary.Int(b, "best"))
	})
	if summary.Text(best, "instance") != instance.Name {
		return nil
	}
	order, err := perm.Parse(tables.Format(summary.Cell(best, "permutation")), instance.Jobs())
	if err != nil {
		return err
	}
	if instance.JobNames != nil && !costOnly && !l.json {
		l.say("by name: %q", jobNames(instance, order))
	}
	return outputs.write(l.console, instance, order)
}

func showSchedules(l *launcher, results *experiments.Results, summary *tables.Table) error {
	digest, err := l.digest(results)
	if err != nil {
		return err
	}
	if err := l.showDigest(results, digest); err != nil || l.json {
		return err
	}
	for row := range summary.Len() {
		name := summary.Text(row, "instance")
		if setting := digest.Cases.Text(row, "setting"); setting != "" {
			name += " (" + setting + ")"
		}
		label := fmt.Sprintf("%s, %s %d", name, summary.Text(row, "objective"), summary.Int(row, "best"))
		if summary.Float(row, "best") < summary.Float(row, "best_known") {
			l.say("%s, below the table: %s", label, tables.Format(summary.Cell(row, "permutation")))
		} else if summary.Len() <= maxPrintedSentences {
			l.say("%s: %s", label, tables.Format(summary.Cell(row, "permutation")))
		}
	}
	if summary.Len() > 1 || summary.Int(0, "reference_count") < 2 || !l.unsaved {
		return nil
	}
	optima, err := results.Table("references")
	if err != nil || optima.Len() == 0 {
		return err
	}
	l.say("")
	defer l.notes("with --out, the list is kept in the references table")
	return l.head(optima.Select("value", "permutation"), 30)
}
