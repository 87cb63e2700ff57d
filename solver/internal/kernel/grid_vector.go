package kernel

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// A machine's row of cells holds two scratch vectors and then these planes,
// each indexed by position and with zeros on both sides. Consecutive positions
// lie in consecutive lanes, so an unaligned load moves sixteen jobs by one place.
const (
	sumPlane  = iota // running sums of the times
	timePlane        // derived from the sums by sweep
	headPlane
	tailPlane
	planes

	block   = 2 * Lanes // positions in one pass of sweep
	scratch = 2 * Lanes
	margin  = 2 * Lanes
)

// vectorGrid drives the AVX2 kernels.
type vectorGrid struct {
	instance *flowshop.Instance
	machines int
	capacity int // positions in a plane: a whole number of blocks
	plane    int // cells from one plane to the next
	stride   int // cells from one machine to the next
	cells    []uint16
	times    []uint32 // job by job, doubled

	// Moving or adding a job lengthens a path by at most that job's total time,
	// so no kernel overflows while the makespan is at most this.
	safeMakespan int

	shifted []uint16
	values  []int
}

// newVectorGrid returns nil if a single job or machine already overflows a lane.
func newVectorGrid(instance *flowshop.Instance) *vectorGrid {
	n, m := instance.Jobs(), instance.Machines()
	longestJob, loads := 0, make([]int, m)
	for job := range n {
		total := 0
		for k, time := range instance.Times(job) {
			total += time
			loads[k] += time
			if total >= laneMax || loads[k] >= laneMax {
				return nil
			}
		}
		longestJob = max(longestJob, total)
	}
	v := &vectorGrid{instance: instance, machines: m, capacity: roundUp(n, block), safeMakespan: laneMax - 1 - longestJob}
	v.plane = v.capacity + margin
	v.stride = scratch + margin + planes*v.plane
	v.cells = alignedLanes(m * v.stride)
	v.times = doubledTimes(instance)
	v.shifted = alignedLanes((n + 4) * Lanes)
	v.values = make([]int, v.capacity+block)
	return v
}

func doubledTimes(instance *flowshop.Instance) []uint32 {
	times := make([]uint32, 0, instance.Jobs()*instance.Machines())
	for job := range instance.Jobs() {
		for _, time := range instance.Times(job) {
			times = append(times, doubled(time))
		}
	}
	return times
}

func (v *vectorGrid) cell(plane, k, position int) *uint16 {
	return &v.cells[k*v.stride+scratch+margin+plane*v.plane+position]
}

func (v *vectorGrid) load(order []int) {
	for k := range v.machines {
		sums := v.cells[k*v.stride+scratch+margin:][:v.capacity]
		var sum uint16
		for i, job := range order {
			sum += uint16(v.times[job*v.machines+k])
			sums[i] = sum
		}
		for i := len(order); i < len(sums); i++ {
			sums[i] = sum
		}
	}
}

// shift updates the running sums. The position capacity stands for "outside the order".
func (v *vectorGrid) shift(job, from, to int) {
	times := &v.times[job*v.machines]
	if from < to {
		pullAVX2(v.cell(sumPlane, 0, 0), 2*v.stride, v.machines, times, from, to)
	} else {
		pushAVX2(v.cell(sumPlane, 0, 0), 2*v.stride, v.machines, times, to, from)
	}
}

// sweep returns the makespan, or laneMax if it overflows.
func (v *vectorGrid) sweep(low, high int) int {
	blocks, last := v.capacity/block, v.machines-1
	passes := max(blocks-low/block, high/block+1)
	sweepAVX2(v.cell(sumPlane, 0, (blocks-passes)*block), v.cell(sumPlane, last, (passes-1)*block),
		2*v.plane, 2*v.stride, v.machines, passes)
	return int(*v.cell(headPlane, last, v.capacity-1))
}

func (v *vectorGrid) shifts(direction Direction, first int, window *Window, best Best) {
	k, step, behind, ahead := 0, 1, headPlane, tailPlane
	if direction == Backward {
		k = v.machines - 1
		step = -1
		behind = tailPlane
		ahead = headPlane
	}
	shiftsAVX2(&v.cells[k*v.stride], v.cell(behind, k, first-step), v.cell(timePlane, k, first), v.cell(ahead, k, first+step),
		2*step*v.stride, 2*step, v.machines, &window.Near[0], &v.shifted[0], &best.Makespan[0], &best.Distance[0])
}

func (v *vectorGrid) insertions(job, low, high int) []int {
	for at := low; at < high; at += block {
		insertionsAVX2(v.cell(headPlane, 0, at-1), v.cell(tailPlane, 0, at), 2*v.stride, v.machines,
			&v.times[job*v.machines], &v.values[at])
	}
	return v.values[low:high]
}

func (v *vectorGrid) flowtimesFrom(length, job, low, high int) []int {
	for at := low; at < high; at += Lanes {
		var sums [Lanes]uint32
		flowtimesAVX2(&v.cells[0], v.cell(headPlane, 0, at-1), v.cell(timePlane, 0, at), 2*v.stride, v.machines,
			&v.times[job*v.machines], length-at, &sums[0])
		// Lane l runs l steps past the last job, and each adds its makespan again.
		for lane, makespan := range v.cells[(v.machines-1)*v.stride:][:Lanes] {
			v.values[at+lane] = int(sums[lane]) - lane*int(makespan)
		}
	}
	return v.values[low:high]
}
