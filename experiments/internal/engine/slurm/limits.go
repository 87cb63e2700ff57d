package slurm

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"sort"
	"strconv"
)

var (
	maxArraySize  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasks = regexp.MustCompile(`max_array_tasks=(\d+)`)
	limitsApply   = regexp.MustCompile(`(?m)^AccountingStorageEnforce\s*=.*\b(limits|safe|all)\b`)
	// AssocMaxSubmitJobLimit, QOSMaxSubmitJobPerUserLimit, MaxSubmitJobsPerAccount, QOSGrpSubmitJobsLimit and so on.
	submitLimit = regexp.MustCompile(`\w*(Max|Grp)SubmitJob\w*`)
)

// Config is the cluster's configuration as it prints it.
type Config []byte

// ReadConfig returns an empty one if the cluster does not answer.
func ReadConfig(ctx context.Context) Config {
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output()
	return config
}

// ArrayLimit returns the most tasks, counted from 1, that an array may have. If
// the cluster does not say, it is Slurm's default.
func (c Config) ArrayLimit() int {
	setting := func(pattern *regexp.Regexp, otherwise int) int {
		if match := pattern.FindSubmatch(c); match != nil {
			otherwise, _ = strconv.Atoi(string(match[1]))
		}
		return otherwise
	}
	const slurmsDefault = 1001 // which counts a task 0
	return min(setting(maxArraySize, slurmsDefault)-1, setting(maxArrayTasks, math.MaxInt))
}

// QueueRoom returns how many more jobs the user may queue, and the name of the
// limit, if that is too few for the missing shards and the tables. Otherwise the name is empty.
//
// Such limits are set on users, accounts, their parents and two QOSs, and count
// the jobs of others too. Trial submissions leave all of that to Slurm.
func (j Job) QueueRoom(ctx context.Context, config Config) (room int, limit string) {
	wanted := len(j.Missing) + 1
	if !limitsApply.Match(config) {
		return wanted, ""
	}
	refusal := j.try(ctx, wanted)
	if refusal == nil {
		return wanted, ""
	}
	room = sort.Search(wanted-1, func(fewer int) bool {
		err := j.try(ctx, fewer+1)
		if err != nil {
			refusal = err // in the end, that of one job more than there is room for
		}
		return err != nil
	})
	return room, submitLimit.FindString(refusal.Error())
}

// try asks whether so many jobs could be queued, and queues none. Each task of an array counts as one.
func (j Job) try(ctx context.Context, jobs int) error {
	trial := step{name: "trial"}
	if jobs > 1 {
		trial.array = fmt.Sprintf("0-%d", jobs-1)
	}
	_, err := sbatch(ctx, slices.Concat([]string{"--test-only"}, j.settings(trial), j.usersOptions(), []string{"--wrap=true"}))
	return err
}
