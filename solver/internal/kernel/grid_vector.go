package kernel

import (
	"math/bits"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// A machine's row of cells holds two scratch vectors and then these planes,
// each indexed by position and with zeros on both sides. Consecutive positions
// lie in consecutive lanes, so an unaligned load moves a vector of jobs by one place.
const (
	sumPlane  = iota // running sums of the times
	timePlane        // derived from the sums by sweep
	headPlane
	tailPlane
	planes

	scratch = 2 * Lanes
	margin  = 2 * Lanes
)

// vectorGrid drives the vector kernels, at one width. Its sizes count lanes.
//
// The lanes hold sixteen neighbouring jobs that all move by the same distance, two distances
// a pass, because no other layout is faster across sizes:
//   - Lanes as the positions of one job have a third of the speed.
//   - One or three distances a pass gain nothing.
//   - Lanes as independent runs each wait for the longest window. They have 1.1 to 1.4 times
//     the speed at 20 jobs, but 0.5 at 50 and 0.3 at 100.
//   - Both directions in one vector would save only the batches that take 6% to 8% of the time
//     at 20 jobs, and so give at most 1.04 times the speed.
type vectorGrid struct {
	width     width
	machines  int
	blockBits uint8 // a pass of sweep takes a block of positions, which fills two vectors
	room      int   // positions in a plane: a whole number of blocks
	capacity  int   // those that any order has needed so far, since building one up need not sweep them all
	plane     int   // from one plane to the next
	stride    int   // from one machine to the next
	cells     []byte
	times     []uint32 // job by job, as words

	// Moving or adding a job lengthens a path by at most that job's total time,
	// so no narrow kernel overflows while the makespan is at most this.
	safeMakespan int

	shifted []byte
	values  []int
}

// newNarrowGrid returns nil if a single job or machine already overflows a narrow lane.
func newNarrowGrid(instance *flowshop.Instance) *vectorGrid {
	longestJob, loads := 0, make([]int, instance.Machines())
	for job := range instance.Jobs() {
		total := 0
		for k, time := range instance.Times(job) {
			total += time
			loads[k] += time
			if max(total, loads[k]) >= narrow.most() {
				return nil
			}
		}
		longestJob = max(longestJob, total)
	}
	v := newVectorGrid(instance, narrow)
	v.safeMakespan = narrow.most() - 1 - longestJob
	return v
}

func newVectorGrid(instance *flowshop.Instance, w width) *vectorGrid {
	n, m, block := instance.Jobs(), instance.Machines(), 2*w.inVector()
	v := &vectorGrid{width: w, machines: m, blockBits: uint8(bits.TrailingZeros(uint(block))), room: roundUp(n, block)}
	v.plane = v.room + margin
	// A block is a cache line. Rows that were an even number of them apart would share few of the cache's sets.
	v.stride = (scratch + margin + planes*v.plane) | block
	v.cells = w.newLanes(m * v.stride)
	v.times = w.times(instance)
	v.shifted = w.newLanes((n + 4) * Lanes)
	v.values = make([]int, v.room+block)
	return v
}

func (v *vectorGrid) bytes(lanes int) int { return lanes * int(v.width) }

func (v *vectorGrid) lane(plane, k, position int) int {
	return k*v.stride + scratch + margin + plane*v.plane + position
}

func (v *vectorGrid) cell(plane, k, position int) *byte {
	return &v.cells[v.bytes(v.lane(plane, k, position))]
}

func (v *vectorGrid) value(plane, k, position int) int {
	return v.width.read(v.cells, v.lane(plane, k, position))
}

// capacityFor leaves a place to insert at.
func (v *vectorGrid) capacityFor(length int) int {
	blocks := length>>v.blockBits + 1
	return min(blocks<<v.blockBits, v.room)
}

func (v *vectorGrid) load(order []int) {
	v.capacity = max(v.capacity, v.capacityFor(len(order)))
	if v.width == narrow {
		loadSums(v, asLanes[uint16](v.cells), order)
	} else {
		loadSums(v, asLanes[uint32](v.cells), order)
	}
}

func loadSums[L lane](v *vectorGrid, cells []L, order []int) {
	for k := range v.machines {
		sums := cells[v.lane(sumPlane, k, 0):][:v.capacity]
		var sum L
		for i, job := range order {
			sum += L(v.times[job*v.machines+k])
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
		pullLanes(int(v.width), v.cell(sumPlane, 0, 0), v.bytes(v.stride), v.machines, times, from, to)
	} else {
		pushLanes(int(v.width), v.cell(sumPlane, 0, 0), v.bytes(v.stride), v.machines, times, to, from)
	}
}

// sweep returns the makespan, or the most of a narrow lane if it overflows.
func (v *vectorGrid) sweep(low, high int) int {
	blocks, last := v.capacity>>v.blockBits, v.machines-1
	passes := min(max(blocks-low>>v.blockBits, high>>v.blockBits+1), blocks)
	sweepLanes(int(v.width), v.cell(sumPlane, 0, (blocks-passes)<<v.blockBits), v.cell(sumPlane, last, (passes-1)<<v.blockBits),
		v.bytes(v.plane), v.bytes(v.stride), v.machines, passes)
	return v.value(headPlane, last, v.capacity-1)
}

// tracePath sets the entries of all machines but the first.
func (v *vectorGrid) tracePath(position int, entries []uint32) {
	last := v.machines - 1
	tracePathLanes(int(v.width), v.cell(headPlane, last, 0), v.bytes(v.stride), last, position, &entries[last])
}

func (v *vectorGrid) shifts(direction Direction, first int, window *Window, best Best) {
	k, step, behind, ahead := 0, 1, headPlane, tailPlane
	if direction == Backward {
		k = v.machines - 1
		step = -1
		behind = tailPlane
		ahead = headPlane
	}
	shiftsLanes(int(v.width), &v.cells[v.bytes(k*v.stride)], v.cell(behind, k, first-step), v.cell(timePlane, k, first),
		v.cell(ahead, k, first+step), v.bytes(step*v.stride), v.bytes(step), v.machines,
		&window.Near[0], &v.shifted[0], &best.Makespan[0], &best.Distance[0])
}

func (v *vectorGrid) insertions(job, low, high int) []int {
	for at := low; at < high; at += 1 << v.blockBits {
		insertionsLanes(int(v.width), v.cell(headPlane, 0, at-1), v.cell(tailPlane, 0, at), v.bytes(v.stride), v.machines,
			&v.times[job*v.machines], &v.values[at])
	}
	return v.values[low:high]
}

func (v *vectorGrid) flowtimesFrom(length, job, low, high int) []int {
	count, lastScratch := v.width.inVector(), (v.machines-1)*v.stride
	for at := low; at < high; at += count {
		sums := v.values[at:][:count]
		flowtimesLanes(int(v.width), &v.cells[0], v.cell(headPlane, 0, at-1), v.cell(timePlane, 0, at), v.bytes(v.stride), v.machines,
			&v.times[job*v.machines], length-at, &sums[0])
		// Lane l runs l steps past the last job, and each adds its makespan again.
		for lane := range sums {
			sums[lane] -= lane * v.width.read(v.cells, lastScratch+lane)
		}
	}
	return v.values[low:high]
}
