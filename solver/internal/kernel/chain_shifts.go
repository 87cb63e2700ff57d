package kernel

import "github.com/bigvalley/bigvalley/solver/flowshop"

// shifting is the memory with which the lanes take the jobs of a group out of an order, and try each at every place.
type shifting struct {
	heads, tails []byte
	shifts       []groupShifts
}

// groupShifts is what is known of a group, for one version of the order.
type groupShifts struct {
	version             int
	makespans, extremes []byte
	// present has a bit for each lane whose job is in the order.
	present uint
}

// shift evaluates the group of a job, unless it has for this order, and reports whether the lanes can.
func (l *chainLanes) shift(s *sequence, job int) bool {
	return l.attempt(func() (greatest int) {
		if l.shifts == nil {
			l.shifting = shifting{l.newRows(l.jobs + 1), l.newRows(l.jobs + 1), make([]groupShifts, len(l.groups()))}
		}
		size := l.width.inVector()
		shifts := &l.shifts[job/size]
		if shifts.makespans == nil {
			shifts.makespans, shifts.extremes = l.width.newLanes((l.jobs+1)*size), l.width.newLanes(2*size)
		} else if shifts.version == s.version {
			return 0
		}
		shifts.version = s.version
		l.shiftGroup(s.order, job/size, shifts)
		for lane := range size {
			greatest = max(greatest, l.width.read(shifts.extremes, size+lane))
		}
		return greatest
	})
}

func (l *chainLanes) shiftGroup(order []int, index int, shifts *groupShifts) {
	n, last, w := len(order), l.machines-1, int(l.width)
	clear(l.tails[n*l.rowBytes:][:l.rowBytes])
	if n > 0 {
		l.planWithout(order, index, Backward)
		l.kernels.walk(w, &l.cell(l.tails, n, last)[0], -l.rowBytes, -wordBytes, l.machines,
			&l.times[last], &l.setups[last], &l.masks[0], &l.steps[1].times, n, nil)
	}
	shifts.present = l.planWithout(order, index, Forward)
	if n > 0 {
		l.kernels.walk(w, &l.cell(l.heads, 0, 0)[0], l.rowBytes, wordBytes, l.machines,
			&l.times[0], &l.setups[0], &l.masks[0], &l.steps[1].times, n, nil)
	}
	g := l.groups()[index]
	l.kernels.join(w, &l.cell(l.heads, 0, 0)[0], &l.cell(l.tails, 0, 0)[0], l.rowBytes, l.machines,
		&g.times[0], &g.into[0], &g.out[0], &l.masks[0], &l.steps[0].times, n+1, &shifts.makespans[0], &shifts.extremes[0])
}

// planWithout sets the steps of a walk in which each lane leaves out its own job, between two empty steps.
func (l *chainLanes) planWithout(order []int, index int, direction Direction) (present uint) {
	l.resetSteps(len(order) + 2)
	l.steps[0], l.steps[len(order)+1] = step{}, step{}
	size := l.width.inVector()
	first, stride := 0, 1
	setups := l.setupsOffset
	if direction == Backward {
		first, stride = len(order)-1, -1
		setups = func(after, job int) int { return l.setupsOffset(job, after) }
	}
	last, beforeLast, tookLast := flowshop.NoJob, flowshop.NoJob, allLanes
	for i := range order {
		job := order[first+i*stride]
		s := &l.steps[i+1]
		s.times, s.takers, s.usual = l.timesOffset(job), allLanes, allLanes
		if lane := job - index*size; uint(lane) < uint(size) {
			s.takers = l.allBut(lane)
			present |= 1 << lane
		}
		if l.hasSetups {
			s.setups, s.otherSetups = setups(last, job), setups(beforeLast, job)
			s.usual, s.groupRow = tookLast, l.groupOffset(job)
		}
		last, beforeLast, tookLast = job, last, s.takers
	}
	return present
}

// makespans reads those of a job at the places from low on, after shift.
func (l *chainLanes) makespans(job, low int, values []int) {
	size := l.width.inVector()
	makespans, first := l.shifts[job/size].makespans, low*size+job%size
	for i := range values {
		values[i] = l.width.read(makespans, first+i*size)
	}
}

// leastShift follows shift.
func (l *chainLanes) leastShift(job int) int {
	size := l.width.inVector()
	shifts, lane := &l.shifts[job/size], job%size
	least := l.width.read(shifts.extremes, lane)
	if shifts.present>>lane&1 == 0 || least == l.width.most() {
		return NoValue
	}
	return least
}
