package experiments

import (
	"context"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
)

// Cluster says how a study goes to Slurm. Empty fields leave the cluster's defaults.
type Cluster struct {
	Partition, Time, Account string
	// CPUs is the cores of each array task; default 1.
	CPUs int
	// Shards is the size of the array. The default aims at ten minutes a task,
	// with 2 to 200 tasks. The cluster's limits on arrays and on queued jobs cap both.
	Shards int
	// Throttle is the most array tasks that run at once; default: no limit.
	Throttle int
	// Options go to sbatch as they are, one argument each. --quiet is dropped, and --array and --test-only are refused.
	Options []string
	// Program is bigvalley's path on the nodes; default: this program's.
	Program string
	// DryRun submits and writes nothing.
	DryRun bool
	// AllowCommands is Options.AllowCommands for the array.
	AllowCommands bool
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
	// Notes tell of what the user may not expect, such as fewer shards than were asked for.
	Notes []string
}

// Submit sends a job array over the shards that have work left, and a job that
// builds the tables when the array has ended.
func (p *Plan) Submit(ctx context.Context, folder string, cluster Cluster) (*Submission, error) {
	submission, err := engine.Submit(ctx, p.plan, program().At(folder), engine.Cluster(cluster))
	return (*Submission)(submission), public(err)
}
