// Package slurm writes and submits the batch scripts of a study.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
)

// Job is a study's array and the job that follows it.
type Job struct {
	Name, Partition, Time, Account string
	CPUs, Shards                   int
	Missing                        []int // the shards to run
	Options                        []string
	// These paths are absolute. Scripts is the folder for the scripts and their logs.
	Program, Folder, Study, Scripts string
}

var plainValue = regexp.MustCompile(`^[\w.,:+@/=-]*$`)

// Check refuses what could not stand in an #SBATCH line.
func (j Job) Check() error {
	for name, value := range map[string]string{"partition": j.Partition, "time": j.Time, "account": j.Account} {
		if !plainValue.MatchString(value) {
			return fmt.Errorf("the %s %q has a space or a sign that Slurm does not take", name, value)
		}
	}
	for _, option := range j.Options {
		if !strings.HasPrefix(option, "-") {
			return fmt.Errorf("the sbatch option %q must start with a dash and hold its value, as in --mem=4G", option)
		}
	}
	if j.CPUs < 1 {
		return fmt.Errorf("cpus must be at least 1, not %d", j.CPUs)
	}
	return nil
}

// Available reports whether this machine can submit.
func Available() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on the PATH: submit from a login node of a Slurm cluster, see the script with --dry-run, or use \"bigvalley run\"")
	}
	return nil
}

var (
	maxArraySize  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasks = regexp.MustCompile(`max_array_tasks=(\d+)`)
)

// ArrayLimit returns the most tasks, counted from 1, that an array may have. If
// the cluster does not say, it is Slurm's default.
func ArrayLimit(ctx context.Context) int {
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output()
	setting := func(pattern *regexp.Regexp, otherwise int) int {
		if match := pattern.FindSubmatch(config); match != nil {
			otherwise, _ = strconv.Atoi(string(match[1]))
		}
		return otherwise
	}
	const slurmsDefault = 1001 // which counts a task 0
	return min(setting(maxArraySize, slurmsDefault)-1, setting(maxArrayTasks, math.MaxInt))
}

// ranges writes ascending numbers as 1-3,7.
func ranges(numbers []int) string {
	var parts []string
	for first, last := 0, 0; first < len(numbers); first = last + 1 {
		last = first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		parts = append(parts, strconv.Itoa(numbers[first]))
		if last > first {
			parts[len(parts)-1] += "-" + strconv.Itoa(numbers[last])
		}
	}
	return strings.Join(parts, ",")
}

// step is one of the two submissions.
type step struct{ name, array, flags, log string }

func (j Job) steps() []step {
	tables := step{name: "tables", flags: "--collect", log: "tables-%j.log"}
	switch {
	case len(j.Missing) == 0:
		return []step{tables}
	case j.Shards == 1: // a cluster may have arrays switched off
		return []step{{name: "shards", flags: "--shard 1/1", log: "shards-%j.log"}, tables}
	}
	return []step{{"shards", ranges(j.Missing), fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, j.Shards), "shards-%A.log"},
		tables}
}

func (j Job) script(s step) string {
	script := "#!/bin/sh\n"
	for _, option := range [][2]string{
		{"job-name", text.FileName(j.Name) + "-" + s.name}, {"array", s.array},
		{"ntasks", "1"}, {"cpus-per-task", strconv.Itoa(j.CPUs)},
		{"partition", j.Partition}, {"time", j.Time}, {"account", j.Account}, {"open-mode", "append"},
	} {
		if option[1] != "" {
			script += fmt.Sprintf("#SBATCH --%s=%s\n", option[0], option[1])
		}
	}
	return script + fmt.Sprintf("exec %s run %s --out %s %s\n",
		text.ShellWord(j.Program), text.ShellWord(j.Study), text.ShellWord(j.Folder), s.flags)
}

func (j Job) scriptPath(s step) string { return filepath.Join(j.Scripts, s.name+".sh") }

// arguments carry the paths, which no shell and no #SBATCH parser then sees.
func (j Job) arguments(s step, after string) []string {
	logs := strings.ReplaceAll(j.Scripts, "%", "%%")
	if strings.Contains(logs, `\`) { // a backslash switches Slurm's patterns off, and is itself dropped
		logs, s.log = strings.ReplaceAll(j.Scripts, `\`, `\\`), s.name+".log"
	}
	arguments := append([]string{"--parsable", "--output=" + filepath.Join(logs, s.log)}, j.Options...)
	if after != "" {
		arguments = append(arguments, "--dependency=afterany:"+after)
	}
	return append(arguments, j.scriptPath(s))
}

// Describe shows each script under the command that submits it.
func (j Job) Describe() string {
	var parts []string
	after := ""
	for _, s := range j.steps() {
		command := "# sbatch"
		for _, argument := range j.arguments(s, after) {
			command += " " + text.Printable(text.ShellWord(argument))
		}
		shebang, rest, _ := strings.Cut(j.script(s), "\n")
		parts = append(parts, shebang+"\n"+command+"\n"+rest)
		after = "ARRAY_JOB"
	}
	return strings.Join(parts, "\n")
}

// Submit returns the ids of the array, if there is work for one, and of the job that builds the tables.
func (j Job) Submit(ctx context.Context) (array, tables string, err error) {
	if err := os.MkdirAll(j.Scripts, 0o777); err != nil {
		return "", "", err
	}
	for _, s := range j.steps() {
		if err := files.WriteBytes(j.scriptPath(s), []byte(j.script(s))); err != nil {
			return array, "", err
		}
		output, err := exec.CommandContext(ctx, "sbatch", j.arguments(s, array)...).Output()
		if failed, ok := errors.AsType[*exec.ExitError](err); ok {
			err = errors.New(strings.TrimSpace(string(failed.Stderr)))
		}
		id := jobID.FindSubmatch(output)
		if err == nil && id == nil {
			err = fmt.Errorf("it printed %q and no job id", output)
		}
		if err != nil {
			return array, "", fmt.Errorf("sbatch did not take the %s job: %w", s.name, err)
		}
		if s.name == "tables" {
			tables = string(id[1])
		} else {
			array = string(id[1])
		}
	}
	return array, tables, nil
}

var jobID = regexp.MustCompile(`(\d+)(?:;\S+)?\s*$`)
