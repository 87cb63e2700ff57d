// Package engine does the work that a folder lacks: here, in shards, or on Slurm.
package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// Options are experiments.Options, which documents them.
type Options struct {
	Workers, Shard, Shards int
	Collect, AllowCommands bool
	Notify                 func(message string)
	Progress               func(Progress)
	// Render, if set, is called on the new tables.
	Render func(*store.Results) error
}

// Progress is experiments.Progress.
type Progress struct {
	Done, Total   float64
	Tasks, Reused int
}

// ErrInterrupted is the error of a run whose context ended. It comes with what could be salvaged, if anything.
var ErrInterrupted = errors.New("interrupted")

// Run computes what the folder lacks, and then builds the tables. If some cases
// fail, it returns the results of the others beside the error. A shard returns no results.
func Run(ctx context.Context, p *plan.Plan, folder store.Folder, options Options) (results *store.Results, err error) {
	start := time.Now()
	if options.Notify == nil {
		options.Notify = func(string) {}
	}
	p, err = folder.Adapt(p, options.Notify)
	if err != nil {
		return nil, err
	}
	if !options.AllowCommands && !options.Collect {
		if err := refuseCommands(p, folder); err != nil {
			return nil, err
		}
	}
	if err := checkRoom(p, folder); err != nil {
		return nil, err
	}
	if err := folder.Claim(p, options.Notify); err != nil {
		return nil, err
	}
	parts, err := folder.Parts()
	if err != nil {
		return nil, err
	}
	r := newRunner(p, parts, options)
	if missing := r.progress.Tasks; options.Collect && missing > 0 {
		return nil, fmt.Errorf("no tables yet: %s still missing; submit or run the study again", text.Count(missing, "task"))
	}
	r.announceRepairs(folder)
	if err := cmp.Or(r.work(ctx), parts.Close()); err != nil {
		return nil, fmt.Errorf("%w; finished work is kept, and the same command goes on from there", err)
	}
	if ctx.Err() != nil {
		return r.salvage(), ErrInterrupted
	}
	if options.Shards == 0 {
		results, err = folder.Build(ctx, p, parts, start, options.Render)
	}
	if ctx.Err() != nil && err != nil {
		return nil, ErrInterrupted
	}
	return results, errors.Join(err, r.failure())
}

func (r *runner) announceRepairs(folder store.Folder) {
	if damaged := r.parts.Damaged(); damaged > 0 && r.progress.Total > 0 {
		r.options.Notify(fmt.Sprintf("%s in %s held damaged records; what they held is computed again",
			text.Count(damaged, "file"), folder.PartsPath()))
	}
	outdated := 0
	for _, c := range r.Cases {
		if isOutdated(c, r.parts) {
			outdated++
		}
	}
	if outdated > 0 {
		r.options.Notify(fmt.Sprintf("the statistics of %s are out of date, and are recomputed; the samples are kept",
			text.Count(outdated, "case")))
	}
}
