package engine

import (
	"cmp"
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/engine/slurm"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// Cluster is experiments.Cluster.
type Cluster struct {
	Partition, Time, Account string
	CPUs, Shards             int
	Options                  []string
	Program                  string
	DryRun                   bool
}

// Submission is experiments.Submission.
type Submission struct {
	Scripts             string
	Missing             []int
	Shards              int
	ArrayJob, TablesJob string
}

// Submit sends a job array over the shards that have work left, and a job that
// builds the tables when the array has ended.
func Submit(ctx context.Context, p *plan.Plan, folder store.Folder, cluster Cluster) (*Submission, error) {
	if err := CheckDisk(p, folder); err != nil {
		return nil, err
	}
	job, err := jobFor(p, folder, cluster)
	if err != nil {
		return nil, err
	}
	p, parts, err := survey(p, folder)
	if err != nil {
		return nil, err
	}
	if err := slurm.Available(); err != nil && !cluster.DryRun {
		return nil, err
	}
	job.Shards = min(arraySize(p, cluster.Shards, job.CPUs), max(slurm.ArrayLimit(ctx), 1))
	job.Missing = missingShards(p, parts, job.Shards)
	s := &Submission{Missing: job.Missing, Shards: job.Shards, Scripts: job.Describe()}
	if cluster.DryRun {
		return s, nil
	}
	if err := folder.Claim(p, func(string) {}); err != nil {
		return nil, err
	}
	if cluster.Program == "" && strings.Contains(job.Program, "go-build") {
		job.Program, err = copyProgram(job.Program, job.Scripts)
		if err != nil {
			return nil, err
		}
	}
	s.ArrayJob, s.TablesJob, err = job.Submit(ctx)
	return s, err
}

func jobFor(p *plan.Plan, folder store.Folder, cluster Cluster) (job slurm.Job, err error) {
	folder, err = folder.Absolute()
	if err != nil {
		return job, err
	}
	job = slurm.Job{
		Name: p.Study.Name, Partition: cluster.Partition, Time: cluster.Time, Account: cluster.Account,
		CPUs: cmp.Or(cluster.CPUs, 1), Options: cluster.Options, Program: cluster.Program,
		Folder: folder.Path, Study: folder.StudyPath(), Scripts: folder.SlurmPath(),
	}
	if err := job.Check(); err != nil {
		return job, refusal.Of(err)
	}
	if cluster.Shards < 0 {
		return job, refusal.Errorf("shards must be at least 1, not %d", cluster.Shards)
	}
	if job.Program == "" {
		job.Program, err = os.Executable()
	}
	return job, err
}

// arraySize follows from the whole study, so that submitting again finds the same shards.
func arraySize(p *plan.Plan, asked, cpus int) int {
	const secondsAShard, fewest, most = 600, 2, 200
	whole := statusOf(p, &journal.Journal{})
	usual := min(max(int(math.Ceil(whole.SecondsLeft/secondsAShard/float64(cpus))), fewest), most)
	return max(min(cmp.Or(asked, usual), whole.Tasks), 1)
}

// copyProgram keeps what "go run" built, which would be gone before a job starts.
func copyProgram(program, folder string) (string, error) {
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	kept := filepath.Join(folder, "bigvalley")
	if err := os.MkdirAll(filepath.Dir(kept), 0o777); err != nil {
		return "", err
	}
	if err := files.WriteBytes(kept, content); err != nil {
		return "", err
	}
	return kept, os.Chmod(kept, 0o755)
}

func missingShards(p *plan.Plan, parts *journal.Journal, shards int) []int {
	share := divide(p, shards)
	var missing []int
	for _, c := range p.Cases {
		if isDone(c.ResultKey(), parts) {
			continue
		}
		if shard := share.whole[c]; shard > 0 {
			missing = append(missing, shard)
			continue
		}
		for i, task := range p.Experiment.Tasks(c) {
			if !isDone(task.Key, parts) {
				missing = append(missing, share.owners[c][i])
			}
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}
