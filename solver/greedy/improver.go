package greedy

import (
	"math"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// improver inserts jobs into an order, which may be partial, and descends from it.
type improver struct {
	*kernel.Grid
	run    *solver.Run
	random *rng.Source

	window    kernel.Window
	makespans [kernel.Lanes]int
	distances [kernel.Lanes]uint16
	jobs      []int
}

func newImprover(run *solver.Run, random *rng.Source) *improver {
	return &improver{Grid: kernel.NewGrid(run.Instance), run: run, random: random}
}

func (im *improver) value() int { return im.Value(im.run.Objective) }

// lottery keeps a uniformly random one of the least values that it is shown.
type lottery struct{ least, ties int }

func (l *lottery) wins(value int, random *rng.Source) bool {
	if value < l.least {
		l.least, l.ties = value, 0
	}
	l.ties++
	return l.ties == 1 || random.Below(l.ties) == 0
}

// insert puts a job at its best position other than avoid, if there is another, and returns the new value.
func (im *improver) insert(job, avoid int) int {
	values := im.Insertions(im.run.Objective, job, 0, len(im.Order())+1)
	best, draw := 0, lottery{least: math.MaxInt}
	for position, value := range values {
		if value <= draw.least && position != avoid && draw.wins(value, im.random) {
			best = position
		}
	}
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
	if im.run.Objective == flowshop.Makespan {
		im.descend()
	}
	rng.Shuffle(im.random, removed)
	for _, job := range removed {
		im.insert(job, from) // a lone job would often go straight back
	}
}

// anywhere makes insert avoid no position.
const anywhere = -1

// reach is how far past the end of its block a descent tries a job. Longer
// moves seldom pay, and insert still tries them all.
const reach = 16

// descend shifts jobs until no shift improves the order.
func (im *improver) descend() {
	if len(im.Order()) < 2 {
		return
	}
	if im.run.Objective == flowshop.Flowtime {
		im.descendJobByJob()
		return
	}
	batches := (len(im.Order()) + kernel.Lanes - 1) / kernel.Lanes
	batch := im.random.Below(batches)
	for idle := 0; idle < batches && !im.run.Done(); batch = (batch + 1) % batches {
		before := im.value()
		im.Apply(im.bestShift(batch*kernel.Lanes, before))
		idle++
		if im.value() < before {
			idle = 0
		}
	}
}

// bestShift returns the best move of sixteen jobs that is no worse than
// makespan, or a move that does nothing. Moving sideways crosses the plateaus.
func (im *improver) bestShift(first, makespan int) (move perm.Move) {
	last, draw := len(im.Order())-1, lottery{least: makespan}
	im.FindBlocks()
	for direction := kernel.Forward; direction <= kernel.Backward; direction++ {
		// A job that stays inside its block cannot shorten the critical path.
		im.BlockWindow(direction, first, false, &im.window)
		evaluations := 0
		for lane, near := range im.window.Near {
			im.window.Far[lane] = 0
			if near > 0 {
				toEnd := [2]int{last - first - lane, first + lane}[direction]
				far := min(int(near)+reach, toEnd)
				im.window.Far[lane] = uint16(far)
				evaluations += far - int(near) + 1
			}
		}
		if evaluations == 0 {
			continue
		}
		im.run.Count(evaluations)
		im.Shifts(direction, first, &im.window, kernel.Best{Makespan: &im.makespans, Distance: &im.distances})
		for lane, value := range im.makespans {
			if value <= draw.least && im.window.Far[lane] > 0 && draw.wins(value, im.random) {
				from, step := first+lane, [2]int{1, -1}[direction]
				move = perm.Move{From: from, To: from + step*int(im.distances[lane])}
			}
		}
	}
	return move
}

func (im *improver) descendJobByJob() {
	im.jobs = append(im.jobs[:0], im.Order()...)
	rng.Shuffle(im.random, im.jobs)
	value := im.value()
	for i, idle := 0, 0; idle < len(im.jobs) && !im.run.Done(); i = (i + 1) % len(im.jobs) {
		position := 0
		for im.Order()[position] != im.jobs[i] {
			position++
		}
		after := im.insert(im.Remove(position), anywhere)
		idle++
		if after < value {
			value, idle = after, 0
		}
	}
}
