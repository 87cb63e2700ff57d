package search

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/perm"
)

// tabuList holds pairs of jobs that must not get their old sequence back, the oldest first.
type tabuList []jobPair

// jobPair is two jobs as they stood before a move.
type jobPair struct{ first, second int }

// add lists a pair that the move reverses: a shifted job and the first that it passes, or the two of a swap.
func (l *tabuList) add(order []int, move perm.Move, tenure int) {
	_, middle, _ := move.Span()
	pair := jobPair{order[middle-1], order[middle]}
	if move.Swap {
		pair = jobPair{order[min(move.From, move.To)], order[max(move.From, move.To)]}
	}
	if len(*l) == tenure {
		*l = slices.Delete(*l, 0, 1)
	}
	*l = append(*l, pair)
}

// forbids reports whether the move restores a listed pair, in an order whose jobs have these positions.
func (l tabuList) forbids(move perm.Move, positions []int) bool {
	return slices.ContainsFunc(l, func(pair jobPair) bool {
		early, late := positions[pair.second], positions[pair.first]
		return early < late && reverses(move, early, late)
	})
}

// reverses reports whether a move puts the job at position late before the one at early.
func reverses(move perm.Move, early, late int) bool {
	if move.Swap {
		low, high := min(move.From, move.To), max(move.From, move.To)
		return early == low && late <= high || late == high && early >= low
	}
	low, middle, high := move.Span()
	return low <= early && early < middle && middle <= late && late < high
}
