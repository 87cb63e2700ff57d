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
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/solver/flowshop"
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
	command.Flags().Lookup("gantt").Usage += `; "bigvalley evaluate --permutation" can also set its size and style`
	costOnly := new(bool)
	inGroup(command, outputGroup, func() {
		command.Flags().BoolVar(costOnly, "cost-only", false,
			"print one number, the mean value of the runs, as tuners such as irace expect; in the file's units (hours for durations) unless --scale is given")
	})
	l := newLauncher(c, command)
	allowCommandsFlag(command, &l.options.AllowCommands)
	command.Flags().Lookup("out").Usage = "the result `folder` (default: none)"
	command.RunE = func(command *cobra.Command, names []string) error {
		if *costOnly {
			c.err, c.json = io.Discard, false // irace reads both streams; errors do not go through here
		}
		plan, err := l.plan(study(names))
		if err == nil {
			err = cmp.Or(outputs.check(plan.Instances(), l.folder), checkOneProblem(plan.Problems(), outputs, *costOnly))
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

// checkOneProblem keeps the values of different problems from being averaged, or the least from being picked.
// Of a plain makespan and flowtime, the least is always the makespan.
func checkOneProblem(problems []flowshop.Problem, outputs *scheduleFiles, costOnly bool) error {
	switch {
	case len(problems) < 2:
	case costOnly:
		return errors.New("--cost-only prints one number, so it takes one --constraint and one --objective")
	case outputs.areWanted() && slices.ContainsFunc(problems, func(p flowshop.Problem) bool { return !p.IsPlain() }):
		return errors.New("--gantt and --schedule show one schedule, so they take one --constraint and one --objective")
	}
	return nil
}

func showSolved(l *launcher, results *experiments.Results, instance *instances.Instance,
	outputs *scheduleFiles, costOnly bool) error {
	cases, err := results.Solved()
	if err != nil || len(cases) == 0 {
		return err
	}
	if costOnly {
		var means []float64
		for _, c := range cases {
			means = append(means, c.Mean)
		}
		l.say("%.15g", instance.Unit.Implied().Own(stats.Mean(means)))
	} else if err := showSchedules(l, results, cases, instance); err != nil {
		return err
	}
	best := slices.MinFunc(cases, func(a, b experiments.Solved) int { return cmp.Compare(a.Best.Value, b.Best.Value) })
	if best.Instance != instance.Name {
		return nil
	}
	if instance.JobNames != nil && !costOnly && !l.json {
		l.say("by name: %q", jobNames(instance, best.Best.Order))
	}
	constrained, err := instance.Under(best.Constraint)
	if err != nil {
		return err
	}
	return outputs.write(l.console, constrained, best.Best.Order)
}

func showSchedules(l *launcher, results *experiments.Results, cases []experiments.Solved, first *instances.Instance) error {
	if err := l.showResults(results); err != nil || l.json {
		return err
	}
	for _, c := range cases {
		name := c.Instance + leftOutRemark(c.LeftOut)
		if c.Setting != "" {
			name += " (" + c.Setting + ")"
		}
		label := fmt.Sprintf("%s, %s %s", name, c.Constraint.Qualify(string(c.Objective)), c.Unit.Format(c.Best.Value))
		if c.Best.Value < c.BestKnown {
			l.say("%s, below the table: %s", label, perm.Format(c.Best.Order))
		} else if len(cases) <= maxPrintedSentences {
			l.say("%s: %s", label, perm.Format(c.Best.Order))
		}
	}
	if len(cases) > 1 || cases[0].Optima < 2 || !l.unsaved {
		return nil
	}
	optima, err := results.Table("references")
	if err != nil || optima.Len() == 0 {
		return err
	}
	l.say("")
	defer l.notes("with --out, the list is kept in the references table")
	listed := withFileColumns(optima.Select("value", "permutation"), slices.Repeat([]*instances.Instance{first}, optima.Len()))
	return l.head(experiments.Readable(listed, "value"), 30)
}
