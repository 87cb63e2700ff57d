package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
)

// Available reports whether this machine can submit.
func Available() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on the PATH: submit from a login node of a Slurm cluster, see the script with --dry-run, or use \"bigvalley run\"")
	}
	return nil
}

// sbatch returns what it printed, and its complaint as the error.
func sbatch(ctx context.Context, arguments []string) (string, error) {
	command := exec.CommandContext(ctx, "sbatch", arguments...)
	// No option of ours overrides these: one makes the tables job an array, and one gives all tasks a single log.
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SBATCH_ARRAY_INX=") || strings.HasPrefix(variable, "SBATCH_ERROR=")
	})
	output, err := command.Output()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok && len(failed.Stderr) > 0 {
		err = errors.New(strings.TrimSpace(string(failed.Stderr)))
	}
	return string(output), err
}

// Submit returns the ids of the array, if there is work for one, and of the job that builds the tables.
func (j Job) Submit(ctx context.Context) (array, tables string, err error) {
	if len(j.Missing) > 0 {
		array, err = j.submit(ctx, j.shardsStep(), "")
		if err != nil {
			return "", "", err
		}
	}
	tables, err = j.submit(ctx, tablesStep, array)
	return array, tables, err
}

var jobID = regexp.MustCompile(`(\d+)(?:;\S+)?\s*$`)

func (j Job) submit(ctx context.Context, s step, after string) (id string, err error) {
	if err := files.WriteBytes(j.scriptPath(s), []byte(j.script(s))); err != nil {
		return "", err
	}
	output, err := sbatch(ctx, j.arguments(s, after))
	match := jobID.FindStringSubmatch(output)
	switch {
	case err != nil && match != nil: // --wait passes on the job's own failure
		return "", fmt.Errorf("sbatch queued the %s job as %s, and then failed: %w", s.name, match[1], err)
	case err != nil:
		return "", fmt.Errorf("sbatch did not take the %s job: %w", s.name, err)
	case match == nil:
		return "", fmt.Errorf("sbatch printed %q and no id for the %s job; see with squeue whether it is queued", output, s.name)
	}
	return match[1], nil
}
