package engine

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/engine/slurm"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// Cluster is experiments.Cluster.
type Cluster struct {
	Partition, Time, Account string
	CPUs, Shards, Throttle   int
	Options                  []string
	Program                  string
	DryRun, AllowCommands    bool
}

// Submission is experiments.Submission.
type Submission struct {
	Scripts             string
	Missing             []int
	Shards              int
	ArrayJob, TablesJob string
	Notes               []string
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
	if !cluster.AllowCommands && !cluster.DryRun {
		if err := refuseCommands(p, folder); err != nil {
			return nil, err
		}
	}
	if err := slurm.Available(); err != nil && !cluster.DryRun {
		return nil, err
	}
	s := &Submission{}
	if err := fitArray(ctx, &job, p, parts, cluster.Shards, s.note); err != nil {
		return nil, err
	}
	if !cluster.DryRun {
		snapshot, err := folder.At(job.Folder).ClaimWithSnapshot(p, s.note)
		if err != nil {
			return nil, err
		}
		job.Study, job.Scripts = snapshot.StudyPath(), snapshot.Path
	}
	if !cluster.DryRun && cluster.Program == "" && strings.Contains(job.Program, "go-build") {
		job.Program, err = copyProgram(job.Program, job.Scripts)
		if err != nil {
			return nil, err
		}
	}
	s.Missing, s.Shards, s.Scripts = job.Missing, job.Shards, job.Describe()
	if !cluster.DryRun {
		s.ArrayJob, s.TablesJob, err = job.Submit(ctx)
	}
	return s, err
}

func (s *Submission) note(message string) { s.Notes = append(s.Notes, message) }

func jobFor(p *plan.Plan, folder store.Folder, cluster Cluster) (job slurm.Job, err error) {
	folder, err = folder.Absolute()
	if err != nil {
		return job, err
	}
	snapshot := folder.NextSnapshot()
	job = slurm.Job{
		Name: p.Study.Name, Partition: cluster.Partition, Time: cluster.Time, Account: cluster.Account,
		CPUs: cmp.Or(cluster.CPUs, 1), Throttle: cluster.Throttle, Options: cluster.Options, AllowCommands: cluster.AllowCommands,
		Program: cluster.Program, Folder: folder.Path, Study: snapshot.StudyPath(), Scripts: snapshot.Path,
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

// copyProgram keeps what "go run" built, which would be gone before a job starts.
func copyProgram(program, folder string) (string, error) {
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	kept := filepath.Join(folder, "bigvalley")
	if err := files.WriteBytes(kept, content); err != nil {
		return "", err
	}
	return kept, os.Chmod(kept, 0o755)
}
