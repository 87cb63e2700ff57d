package kernel

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// tourBoard evaluates any move of a tour in constant time or, with due dates, in one pass over the jobs.
type tourBoard struct {
	sequence
	delays *tour.Delays
	// ends[i] is when the first i jobs are complete.
	ends []int
	// terms is nil for the makespan.
	terms  *terms
	values []int
}

func newTourBoard(problem flowshop.Problem) *tourBoard {
	n := problem.Instance.Jobs()
	b := &tourBoard{delays: tour.Of(problem.Instance), ends: make([]int, n+1), values: make([]int, n)}
	if problem.Objective.IsSum() {
		b.terms = newTerms(problem)
	}
	return b
}

func (b *tourBoard) city(position int) int {
	if uint(position) < uint(len(b.order)) {
		return b.order[position]
	}
	return b.delays.Depot
}

// delay is that between the jobs at two positions, if one followed the other.
func (b *tourBoard) delay(before, after int) int {
	return b.delays.Between(b.city(before), b.city(after))
}

func (b *tourBoard) catchUp() {
	for ; b.kept < len(b.order); b.kept++ {
		i := b.kept
		b.ends[i+1] = b.ends[i] + b.delay(i-1, i)
		if b.terms != nil {
			b.terms.set(i, b.order[i], b.ends[i+1])
		}
	}
}

func (b *tourBoard) Value() int {
	b.catchUp()
	if b.terms != nil {
		return b.terms.sums[len(b.order)]
	}
	return b.ends[len(b.order)]
}

func (b *tourBoard) Insertions(job, low, high int) []int {
	b.catchUp()
	n := len(b.order)
	for at := low; at < high; at++ {
		before, after := b.city(at-1), b.city(at)
		into := b.delays.Between(before, job)
		detour := into + b.delays.Between(job, after) - (b.ends[min(at+1, n)] - b.ends[at])
		if b.terms == nil {
			b.values[at] = b.ends[n] + detour
		} else {
			b.values[at] = b.terms.sums[at] + b.terms.charge(job, b.ends[at]+into) + b.terms.delayed(at, n, detour)
		}
	}
	return b.values[low:high]
}

func (b *tourBoard) After(move perm.Move) int {
	if move.From == move.To {
		return b.Value()
	}
	b.catchUp()
	low, high := min(move.From, move.To), max(move.From, move.To)
	if move.Swap && low+1 < high {
		return b.rearranged(low, high+1, stretch{high, high + 1}, stretch{low + 1, high}, stretch{low, low + 1})
	}
	low, middle, high := move.Span()
	return b.rearranged(low, high, stretch{middle, high}, stretch{low, middle})
}

// stretch is the positions [low, high).
type stretch struct{ low, high int }

// rearranged returns the value with the positions [low, high) in the order of the stretches.
func (b *tourBoard) rearranged(low, high int, stretches ...stretch) int {
	n := len(b.order)
	end, last, sum := b.ends[low], low-1, 0
	add := func(s stretch) {
		later := end + b.delay(last, s.low) - b.ends[s.low+1]
		end, last = b.ends[s.high]+later, s.high-1
		if b.terms != nil {
			sum += b.terms.delayed(s.low, s.high, later)
		}
	}
	for _, s := range stretches {
		add(s)
	}
	if high < n {
		add(stretch{high, n})
	}
	if b.terms != nil {
		return b.terms.sums[low] + sum
	}
	return end
}
