package engine

import (
	"bytes"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func isTimed(task kind.Task) bool { return task.IsTimed }

// heatsOf groups the cases that are opened together. The timed cases of an instance
// are compared with each other, so they must meet the same load. Any other case is alone.
func heatsOf(cases []*kind.Case, timed map[*kind.Case]bool) [][]*kind.Case {
	type heat struct {
		instance string
		alone    *kind.Case
	}
	_, heats := group.By(cases, func(c *kind.Case) heat {
		if timed[c] {
			return heat{instance: c.Instance.Name}
		}
		return heat{alone: c}
	})
	return heats
}

// interleave sorts the units of several cases by their keys, which are as good as random. That keeps a rank
// test's level under any load. Strict turns would not: one slow core of two would decide every turn.
func interleave(ofCases [][]unit) []unit {
	all := slices.Concat(ofCases...)
	if len(ofCases) > 1 {
		slices.SortFunc(all, func(a, b unit) int { return bytes.Compare(a.Key[:], b.Key[:]) })
	}
	return all
}
