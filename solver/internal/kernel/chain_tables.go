package kernel

import (
	"sync"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/recent"
)

// chainTables is an instance as the kernels of the variants read it, at one width. It never changes.
// A group is the jobs, by their numbers, that fill one vector.
type chainTables struct {
	width          width
	jobs, machines int
	hasSetups      bool

	// These have a word for each machine: job by job, and by the job before and the job. The setups start with a row of zeros.
	times, setups []uint32
	// masks has a vector of all lanes, then one of all but each lane, then one of each lane alone.
	masks []byte
	// groups is made when first needed.
	groups func() []group
}

// group has a vector for each machine: of its jobs' times, and of their setups
// after and before each job. The setups start with a row of zeros, for NoJob.
type group struct{ times, into, out []byte }

type tablesKey struct {
	instance *flowshop.Instance
	width    width
}

var madeTables recent.Values[tablesKey, *chainTables]

func tablesOf(instance *flowshop.Instance, w width) *chainTables {
	return madeTables.Get(tablesKey{instance, w}, func() *chainTables { return newChainTables(instance, w) })
}

func newChainTables(instance *flowshop.Instance, w width) *chainTables {
	n, m := instance.Jobs(), instance.Machines()
	t := &chainTables{width: w, jobs: n, machines: m, hasSetups: instance.HasSetups(), times: w.times(instance), setups: make([]uint32, m)}
	if t.hasSetups {
		t.setups = make([]uint32, m, m+n*n*m)
		for pair := range n * n {
			for _, time := range instance.Setups(pair/n, pair%n) {
				t.setups = append(t.setups, w.word(time))
			}
		}
	}
	t.masks = w.newLanes((1 + 2*w.inVector()) * w.inVector())
	for i := range vectorBytes {
		t.masks[allLanes+i] = 0xff
		t.masks[t.only(i/int(w))+i] = 0xff
		for lane := range w.inVector() {
			if lane != i/int(w) {
				t.masks[t.allBut(lane)+i] = 0xff
			}
		}
	}
	t.groups = sync.OnceValue(t.newGroups)
	return t
}

// The offsets of the masks. The kernels take the quick way where a step has none but allLanes.
const allLanes = 0

func (t *chainTables) allBut(lane int) int { return (1 + lane) * vectorBytes }
func (t *chainTables) only(lane int) int   { return (1 + t.width.inVector() + lane) * vectorBytes }

const wordBytes = 4

func (t *chainTables) timesOffset(job int) int { return job * t.machines * wordBytes }

func (t *chainTables) setupsOffset(before, job int) int {
	if !t.hasSetups || before == flowshop.NoJob || job == flowshop.NoJob {
		return 0
	}
	return (1 + before*t.jobs + job) * t.machines * wordBytes
}

// groupOffset is that of a job, or NoJob, in a group's setups.
func (t *chainTables) groupOffset(job int) int {
	return (job - flowshop.NoJob) * t.machines * vectorBytes
}

func (t *chainTables) newGroups() []group {
	w, size := t.width, t.width.inVector()
	rows := 1
	if t.hasSetups {
		rows += t.jobs
	}
	groups := make([]group, roundUp(t.jobs, size)/size)
	for i := range groups {
		groups[i] = group{w.newLanes(t.machines * size), w.newLanes(rows * t.machines * size), w.newLanes(rows * t.machines * size)}
	}
	row := func(words []uint32, offset int) []uint32 { return words[offset/wordBytes:][:t.machines] }
	for job := range t.jobs {
		g, lane := groups[job/size], job%size
		w.scatter(g.times, lane, size, row(t.times, t.timesOffset(job)))
		for other := range rows - 1 {
			w.scatter(g.into[t.groupOffset(other):], lane, size, row(t.setups, t.setupsOffset(other, job)))
			w.scatter(g.out[t.groupOffset(other):], lane, size, row(t.setups, t.setupsOffset(job, other)))
		}
	}
	return groups
}
