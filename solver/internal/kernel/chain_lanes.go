package kernel

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// walkKernel takes the lanes through count steps. Each reads a row, which has a vector for each machine and a spare one
// at both ends, and writes the row that is rowStride bytes on. machineStride is the bytes of a word or, for the mirror
// image, their negative; the pointers are then to the last machine. Unless sums is nil, the jobs' terms are added to it.
type walkKernel func(width int, row *byte, rowStride, machineStride, machines int, times, setups *uint32, masks *byte, steps *int, count int, sums *uint32)

// joinKernel puts the jobs of a group between each of count steps and the next, and writes a vector of makespans for each
// place. A lane that does not take both steps gets all ones. extremes receives the least vector, and the greatest.
type joinKernel func(width int, heads, tails *byte, rowStride, machines int, times, into, out, masks *byte, steps *int, count int, makespans, extremes *byte)

// step is a job's turn in a walk. All but its last two fields are offsets into the tables.
type step struct {
	times int
	// setups are for the lanes of the mask usual, and otherSetups for the rest.
	setups, otherSetups int
	// takers is the mask of the lanes that schedule the job.
	takers, usual int
	groupRow      int
	due, weight   int
}

// chainLanes drives the kernels of the variants. All lanes walk through one order, and masks let each
// leave a job out or add one. So the times are the same in all lanes, and nothing has to be gathered.
//
// Narrow lanes saturate. Once one has, the wide ones take over for good.
type chainLanes struct {
	*chainTables
	problem  flowshop.Problem
	kernels  kernelSet
	rowBytes int
	steps    []step

	shifting
	summing
}

// newChainLanes returns nil if the problem has no kernels, or does not fit them.
func newChainLanes(problem flowshop.Problem, least width) *chainLanes {
	const mostCells = 1 << 20 // heads and tails take 64 bytes for each
	instance := problem.Instance
	kernels := kernelsOf(instance)
	if least == noLanes || kernels.walk == nil || instance.Jobs()*instance.Machines() > mostCells {
		return nil
	}
	l := &chainLanes{
		problem: problem, kernels: kernels, rowBytes: (instance.Machines() + 2) * vectorBytes, steps: make([]step, 0, instance.Jobs()+2*Lanes),
	}
	if least == narrow && l.mayBeNarrow() {
		l.chainTables = tablesOf(instance, narrow)
	} else if !l.widen() {
		return nil
	}
	return l
}

// mayBeNarrow keeps every time, setup and load within a lane, since a gap between machines is not capped.
func (l *chainLanes) mayBeNarrow() bool {
	instance := l.problem.Instance
	return instance.LowerBound(flowshop.Makespan) < narrow.most() && instance.LongestSetup() < narrow.most() && l.sumsFit(narrow.most())
}

// widen changes to wide lanes, if no order overflows them.
func (l *chainLanes) widen() bool {
	horizon := l.problem.Instance.Horizon()
	l.chainTables, l.shifting, l.summing = nil, shifting{}, summing{}
	if horizon >= wide.most() || !l.sumsFit(horizon) {
		return false
	}
	l.chainTables = tablesOf(l.problem.Instance, wide)
	return true
}

// sumsFit reports whether the kernels' sums stay within a word, while no job ends after the horizon.
func (l *chainLanes) sumsFit(horizon int) bool {
	if !l.problem.Objective.IsSum() || l.problem.IsGapless() {
		return true
	}
	return l.problem.Leverage()*float64(l.problem.Instance.Jobs())*float64(horizon) < math.MaxUint32
}

// attempt evaluates until no lane overflows, and reports false if the times are too large for any width.
func (l *chainLanes) attempt(evaluate func() (greatest int)) bool {
	for l.chainTables != nil {
		if evaluate() < narrow.most() || l.width == wide {
			return true
		}
		l.widen()
	}
	return false
}

func (l *chainLanes) newRows(count int) []byte {
	return l.width.newLanes(count * l.rowBytes / int(l.width))
}

// cell is the vector of a machine in one of several rows.
func (l *chainLanes) cell(rows []byte, row, k int) []byte {
	return rows[row*l.rowBytes+(k+1)*vectorBytes:]
}

func (l *chainLanes) resetSteps(count int) { l.steps = slices.Grow(l.steps[:0], count)[:count] }
