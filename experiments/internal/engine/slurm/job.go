// Package slurm writes and submits the batch scripts of a study.
package slurm

import (
	"fmt"
	"regexp"
	"strings"
)

// Job is a study's array and the job that follows it.
type Job struct {
	Name, Partition, Time, Account string
	CPUs, Shards                   int
	Throttle                       int   // the most shards that run at once, or 0
	Missing                        []int // the shards to run
	Options                        []string
	AllowCommands                  bool
	// These paths are absolute. Scripts is the folder for the scripts and their logs.
	Program, Folder, Study, Scripts string
}

var (
	plainValue = regexp.MustCompile(`^[\w.,:+@/=-]*$`)

	// sbatch takes any unambiguous start of a long option, and a short one after those that have no value.
	arrayOption  = regexp.MustCompile(`^(--ar(r|ra|ray)?(=|$)|-[HOQsvW]*a)`)
	trialOption  = regexp.MustCompile(`^--tes[a-z-]*$`)
	quietOption  = regexp.MustCompile(`^(--qu(i|ie|iet)?|-Q+)$`)
	shortOptions = regexp.MustCompile(`^-[HOQsvW]+`)
)

// Check refuses what could not stand in an #SBATCH line, and the options that would undo ours.
func (j Job) Check() error {
	for name, value := range map[string]string{"partition": j.Partition, "time": j.Time, "account": j.Account} {
		if !plainValue.MatchString(value) {
			return fmt.Errorf("the %s %q has a space or a sign that Slurm does not take", name, value)
		}
	}
	for _, option := range j.Options {
		switch {
		case !strings.HasPrefix(option, "-"):
			return fmt.Errorf("the sbatch option %q must start with a dash and hold its value, as in --mem=4G", option)
		case arrayOption.MatchString(option):
			return fmt.Errorf("the sbatch option %q would replace the array of the missing shards; "+
				"give its size with --shards, and the most tasks that run at once with --throttle", option)
		case trialOption.MatchString(option):
			return fmt.Errorf("the sbatch option %q would queue nothing; use --dry-run", option)
		}
	}
	if j.CPUs < 1 {
		return fmt.Errorf("cpus must be at least 1, not %d", j.CPUs)
	}
	if j.Throttle < 0 {
		return fmt.Errorf("the throttle must be at least 1, not %d", j.Throttle)
	}
	return nil
}

// usersOptions leaves out --quiet, under which sbatch queues a job but keeps its id to itself.
func (j Job) usersOptions() (options []string) {
	for _, option := range j.Options {
		if !quietOption.MatchString(option) {
			short := shortOptions.FindString(option)
			options = append(options, strings.ReplaceAll(short, "Q", "")+option[len(short):])
		}
	}
	return options
}
