package engine

import (
	"bytes"
	"cmp"
	"container/heap"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
)

// shares assigns work to shards, which count from 1. It follows from the plan
// alone, so shards agree on it without talking to each other. Shard 0 is everything.
type shares struct {
	experiment *kind.Experiment
	// A small case belongs to one shard, which also finishes it. A large or timed one has
	// an owner for each task, and is finished when the tables are built.
	whole  map[*kind.Case]int
	owners map[*kind.Case][]int
}

func divide(p *plan.Plan, shards int) shares {
	s := shares{p.Experiment, map[*kind.Case]int{}, map[*kind.Case][]int{}}
	if shards == 0 {
		return s
	}
	type piece struct {
		c    *kind.Case
		task int // or -1 for the whole case
		cost float64
		// draw breaks ties among timed tasks, so that no setting gets the faster hosts.
		draw kind.Key
	}
	costs, timed, total := make([]float64, len(p.Cases)), make([]bool, len(p.Cases)), 0.0
	for i, c := range p.Cases {
		costs[i] = coarse(finishCost(p, c))
		for _, task := range p.Experiment.Tasks(c) {
			costs[i] += coarse(task.Cost)
			timed[i] = timed[i] || task.IsTimed
		}
		total += costs[i]
	}
	const smallInAShard = 4 // a case is small if a shard has room for so many
	var pieces []piece
	for i, c := range p.Cases {
		if !timed[i] && costs[i] <= total/float64(shards)/smallInAShard {
			pieces = append(pieces, piece{c: c, task: -1, cost: costs[i]})
			continue
		}
		for t, task := range p.Experiment.Tasks(c) {
			own := piece{c: c, task: t, cost: coarse(task.Cost)}
			if task.IsTimed {
				own.draw = task.Key
			}
			pieces = append(pieces, own)
			s.owners[c] = append(s.owners[c], 0)
		}
	}
	// The longest piece goes to the least loaded shard (Graham, 1969).
	slices.SortStableFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(b.cost, a.cost), bytes.Compare(a.draw[:], b.draw[:]))
	})
	least := make(loads, min(shards, len(pieces)))
	for i := range least {
		least[i].shard = i + 1
	}
	for _, piece := range pieces {
		if piece.task < 0 {
			s.whole[piece.c] = least[0].shard
		} else {
			s.owners[piece.c][piece.task] = least[0].shard
		}
		least[0].cost += piece.cost
		heap.Fix(least, 0)
	}
	return s
}

// coarse drops the last bits of a cost, in which processors differ. They would
// break ties differently, and hosts would then disagree on who does what.
func coarse(cost float64) float64 { return float64(float32(cost)) }

func (s shares) finishes(c *kind.Case, shard int) bool { return shard == 0 || s.whole[c] == shard }

func (s shares) tasksOf(c *kind.Case, shard int) (tasks []kind.Task) {
	if s.finishes(c, shard) {
		return s.experiment.Tasks(c)
	}
	if slices.Contains(s.owners[c], shard) {
		for i, task := range s.experiment.Tasks(c) {
			if s.owners[c][i] == shard {
				tasks = append(tasks, task)
			}
		}
	}
	return tasks
}

// loads is a heap of fixed size.
type loads []struct {
	cost  float64
	shard int
}

func (l loads) Len() int { return len(l) }
func (l loads) Less(a, b int) bool {
	return cmp.Or(cmp.Compare(l[a].cost, l[b].cost), l[a].shard-l[b].shard) < 0
}
func (l loads) Swap(a, b int) { l[a], l[b] = l[b], l[a] }
func (loads) Push(any)        { panic("loads has a fixed size") }
func (loads) Pop() any        { panic("loads has a fixed size") }
