package kernel

import (
	"math"
	"math/bits"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Flow ranks the children of a search for the flowtime that fixes jobs from the front.
// A node is the times at which its machines finish. A Flow is not safe for concurrent use.
//
// Times whose sums would overflow 32 bits are coarsened, since a rank is only a guess.
type Flow struct {
	// Jobs are those in the lanes, as Arrange got them.
	Jobs []int

	machines int
	inLanes  bool
	times    []int32 // job by job
	totals   []int32
	// columns has, for each batch, the lanes of the jobs' totals and then those of each machine.
	columns []int32
}

// FlowGuide gives a child the key (its end + FlowOffset) + Weight (its machines' ends - its job's times + IdleOffset).
// With the right offsets those are its flowtime and its idle time, less a constant that keeps them exact as floats.
type FlowGuide struct {
	FlowOffset, IdleOffset int32
	Weight                 float32
	// Threshold admits only the keys below it.
	Threshold float32
}

// MostOffset is how large an offset of a FlowGuide may be, either way.
const MostOffset = math.MaxInt32 / 2

// One part in workParts of a job's times counts as idle. That leans towards short jobs, as the flowtime
// does, and was better than none on most classes of generated instances.
const workParts = 16

// NewFlow returns a Flow with no jobs in its lanes.
func NewFlow(instance *flowshop.Instance) *Flow { return newFlow(instance, hasVectors) }

func newFlow(instance *flowshop.Instance, inLanes bool) *Flow {
	f := &Flow{machines: instance.Machines(), inLanes: inLanes}
	coarseness := 1 + f.machines*horizon(instance)/MostOffset
	for job := range instance.Jobs() {
		total := 0
		for _, time := range instance.Times(job) {
			f.times = append(f.times, int32(time/coarseness))
			total += time / coarseness
		}
		f.totals = append(f.totals, int32(total-total/workParts))
	}
	return f
}

// Batches returns the length of a set of the Jobs, which has a bit for each lane.
func (f *Flow) Batches() int { return roundUp(len(f.Jobs), Lanes) / Lanes }

// Arrange puts jobs into the lanes.
func (f *Flow) Arrange(jobs []int) {
	f.Jobs = jobs
	stride := (f.machines + 1) * Lanes
	f.columns = append(f.columns[:0], make([]int32, f.Batches()*stride)...)
	for lane, job := range jobs {
		column := f.columns[lane/Lanes*stride+lane%Lanes:]
		column[0] = f.totals[job]
		for k, time := range f.times[job*f.machines:][:f.machines] {
			column[(k+1)*Lanes] = time
		}
	}
}

// Extend makes child the parent with a job added, and returns that job's end and its own work. They may be the same node.
func (f *Flow) Extend(child, parent []int32, job int) (end, work int32) {
	times := f.times[job*f.machines:][:f.machines]
	child, parent = child[:len(times)], parent[:len(times)]
	for k, time := range times {
		end = max(end, parent[k]) + time
		child[k] = end
	}
	return end, f.totals[job]
}

// Rank sets the keys of a node's children, by their lanes, and the set of those that are admitted. Other keys are undefined.
func (f *Flow) Rank(node []int32, set []uint16, guide *FlowGuide, keys []float32, admitted []uint16) {
	_, _, _ = node[f.machines-1], keys[len(set)*Lanes-1], admitted[len(set)-1]
	if f.inLanes {
		flowKeysLanes(&f.columns[0], &node[0], f.machines, &set[0], len(set), &guide.FlowOffset, &keys[0], &admitted[0])
		return
	}
	for batch, members := range set {
		admitted[batch] = 0
		for ; members != 0; members &= members - 1 {
			lane := batch*Lanes + bits.TrailingZeros16(members)
			keys[lane] = f.key(node, f.Jobs[lane], guide)
			if keys[lane] < guide.Threshold {
				admitted[batch] |= members & -members
			}
		}
	}
}

func (f *Flow) key(node []int32, job int, guide *FlowGuide) float32 {
	end, idle := int32(0), guide.IdleOffset-f.totals[job]
	for k, time := range f.times[job*f.machines:][:f.machines] {
		end = max(end, node[k]) + time
		idle += end
	}
	return float32(end+guide.FlowOffset) + float32(guide.Weight*float32(idle))
}
