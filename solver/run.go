// Package solver holds what the flowshop algorithms in its subpackages share.
package solver

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// Run is one attempt at an instance: the best solution and lower bound so far,
// and whether to go on. Several algorithms may share it, also concurrently.
type Run struct {
	Instance  *flowshop.Instance
	Objective flowshop.Objective

	// Target ends the run at this value or below. The default, 0, has no effect.
	Target int
	// MaxEvaluations, if positive, ends the run when it has counted so many. Unlike
	// a deadline, it gives the same result on every machine.
	MaxEvaluations int
	// OnImprove, if set, is told of each new best value. Calls do not overlap.
	OnImprove func(value, evaluations int)
	// OnBest is OnImprove with the order too, which it must not keep or change.
	OnBest func(best flowshop.Solution, evaluations int)

	start, deadline time.Time

	done        atomic.Bool
	value       atomic.Int64
	evaluations atomic.Int64

	mutex sync.Mutex
	order []int
	bound int
}

// NewRun returns a run that is done when ctx is.
func NewRun(ctx context.Context, instance *flowshop.Instance, objective flowshop.Objective) *Run {
	r := &Run{Instance: instance, Objective: objective, bound: instance.LowerBound(objective)}
	r.start = time.Now()
	r.deadline, _ = ctx.Deadline()
	r.value.Store(math.MaxInt64)
	r.done.Store(ctx.Err() != nil)
	context.AfterFunc(ctx, func() { r.done.Store(true) })
	return r
}

// Problem returns what the run solves.
func (r *Run) Problem() flowshop.Problem {
	return flowshop.Problem{Instance: r.Instance, Objective: r.Objective}
}

// Done reports whether its budget is spent, the target is reached or the best solution
// is proven optimal. It is cheap enough for an inner loop.
func (r *Run) Done() bool { return r.done.Load() }

// Offer keeps a copy of the solution if it is the best so far, and says so.
func (r *Run) Offer(s flowshop.Solution) bool {
	if s.Value >= r.Value() {
		return false
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if s.Value >= r.Value() {
		return false
	}
	r.order = append(r.order[:0], s.Order...)
	r.value.Store(int64(s.Value))
	if r.OnImprove != nil {
		r.OnImprove(s.Value, r.Evaluations())
	}
	if r.OnBest != nil {
		r.OnBest(s, r.Evaluations())
	}
	if s.Value <= max(r.Target, r.bound) {
		r.done.Store(true)
	}
	return true
}

// Value returns the best value, or math.MaxInt before the first solution.
func (r *Run) Value() int { return int(r.value.Load()) }

// Best returns a copy of the best solution.
func (r *Run) Best() flowshop.Solution {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return flowshop.Solution{Order: slices.Clone(r.order), Value: r.Value()}
}

// RaiseBound records a proof that no order has a value below bound.
func (r *Run) RaiseBound(bound int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.bound = max(r.bound, bound)
	if r.bound >= r.Value() {
		r.done.Store(true)
	}
}

// Bound returns the highest lower bound that this run has proved.
func (r *Run) Bound() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.bound
}

// Proven reports whether this run has proved its best solution optimal.
func (r *Run) Proven() bool { return r.Bound() >= r.Value() }

// Count adds to the number of neighbours, insertions or children looked at.
func (r *Run) Count(evaluations int) {
	total := int(r.evaluations.Add(int64(evaluations)))
	// The context's timer is late when every thread is busy, so the clock is read now and then too.
	const clockInterval = 1 << 14
	late := total%clockInterval < evaluations && !r.deadline.IsZero() && time.Until(r.deadline) <= 0
	if late || r.MaxEvaluations > 0 && total >= r.MaxEvaluations {
		r.done.Store(true)
	}
}

// Limited reports whether the run has a deadline or MaxEvaluations.
func (r *Run) Limited() bool { return r.MaxEvaluations > 0 || !r.deadline.IsZero() }

// Spent returns the share of the budget that is used, by which an algorithm can
// plan. With MaxEvaluations it follows those, and otherwise the deadline. A run
// without limits counts as having a minute, and goes on past 1.
func (r *Run) Spent() float64 {
	switch {
	case r.MaxEvaluations > 0:
		return float64(r.Evaluations()) / float64(r.MaxEvaluations)
	case r.deadline.IsZero():
		return time.Since(r.start).Minutes()
	}
	budget := max(r.deadline.Sub(r.start), time.Nanosecond) // the deadline may have passed before the start
	return time.Since(r.start).Seconds() / budget.Seconds()
}

// Evaluations returns the sum of what was counted.
func (r *Run) Evaluations() int { return int(r.evaluations.Load()) }

// Kernels returns "avx2", "neon" or "portable": the kernels that this process uses where the times fit them.
func Kernels() string { return kernel.Name() }
