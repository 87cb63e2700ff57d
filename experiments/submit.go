package experiments

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/journal"
	"github.com/bigvalley/bigvalley/experiments/internal/slurm"
)

// Cluster says how a study goes to Slurm. Empty fields leave the cluster's defaults.
type Cluster struct {
	Partition, Time, Account string
	// CPUs is the cores of each array task; default 1.
	CPUs int
	// Shards is the size of the array. The default aims at ten minutes a task,
	// with 2 to 200 tasks. The cluster's array limit caps both.
	Shards int
	// Options go to sbatch as they are, one argument each.
	Options []string
	// Program is bigvalley's path on the nodes; default: this program's.
	Program string
	// DryRun submits and writes nothing.
	DryRun bool
}

// Submission tells what was, or would be, submitted.
type Submission struct {
	// Scripts shows the two batch scripts with their sbatch commands.
	Scripts string
	// Missing lists those of the Shards that have work left.
	Missing []int
	Shards  int
	// The job ids are empty for what was not submitted.
	ArrayJob, TablesJob string
}

// Submit sends a job array over the shards that have work left, and a job that
// builds the tables when the array has ended.
func (p *Plan) Submit(ctx context.Context, folder string, cluster Cluster) (*Submission, error) {
	job := slurm.Job{
		Name: p.study.Name, Partition: cluster.Partition, Time: cluster.Time,
		Account: cluster.Account, CPUs: cmp.Or(cluster.CPUs, 1), Options: cluster.Options, Program: cluster.Program,
	}
	if err := job.Check(); err != nil || cluster.Shards < 0 {
		return nil, Refusal{cmp.Or(err, fmt.Errorf("shards must be at least 1, not %d", cluster.Shards))}
	}
	p, err := p.within(folder, func(string) {})
	if err != nil {
		return nil, err
	}
	parts, err := p.finishedParts(folder)
	if err != nil {
		return nil, err
	}
	if err := slurm.Available(); err != nil && !cluster.DryRun {
		return nil, err
	}
	job.Folder, err = filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	// The default follows from the whole study, so that submitting again finds the same shards.
	empty := p.status(&journal.Journal{})
	job.Shards = cmp.Or(cluster.Shards, min(max(int(math.Ceil(empty.SecondsLeft/600/float64(job.CPUs))), 2), 200))
	job.Shards = max(min(job.Shards, empty.Tasks, slurm.ArrayLimit(ctx)), 1)
	job.Missing = p.missingShards(parts, job.Shards)
	if job.Program == "" {
		job.Program, err = os.Executable()
		if err != nil {
			return nil, err
		}
	}
	s := &Submission{Missing: job.Missing, Shards: job.Shards, Scripts: job.Describe()}
	if cluster.DryRun {
		return s, nil
	}
	if err := p.claim(folder, func(string) {}); err != nil {
		return nil, err
	}
	if cluster.Program == "" && strings.Contains(job.Program, "go-build") {
		job.Program, err = copyProgram(job.Program, job.Folder)
		if err != nil {
			return nil, err
		}
	}
	s.ArrayJob, s.TablesJob, err = job.Submit(ctx)
	return s, err
}

// copyProgram keeps what "go run" built, which would be gone before a job starts.
func copyProgram(program, folder string) (string, error) {
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	kept := filepath.Join(folder, slurm.Subfolder, programName)
	if err := os.MkdirAll(filepath.Dir(kept), 0o777); err != nil {
		return "", err
	}
	if err := files.WriteBytes(kept, content); err != nil {
		return "", err
	}
	return kept, os.Chmod(kept, 0o755)
}

func (p *Plan) missingShards(parts *journal.Journal, shards int) []int {
	share := p.divide(shards)
	var missing []int
	for _, c := range p.cases {
		if parts.State(c.ResultKey()) == journal.Done {
			continue
		}
		if shard := share.whole[c]; shard > 0 {
			missing = append(missing, shard)
			continue
		}
		for i, task := range p.experiment.Tasks(c) {
			if parts.State(task.Key) != journal.Done {
				missing = append(missing, share.owners[c][i])
			}
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}
