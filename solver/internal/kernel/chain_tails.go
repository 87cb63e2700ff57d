package kernel

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// acceleration is how a constraint's makespan follows from the free times of a first part of the order and the tails
// of the rest. The tails are the free times of the mirror image, in which the jobs and the machines run backwards.
type acceleration struct {
	join                func(free, setups, mirrored []int) int
	without, withSetups kernelSet
}

// kernelSet has nil for a kernel that the recurrence lacks.
type kernelSet struct {
	walk   walkKernel
	join   joinKernel
	offers offersKernel
}

// A constraint without an entry is evaluated by its recurrence alone.
var accelerations = map[flowshop.Constraint]acceleration{
	flowshop.None: {
		longestPath,
		kernelSet{walkFreeLanes, joinFreeLanes, offersFreeLanes},
		kernelSet{walkFreeSetupsLanes, joinFreeSetupsLanes, offersFreeSetupsLanes},
	},
	flowshop.Blocking: {
		longestPath,
		kernelSet{walkBlockedLanes, joinBlockedLanes, offersBlockedLanes},
		kernelSet{walkBlockedSetupsLanes, joinBlockedSetupsLanes, offersBlockedSetupsLanes},
	},
	flowshop.NoIdle: {join: sumOfGaps, without: kernelSet{walk: walkGaplessLanes, join: joinGaplessLanes}},
	flowshop.NoWait: {join: longestPath},
}

func kernelsOf(instance *flowshop.Instance) kernelSet {
	if instance.HasSetups() {
		return accelerations[instance.Constraint()].withSetups
	}
	return accelerations[instance.Constraint()].without
}

func longestPath(free, setups, mirrored []int) (makespan int) {
	for k, time := range free {
		makespan = max(makespan, time+setups[k]+mirrored[len(free)-1-k])
	}
	return makespan
}

// sumOfGaps keeps each machine as far behind the one before it as either part requires.
func sumOfGaps(free, _, mirrored []int) int {
	last := len(free) - 1
	makespan := free[0] + mirrored[0]
	for k := range last {
		makespan += max(free[k+1]-free[k], mirrored[last-k]-mirrored[last-k-1])
	}
	return makespan
}

// tails holds them for each position of an order, in plain Go.
type tails struct {
	instance      *flowshop.Instance
	acceleration  acceleration
	rows          []int
	times, setups []int
}

func newTails(instance *flowshop.Instance) *tails {
	return &tails{
		instance: instance, acceleration: accelerations[instance.Constraint()], rows: make([]int, (instance.Jobs()+1)*instance.Machines()),
	}
}

func (t *tails) from(position int) []int {
	return t.rows[position*t.instance.Machines():][:t.instance.Machines()]
}

// fill computes those from the position low on.
func (t *tails) fill(order []int, low int) {
	advance := t.instance.Recurrence()
	clear(t.from(len(order)))
	for i := len(order) - 1; i >= low; i-- {
		t.times = append(t.times[:0], t.instance.Times(order[i])...)
		t.setups = append(t.setups[:0], t.instance.Setups(order[i], jobAt(order, i+1))...)
		slices.Reverse(t.times)
		slices.Reverse(t.setups)
		copy(t.from(i), t.from(i+1))
		advance(t.from(i), t.times, t.setups)
	}
}

func (t *tails) join(free, setups []int, position int) int {
	return t.acceleration.join(free, setups, t.from(position))
}
