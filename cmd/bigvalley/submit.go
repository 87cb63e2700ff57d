package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments"
)

func submitCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "submit STUDY.toml [-- SBATCH-OPTION...]",
		Short: "Run a parameter study on a Slurm cluster",
		Long: `Submits a job array over the study's shards, and a job that builds the tables when
the array has ended. Submitting again covers only what is missing. The result
folder and this program must be on a file system that the nodes share.`,
		Example: `  bigvalley submit study.toml --dry-run
  bigvalley submit table1 --dry-run --partition short --time 2:00:00 --cpus 4 -- --mem=2G`,
		Args: arguments(1, -1),
	}
	var cluster experiments.Cluster
	flags := command.Flags()
	flags.SortFlags = false
	out := flags.StringP("out", "o", "", "the result `folder` (default: one under results/)")
	flags.IntVar(&cluster.Shards, "shards", 0, "the size of the array (default: about ten minutes a task, from 2 to 200)")
	flags.IntVar(&cluster.Throttle, "throttle", 0, "the most array tasks that run at once (default: no limit)")
	flags.IntVar(&cluster.CPUs, "cpus", 1, "the cores of each array task")
	flags.StringVar(&cluster.Partition, "partition", "", "Slurm's partition")
	flags.StringVar(&cluster.Time, "time", "", "Slurm's time limit of each job, such as 2:00:00")
	flags.StringVar(&cluster.Account, "account", "", "Slurm's account")
	flags.StringArrayVar(&cluster.Options, "sbatch", nil,
		"a further sbatch `option`, such as --sbatch=--mem=2G; may be repeated")
	flags.StringVar(&cluster.Program, "program", "", "bigvalley's `path` on the nodes (default: this program's)")
	flags.BoolVar(&cluster.DryRun, "dry-run", false, "print the scripts, but submit and write nothing")
	allowCommandsFlag(command, &cluster.AllowCommands)
	command.RunE = func(command *cobra.Command, given []string) error {
		if cluster.CPUs < 1 || flags.Changed("shards") && cluster.Shards < 1 || flags.Changed("throttle") && cluster.Throttle < 1 {
			return errors.New("--cpus, --shards and --throttle must be at least 1")
		}
		study, err := readStudy(given[0])
		if err != nil {
			return err
		}
		plan, err := experiments.NewPlan(study)
		if err != nil {
			return err
		}
		c.notes(plan.Notes...)
		folder := cmp.Or(*out, plan.DefaultFolder())
		cluster.Options = append(cluster.Options, given[1:]...)
		submission, err := plan.Submit(command.Context(), folder, cluster)
		if submission != nil {
			c.notes(submission.Notes...)
		}
		if err != nil && submission != nil && submission.ArrayJob != "" {
			err = fmt.Errorf("%w; the array %s is queued, so submit again when it has ended", err, submission.ArrayJob)
		}
		if err != nil {
			return failed(err)
		} else if cluster.DryRun {
			_, _ = fmt.Fprint(c.out, submission.Scripts)
			return nil
		}
		return showSubmission(c, submission, folder)
	}
	return command
}

func showSubmission(c *console, s *experiments.Submission, folder string) (err error) {
	if c.json {
		table := tables.New(tables.Schema{Fields: []tables.Field{
			tables.TextField("array_job", ""), tables.TextField("tables_job", ""), tables.IntField("shards", ""),
			tables.IntField("submitted", ""), tables.TextField("folder", ""),
		}})
		row := tables.Row{"tables_job": s.TablesJob, "shards": s.Shards, "submitted": len(s.Missing), "folder": folder}
		if s.ArrayJob != "" {
			row["array_job"] = s.ArrayJob
		}
		table.Append(row)
		err = c.table(table)
	}
	if s.ArrayJob == "" {
		c.say("No task is missing. Job %s builds the tables.", s.TablesJob)
	} else {
		c.say("Job array %s runs %d of %s, and job %s then builds the tables.",
			s.ArrayJob, len(s.Missing), text.Count(s.Shards, "shard"), s.TablesJob)
	}
	c.say("Follow it with: bigvalley status %s", text.ShellWord(folder))
	c.say("Results: %s", folder)
	return err
}
