package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"time"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/journal"
)

// Options say how a plan is run. The zero value runs all of it, silently.
type Options struct {
	// Workers is the number of threads; default DefaultWorkers.
	Workers int
	// Shard, from 1 to Shards, runs only that part of the work and builds no tables.
	Shard, Shards int
	// Collect runs no task. It builds the tables if the shards have done them all.
	Collect bool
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
	start := time.Now()
	options.Workers = cmp.Or(options.Workers, DefaultWorkers())
	if options.Workers < 1 || options.Shard > options.Shards || options.Shard < min(options.Shards, 1) || options.Shards < 0 {
		return nil, refuse("workers must be at least 1, and a shard I/N needs 1 <= I <= N")
	}
	if options.Notify == nil {
		options.Notify = func(string) {}
	}
	p, err = p.within(folder, options.Notify)
	if err != nil {
		return nil, err
	}
	if err := p.claim(folder, options.Notify); err != nil {
		return nil, err
	}
	parts, err := journal.Open(filepath.Join(folder, partsFolder))
	if err != nil {
		return nil, err
	}
	r := newRunner(p, parts, options)
	if missing := r.progress.Tasks; options.Collect && missing > 0 {
		return nil, fmt.Errorf("no tables yet: %s still missing; submit or run the study again", text.Count(missing, "task"))
	}
	if parts.Damaged() > 0 && r.progress.Total > 0 {
		options.Notify(fmt.Sprintf("%s in %s held damaged records; what they held is computed again",
			text.Count(parts.Damaged(), "file"), filepath.Join(folder, partsFolder)))
	}
	if outdated := p.outdatedCases(parts); outdated > 0 {
		options.Notify(fmt.Sprintf("the statistics of %s come from an earlier test, and are recomputed; the samples are kept",
			text.Count(outdated, "case")))
	}
	if err := cmp.Or(r.work(ctx), parts.Close()); err != nil {
		return nil, fmt.Errorf("%w; finished work is kept, and the same command goes on from there", err)
	}
	if ctx.Err() != nil {
		return nil, &Interrupted{r.salvage()}
	}
	if options.Shards == 0 {
		results, err = p.build(ctx, folder, parts, start, options)
	}
	if ctx.Err() != nil && err != nil {
		return nil, &Interrupted{}
	}
	return results, errors.Join(err, r.failure())
}

// Estimate returns the cases with their tasks and estimated seconds of one core,
// and how much of that the folder already holds. It changes nothing.
func (p *Plan) Estimate(folder string) (*Status, error) {
	p, err := p.within(folder, func(string) {})
	if err != nil {
		return nil, err
	}
	parts, err := p.finishedParts(folder)
	if err != nil {
		return nil, err
	}
	return p.status(parts), nil
}

// finishedParts opens the work in a folder that would admit the study, and changes nothing.
func (p *Plan) finishedParts(folder string) (*journal.Journal, error) {
	if _, _, err := p.admit(folder); err != nil {
		return nil, err
	}
	return journal.Open(filepath.Join(folder, partsFolder))
}
