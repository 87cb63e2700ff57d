package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments"
)

// launcher runs a study for any command that computes.
type launcher struct {
	*console
	command *cobra.Command
	folder  string
	seed    int
	dryRun  bool
	every   time.Duration
	options experiments.Options
	// show prints the results, after the main table if that was asked for as JSON.
	show func(*experiments.Results) error
	// unsaved says that the folder is scratch space, not to be mentioned.
	unsaved bool
}

func newLauncher(c *console, command *cobra.Command) *launcher {
	l := &launcher{console: c, command: command}
	l.show = l.showResults
	inGroup(command, outputGroup, func() {
		command.Flags().StringVarP(&l.folder, "out", "o", "", "the result `folder` (default: one under results/)")
		command.Flags().BoolVar(&l.options.TablesOnly, "tables-only", false, "draw no figures and no report; \"bigvalley report\" can add them")
	})
	inGroup(command, runningGroup, func() { l.addRunningFlags(command.Flags()) })
	return l
}

func (l *launcher) addRunningFlags(flags *pflag.FlagSet) {
	flags.IntVar(&l.seed, "seed", 1, "the seed of all random streams")
	flags.Var(textFlag{"int", func(word string) (err error) {
		l.options.Workers, err = strconv.Atoi(word)
		if err != nil || l.options.Workers < 1 || l.options.Workers > 1<<14 {
			return errors.New("workers must be a whole number from 1 to 16384")
		}
		return nil
	}}, "workers", "the number of threads (default: the cores that the process may use)")
	flags.BoolVar(&l.dryRun, "dry-run", false, "list the cases and estimate the time, but compute nothing")
	flags.DurationVar(&l.every, "progress", 0, "print a line of progress at this `interval`, such as 1s (default: a bar, or ever fewer lines)")
}

func (l *launcher) plan(study *experiments.Study) (*experiments.Plan, error) {
	if l.command.Flags().Changed("seed") {
		study.Seed = l.seed
	}
	plan, err := experiments.NewPlan(study)
	if err != nil {
		return nil, err
	}
	l.notes(plan.Notes...)
	warnIfIdle(l.console, l.command, "seed", plan.IsDeterministic(), "the solver draws no random numbers")
	return plan, nil
}

func (l *launcher) launch(ctx context.Context, study *experiments.Study) error {
	plan, err := l.plan(study)
	if err != nil {
		return err
	}
	return l.run(ctx, plan)
}

func (l *launcher) run(ctx context.Context, plan *experiments.Plan) error {
	if l.folder == "" {
		l.folder = plan.DefaultFolder()
	}
	l.options.Workers = cmp.Or(l.options.Workers, experiments.DefaultWorkers())
	if l.dryRun {
		return l.estimate(plan)
	}
	if l.options.Shards == 0 {
		l.notes(outlook(plan)...)
	}
	bar := &progress{console: l.console, workers: l.options.Workers, every: l.every}
	l.options.Progress, l.options.Notify = bar.update, bar.notify
	results, err := plan.Run(ctx, l.folder, l.options)
	bar.end()
	if interrupted, ok := errors.AsType[*experiments.Interrupted](err); ok {
		results = interrupted.Sofar
		if !l.unsaved {
			err = fmt.Errorf("%w; finished work is kept in %s, and the same command goes on from there", err, l.folder)
		}
	}
	if results != nil {
		err = errors.Join(err, l.show(results))
	}
	switch {
	case l.unsaved || results == nil && err != nil || ctx.Err() != nil:
	case l.options.Shards > 0:
		l.say("Shard %d/%d is done; run the study without --shard to build the tables in %s",
			l.options.Shard, l.options.Shards, l.folder)
	default:
		l.say("")
		if !l.options.TablesOnly {
			l.say("Report:  %s", results.Paths().Report)
		}
		l.say("Results: %s", l.folder)
	}
	return failed(err)
}

func outlook(plan *experiments.Plan) (sentences []string) {
	for _, sentence := range plan.Outlook() {
		sentences = append(sentences, "Too small: "+sentence+".")
	}
	return sentences
}

func (l *launcher) estimate(plan *experiments.Plan) error {
	status, err := plan.Estimate(l.folder)
	if err != nil {
		return failed(err)
	}
	err = l.head(status.Cases.Select("case_id", "instance", "setting", "replicate",
		"state", "tasks", "tasks_done", "seconds_left"), 1000)
	workers := max(min(l.options.Workers, status.TasksLeft), 1)
	l.say("%s, %s, %d of them left: %s on %s.", text.Count(status.Cases.Len(), "case"),
		text.Count(status.Tasks, "task"), status.TasksLeft,
		roughly(status.SecondsLeft/float64(workers)), text.Count(workers, "worker"))
	for _, sentence := range outlook(plan) {
		l.say("%s", sentence)
	}
	if !l.unsaved {
		l.say("Results would go to %s", l.folder)
	}
	return err
}
