package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// runner hands the missing work to its workers. It opens one heat of cases at a
// time, so its memory does not grow with the tasks of the study.
type runner struct {
	*plan.Plan
	parts   *journal.Journal
	options Options
	share   shares
	threads int // for each task

	mutex    sync.Mutex
	changed  sync.Cond
	waiting  [][]*kind.Case
	queue    []unit
	running  int
	awaited  map[kind.Key][]*openCase // by each task that is queued or running
	failed   map[kind.Key]error
	failures []string
	partial  map[kind.Key][]byte // of interrupted tasks
	progress Progress
	unclosed int // the cases that are yet to be finished
	err      error
}

// openCase waits for tasks before it can be finished.
type openCase struct {
	*kind.Case
	missing, failuresInARow int
	err                     error
}

// unit is a task, or the finish of a case.
type unit struct {
	kind.Task
	finishes *kind.Case
	of       *openCase // that queued a task
}

func newRunner(p *plan.Plan, parts *journal.Journal, options Options) *runner {
	r := &runner{
		Plan: p, parts: parts, options: options, share: divide(p, options.Shards),
		awaited: map[kind.Key][]*openCase{}, failed: map[kind.Key]error{}, partial: map[kind.Key][]byte{},
	}
	r.changed.L = &r.mutex
	work, longest, total := newBacklog(parts), map[*kind.Case]float64{}, 0
	var waiting []*kind.Case
	timed := map[*kind.Case]bool{}
	for _, c := range p.Cases {
		tasks := r.share.tasksOf(c, options.Shard)
		total += len(tasks)
		_, first := work.add(c, tasks)
		r.progress.Total += costOf(first)
		for _, task := range first {
			longest[c] = max(longest[c], task.Cost)
		}
		finishes := r.share.finishes(c, options.Shard)
		if isDone(c.ResultKey(), parts) || !finishes && len(tasks) == 0 {
			continue
		}
		waiting = append(waiting, c)
		timed[c] = slices.ContainsFunc(tasks, isTimed)
		if finishes {
			r.progress.Total += finishCost(p, c)
			r.unclosed++
		}
	}
	r.progress.Tasks, r.progress.Reused = len(work.missing), len(work.done)
	// Long tasks go first, so that no worker is left alone with one at the end.
	slices.SortStableFunc(waiting, func(a, b *kind.Case) int { return cmp.Compare(int(longest[b]), int(longest[a])) })
	r.waiting = heatsOf(waiting, timed)
	// Counting done tasks too gives a resumed run the same threads as the runs before it.
	r.threads = max(options.Workers/max(total, 1), 1)
	return r
}

// work returns an error only if results cannot be stored.
func (r *runner) work(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	r.report()
	var workers sync.WaitGroup
	for range min(r.options.Workers, r.progress.Tasks+r.unclosed) {
		workers.Go(func() {
			for u, threads, ok := r.next(ctx); ok; u, threads, ok = r.next(ctx) {
				payload, err := r.execute(ctx, u.Task, threads)
				storeErr := r.record(ctx, u, payload, err)
				if storeErr != nil {
					cancel()
				}
				r.settleUnit(u, payload, err, storeErr, ctx.Err() != nil)
			}
		})
	}
	workers.Wait()
	return r.err
}

// record stores a unit's result or its failure, unless it was interrupted.
func (r *runner) record(ctx context.Context, u unit, payload []byte, failure error) error {
	switch {
	case ctx.Err() != nil:
		return nil
	case failure != nil:
		return r.parts.Append(u.Key, journal.Failed, []byte(failure.Error()))
	}
	return r.parts.Append(u.Key, journal.Done, payload)
}

func (r *runner) next(ctx context.Context) (u unit, threads int, ok bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for ctx.Err() == nil {
		switch {
		case len(r.queue) > 0:
			u = r.queue[0]
			r.queue = r.queue[1:]
			r.running++
			if u.finishes != nil {
				return u, max(r.options.Workers/max(r.unclosed, 1), 1), true
			}
			return u, r.threads, true
		case len(r.waiting) > 0:
			units := interleave(group.Map(r.waiting[0], r.open))
			r.queue = append(r.queue, units...)
			r.waiting = r.waiting[1:]
		case r.running == 0:
			return u, 0, false
		default:
			r.changed.Wait()
		}
	}
	return u, 0, false
}

// open returns the case's tasks that are neither done nor under way.
func (r *runner) open(c *kind.Case) (units []unit) {
	open := &openCase{Case: c}
	for _, task := range r.share.tasksOf(c, r.options.Shard) {
		isQueued := r.awaited[task.Key] != nil
		switch {
		case r.failed[task.Key] != nil:
			open.err = r.failed[task.Key]
			continue
		case !isQueued && isDone(task.Key, r.parts):
			continue
		case !isQueued:
			units = append(units, unit{Task: task, of: open})
		}
		r.awaited[task.Key] = append(r.awaited[task.Key], open)
		open.missing++
	}
	r.closeIfReady(open)
	return units
}

func (r *runner) closeIfReady(c *openCase) {
	switch {
	case c.missing > 0:
	case c.err != nil:
		r.failures = append(r.failures, fmt.Sprintf("%s: %v", r.Label(c.Case), c.err))
	case r.share.finishes(c.Case, r.options.Shard):
		r.queue = append(r.queue, unit{Task: finishTask(r.Plan, c.Case, r.parts.Read), finishes: c.Case})
	}
}

func (r *runner) settleUnit(u unit, payload []byte, err, storeErr error, interrupted bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	defer r.changed.Broadcast()
	r.running--
	r.err = cmp.Or(r.err, storeErr)
	if interrupted {
		r.partial[u.Key] = payload
		return
	}
	r.release(u, err)
	if u.StartsCommand {
		r.watchFailures(u.of, err)
	}
	r.report()
}

// release tells those that wait for a unit how it ended.
func (r *runner) release(u unit, err error) {
	if u.finishes != nil {
		r.unclosed--
		if err != nil {
			r.closeIfReady(&openCase{Case: u.finishes, err: err})
		}
	} else if err != nil {
		r.failed[u.Key] = err
	}
	for _, c := range r.awaited[u.Key] {
		c.missing--
		c.err = cmp.Or(c.err, err)
		r.closeIfReady(c)
	}
	delete(r.awaited, u.Key)
	r.progress.Done += u.Cost
}

func (r *runner) report() {
	if r.options.Progress != nil {
		r.options.Progress(r.progress)
	}
}

func (r *runner) failure() error {
	if len(r.failures) == 0 {
		return nil
	}
	const mostNamed = 10
	return fmt.Errorf("%s failed; running the study again retries them:\n  %s",
		text.Count(len(r.failures), "case"), strings.Join(r.failures[:min(len(r.failures), mostNamed)], "\n  "))
}
