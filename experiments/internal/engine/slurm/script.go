package slurm

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// step is one of the two submissions. Its log is a pattern of Slurm's.
type step struct{ name, array, flags, log string }

var tablesStep = step{name: "tables", flags: "--collect", log: "tables-%j.log"}

func (j Job) steps() []step {
	if len(j.Missing) == 0 {
		return []step{tablesStep}
	}
	return []step{j.shardsStep(), tablesStep}
}

func (j Job) shardsStep() step {
	s := step{name: "shards", flags: "--shard 1/1", log: "shards-%j.log"}
	if j.Shards > 1 { // a cluster may have arrays switched off
		s.array = ranges(j.Missing)
		s.flags = fmt.Sprintf(`--shard "$SLURM_ARRAY_TASK_ID/%d"`, j.Shards)
		s.log = "shards-%A_%a.log" // on NFS, hosts that append to one file overwrite each other
	}
	if s.array != "" && j.Throttle > 0 {
		s.array += "%" + strconv.Itoa(j.Throttle)
	}
	if j.AllowCommands {
		s.flags += " --allow-commands"
	}
	return s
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

// settings stand in the script, so that it is complete, and on the command
// line, because variables such as SBATCH_PARTITION beat a script.
func (j Job) settings(s step) (options []string) {
	for _, option := range [][2]string{
		{"job-name", text.FileName(j.Name) + "-" + s.name}, {"array", s.array},
		{"ntasks", "1"}, {"cpus-per-task", strconv.Itoa(j.CPUs)},
		{"partition", j.Partition}, {"time", j.Time}, {"account", j.Account}, {"open-mode", "append"},
	} {
		if option[1] != "" {
			options = append(options, "--"+option[0]+"="+option[1])
		}
	}
	return options
}

// hasLogPatterns is false for a path with a backslash, which switches Slurm's patterns off.
func (j Job) hasLogPatterns() bool { return !strings.Contains(j.Scripts, `\`) }

func (j Job) logPath(s step) string {
	if j.hasLogPatterns() {
		return filepath.Join(strings.ReplaceAll(j.Scripts, "%", "%%"), s.log)
	}
	return filepath.Join(strings.ReplaceAll(j.Scripts, `\`, `\\`), s.name+".log") // Slurm drops a single one
}

func (j Job) script(s step) string {
	script := "#!/bin/sh\n"
	for _, option := range j.settings(s) {
		script += "#SBATCH " + option + "\n"
	}
	if s.array != "" && !j.hasLogPatterns() {
		script += fmt.Sprintf(`exec >>%s-"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID".log 2>&1`+"\n",
			text.ShellWord(filepath.Join(j.Scripts, s.name)))
	}
	return script + fmt.Sprintf("exec %s run %s --out %s %s\n",
		text.ShellWord(j.Program), text.ShellWord(j.Study), text.ShellWord(j.Folder), s.flags)
}

func (j Job) scriptPath(s step) string { return filepath.Join(j.Scripts, s.name+".sh") }

// arguments carry the paths, which no shell and no #SBATCH parser then sees.
func (j Job) arguments(s step, after string) []string {
	arguments := slices.Concat([]string{"--parsable", "--output=" + j.logPath(s)}, j.settings(s), j.usersOptions())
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
