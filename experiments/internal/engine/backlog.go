package engine

import (
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

func isDone(key kind.Key, parts *journal.Journal) bool { return parts.State(key) == journal.Done }

// isOutdated reports whether a case was finished, but only by an earlier revision.
func isOutdated(c *kind.Case, parts *journal.Journal) bool {
	return !isDone(c.ResultKey(), parts) &&
		slices.ContainsFunc(c.EarlierResultKeys(), func(key kind.Key) bool { return isDone(key, parts) })
}

// backlog counts tasks, each once however many cases share it.
type backlog struct {
	parts         *journal.Journal
	done, missing map[kind.Key]bool
}

func newBacklog(parts *journal.Journal) backlog {
	return backlog{parts, map[kind.Key]bool{}, map[kind.Key]bool{}}
}

// add takes some tasks of a case. It returns those that are missing, and those of them that no case before it missed.
func (b backlog) add(c *kind.Case, tasks []kind.Task) (missing, first []kind.Task) {
	finished := isDone(c.ResultKey(), b.parts)
	for _, task := range tasks {
		if finished || isDone(task.Key, b.parts) {
			b.done[task.Key] = true
			continue
		}
		missing = append(missing, task)
		if !b.missing[task.Key] {
			first = append(first, task)
		}
		b.missing[task.Key] = true
	}
	return missing, first
}

func costOf(tasks []kind.Task) (seconds float64) {
	for _, task := range tasks {
		seconds += task.Cost
	}
	return seconds
}
