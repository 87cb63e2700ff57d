package kernel

// summing is the memory with which the lanes try one job at consecutive positions, and add up the jobs' terms.
type summing struct {
	// trunk has the same in every lane: the order up to the first of those positions.
	trunk, branch []byte
	// The sums are fields, since a kernel that is called by its value would have them escape.
	trunkSums, branchSums [Lanes]uint32
	// charged holds the due date and the weight of each job's step.
	charged []step
	// overdue is what each job adds by being due before 0, which a lane cannot hold.
	overdue []int
}

// sums evaluates a job at the positions from low on, and reports whether the lanes can.
func (l *chainLanes) sums(order []int, job, low int, values []int) bool {
	return l.attempt(func() (greatest int) {
		if l.trunk == nil {
			l.prepareSums()
		}
		overdue := l.overdue[job]
		for _, other := range order {
			overdue += l.overdue[other]
		}
		clear(l.trunk)
		clear(l.trunkSums[:])
		size, reached := l.width.inVector(), 0
		for at := low; at < low+len(values); at += size {
			l.steps = l.appendSteps(l.steps[:0], order, reached, at)
			l.walkOn(l.trunk, &l.trunkSums)
			reached = at

			copy(l.branch, l.trunk)
			l.branchSums = l.trunkSums
			count := min(size, low+len(values)-at)
			l.planWith(order, job, at, count)
			l.walkOn(l.branch, &l.branchSums)
			for lane, sum := range l.branchSums[:count] {
				values[at-low+lane] = int(sum) + overdue
				greatest = max(greatest, l.width.read(l.cell(l.branch, 0, l.machines-1), lane))
			}
		}
		return greatest
	})
}

func (l *chainLanes) prepareSums() {
	l.summing = summing{trunk: l.newRows(1), branch: l.newRows(1)}
	for job := range l.jobs {
		due, weight := l.problem.Terms(job)
		l.charged = append(l.charged, step{times: l.timesOffset(job), due: int(l.width.word(min(max(due, 0), l.width.most()))), weight: weight})
		l.overdue = append(l.overdue, l.problem.Charge(job, 0))
	}
}

// appendSteps has all lanes take the positions [low, high).
func (l *chainLanes) appendSteps(steps []step, order []int, low, high int) []step {
	for i := low; i < high; i++ {
		steps = append(steps, l.charged[order[i]])
		steps[len(steps)-1].setups = l.setupsOffset(jobAt(order, i-1), order[i])
	}
	return steps
}

// planWith sets the steps from a position on, for so many lanes, of which each adds the job one position later.
func (l *chainLanes) planWith(order []int, job, first, count int) {
	l.steps = l.steps[:0]
	for lane := range count {
		at := first + lane
		added := l.charged[job]
		added.takers, added.setups = l.only(lane), l.setupsOffset(jobAt(order, at-1), job)
		l.steps = append(l.steps, added)
		if at == len(order) {
			return
		}
		l.steps = l.appendSteps(l.steps, order, at, at+1)
		if l.hasSetups {
			next := &l.steps[len(l.steps)-1]
			next.usual, next.otherSetups = l.allBut(lane), l.setupsOffset(job, order[at])
		}
	}
	l.steps = l.appendSteps(l.steps, order, first+count, len(order))
}

func (l *chainLanes) walkOn(row []byte, sums *[Lanes]uint32) {
	if len(l.steps) > 0 {
		l.kernels.walk(int(l.width), &l.cell(row, 0, 0)[0], 0, wordBytes, l.machines,
			&l.times[0], &l.setups[0], &l.masks[0], &l.steps[0].times, len(l.steps), &sums[0])
	}
}
