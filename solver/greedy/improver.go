package greedy

import (
	"math"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// improver inserts jobs into an order, which may be partial, and descends from it.
type improver struct {
	kernel.Board
	run    *solver.Run
	random *rng.Source

	window    kernel.Window
	makespans [kernel.Lanes]int
	distances [kernel.Lanes]uint16
	jobs      []int
}

func newImprover(run *solver.Run, random *rng.Source) *improver {
	return &improver{Board: kernel.NewBoard(run.Problem()), run: run, random: random}
}

// lottery keeps a uniformly random one of the least values that it is shown.
type lottery struct{ least, ties int }

func (l *lottery) wins(value int, random *rng.Source) bool {
	if value < l.least {
		l.least, l.ties = value, 0
	}
	l.ties++
	return l.ties == 1 || random.Below(l.ties) == 0
}

// leastAt draws among the places of the least value, other than avoid if there is another.
func (im *improver) leastAt(values []int, avoid int) (best int) {
	draw := lottery{least: math.MaxInt}
	for position, value := range values {
		if value <= draw.least && position != avoid && draw.wins(value, im.random) {
			best = position
		}
	}
	return best
}

// insert puts a job at its best position other than avoid, and returns the new value.
func (im *improver) insert(job, avoid int) int {
	values := im.Insertions(job, 0, len(im.Order())+1)
	best := im.leastAt(values, avoid)
	value := values[best]
	im.run.Count(len(values))
	im.Insert(best, job)
	return value
}

// perturb takes out as many random jobs as removed holds, and puts them back.
func (im *improver) perturb(removed []int) {
	from := 0
	for i := range removed {
		from = im.random.Below(len(im.Order()))
		removed[i] = im.Remove(from)
	}
	if im.run.Problem().HasBlocks() {
		im.descend()
	}
	rng.Shuffle(im.random, removed)
	for _, job := range removed {
		im.insert(job, from) // a lone job would often go straight back
	}
}

// anywhere makes insert avoid no position.
const anywhere = -1
