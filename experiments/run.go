package experiments

import (
	"cmp"
	"context"
	"errors"
	"os"
	"runtime"
	"strconv"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/plots"
)

// Options say how a plan is run. The zero value runs all of it, silently.
type Options struct {
	// Workers is the number of threads; default DefaultWorkers.
	Workers int
	// Shard, from 1 to Shards, runs only that part of the work and builds no tables.
	Shard, Shards int
	// Collect runs no task. It builds the tables if the shards have done them all.
	Collect bool
	// AllowCommands lets the study start the programs that it names. Without it, one that still has to is refused.
	AllowCommands bool
	// TablesOnly leaves out the figures and the report.
	TablesOnly bool
	// Notify receives warnings, and Progress the state of the work. Their calls do not overlap.
	Notify   func(message string)
	Progress func(Progress)
}

// Progress is the state of the work that a run found missing.
type Progress struct {
	// Done and Total are estimates, in seconds of one core.
	Done, Total float64
	// Tasks were missing, and Reused were already done.
	Tasks, Reused int
}

// DefaultWorkers returns the cores that the process may use, and that Slurm has granted.
func DefaultWorkers() int {
	workers := runtime.GOMAXPROCS(0)
	if granted, err := strconv.Atoi(cmp.Or(os.Getenv("SLURM_CPUS_PER_TASK"), os.Getenv("SLURM_CPUS_ON_NODE"))); err == nil &&
		granted > 0 {
		return min(workers, granted)
	}
	return workers
}

// Interrupted is the error of a run whose context ended. Finished tasks are kept.
type Interrupted struct {
	// Sofar holds the solvers' best results, or is nil for other experiments.
	Sofar *Results
}

func (*Interrupted) Error() string { return "interrupted" }

// Run computes what the folder lacks, then builds the tables, figures and
// report. If some cases fail, it returns the results of the others beside the
// error. A shard returns no results.
func (p *Plan) Run(ctx context.Context, folder string, options Options) (results *Results, err error) {
	options.Workers = cmp.Or(options.Workers, DefaultWorkers())
	isWhole, isShard := options.Shard == 0 && options.Shards == 0, 1 <= options.Shard && options.Shard <= options.Shards
	if options.Workers < 1 || !isWhole && !isShard {
		return nil, refuse("workers must be at least 1, and a shard I/N needs 1 <= I <= N")
	}
	stored, err := engine.Run(ctx, p.plan, program().At(folder), options.forEngine(ctx))
	if stored != nil {
		results = resultsOf(stored)
	}
	if errors.Is(err, engine.ErrInterrupted) {
		return nil, &Interrupted{results}
	}
	return results, public(err)
}

func (o Options) forEngine(ctx context.Context) engine.Options {
	options := engine.Options{
		Workers: o.Workers, Shard: o.Shard, Shards: o.Shards, Collect: o.Collect, AllowCommands: o.AllowCommands, Notify: o.Notify,
	}
	if o.Progress != nil {
		options.Progress = func(progress engine.Progress) { o.Progress(Progress(progress)) }
	}
	if !o.TablesOnly {
		options.Render = func(r *store.Results) error {
			return render.Draw(ctx, r, render.Options{Formats: plots.Formats(), Workers: o.Workers, Published: publishedFor(r.Folder)})
		}
	}
	return options
}
