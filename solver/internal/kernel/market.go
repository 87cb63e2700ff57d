package kernel

import (
	"math"
	"math/bits"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// offersKernel implements Market.Rank. guide points at a MarketGuide.
type offersKernel func(columns, into, free *int32, machines int, set *uint16, batches int, guide *int32, keys *float32, admitted *uint16)

// Market ranks the children of a search that fixes jobs from the front, and pays a price for each job that it
// places. A node is the times from which its machines are free. A Market is not safe for concurrent use.
type Market struct {
	// Jobs are those in the lanes, as Arrange got them.
	Jobs []int

	problem  flowshop.Problem
	machines int
	advance  flowshop.Recurrence
	// offers is nil where plain Go serves.
	offers offersKernel
	// columns has, for each batch, the lanes of the jobs' prices, due dates and weights, and then those of each machine's times.
	columns []int32
	// into has, for NoJob and each job before, the lanes of each batch's setups on each machine.
	into []int32
	free []int
}

const priceColumn, dueColumn, weightColumn, timeColumns = 0, 1, 2, 3

// MarketGuide gives a child the key SumWeight (the growth of the sum of the free times) + EndWeight (that of the
// last) + its term in a sum + Offset - its price. Rank sets the other fields.
type MarketGuide struct {
	freeSum, lastFree            int32
	Offset, SumWeight, EndWeight float32
	// Threshold admits only the keys below it.
	Threshold float32
}

// HasMarket reports whether a problem's recurrence has the kernel, and its sums of free times fit a word.
func HasMarket(problem flowshop.Problem) bool {
	instance := problem.Instance
	return kernelsOf(instance).offers != nil && instance.Machines()*instance.Horizon() < math.MaxInt32
}

// NewMarket takes a problem that HasMarket, and has no jobs in its lanes.
func NewMarket(problem flowshop.Problem) *Market { return newMarket(problem, hasVectors) }

func newMarket(problem flowshop.Problem, inLanes bool) *Market {
	instance := problem.Instance
	m := &Market{problem: problem, machines: instance.Machines(), advance: instance.Recurrence(), free: make([]int, instance.Machines())}
	if inLanes {
		m.offers = kernelsOf(instance).offers
	}
	return m
}

// Batches returns the length of a set of the Jobs, which has a bit for each lane.
func (m *Market) Batches() int { return roundUp(len(m.Jobs), Lanes) / Lanes }

// IsCheapToArrange reports whether Arrange takes about as long as ranking one node's children.
func (m *Market) IsCheapToArrange() bool { return !m.problem.Instance.HasSetups() }

// Arrange puts jobs into the lanes, with their prices, which are listed by job.
func (m *Market) Arrange(jobs []int, prices []float32) {
	isSame := slices.Equal(jobs, m.Jobs)
	m.Jobs = append(m.Jobs[:0], jobs...)
	stride := (timeColumns + m.machines) * Lanes
	m.columns = append(m.columns[:0], make([]int32, m.Batches()*stride)...)
	for lane, job := range jobs {
		column := m.columns[lane/Lanes*stride+lane%Lanes:]
		due, weight := m.terms(job)
		column[priceColumn*Lanes] = int32(math.Float32bits(prices[job]))
		column[dueColumn*Lanes] = due
		column[weightColumn*Lanes] = int32(math.Float32bits(weight))
		for k, time := range m.problem.Instance.Times(job) {
			column[(timeColumns+k)*Lanes] = int32(time)
		}
	}
	if m.offers != nil && m.problem.Instance.HasSetups() && !isSame {
		m.arrangeSetups()
	}
}

func (m *Market) arrangeSetups() {
	instance, stride := m.problem.Instance, m.Batches()*m.machines*Lanes
	m.into = append(m.into[:0], make([]int32, (1+instance.Jobs())*stride)...)
	for before := range instance.Jobs() {
		for lane, job := range m.Jobs {
			column := m.into[(1+before)*stride+lane/Lanes*m.machines*Lanes+lane%Lanes:]
			for k, time := range instance.Setups(before, job) {
				column[k*Lanes] = int32(time)
			}
		}
	}
}

// terms leaves out what a job pays for being due before 0, which is the same wherever it stands.
func (m *Market) terms(job int) (due int32, weight float32) {
	if !m.problem.Objective.IsSum() {
		return 0, 0
	}
	ownDue, ownWeight := m.problem.Terms(job)
	return int32(max(ownDue, 0)), float32(ownWeight)
}

// Charge returns the term that keys have for a job that is complete at end.
func (m *Market) Charge(job int, end int32) float32 {
	due, weight := m.terms(job)
	return float32(float32(max(end-due, 0)) * weight)
}

// Extend makes child the parent with a job added after another. They may be the same node.
func (m *Market) Extend(child, parent []int32, before, job int) {
	for k, time := range parent {
		m.free[k] = int(time)
	}
	m.advance(m.free, m.problem.Instance.Times(job), m.problem.Instance.Setups(before, job))
	for k, time := range m.free {
		child[k] = int32(time)
	}
}

// Rank sets the keys of the children of a node that ends with a job, by their lanes, and the set of those that are admitted.
func (m *Market) Rank(node []int32, last int, set []uint16, guide *MarketGuide, keys []float32, admitted []uint16) {
	_, _ = keys[len(set)*Lanes-1], admitted[len(set)-1]
	guide.freeSum, guide.lastFree = SumOf(node), node[m.machines-1]
	if m.offers == nil {
		m.rankPlainly(node, last, set, guide, keys, admitted)
		return
	}
	into := m.columns
	if m.problem.Instance.HasSetups() {
		into = m.into[(last-flowshop.NoJob)*m.Batches()*m.machines*Lanes:]
	}
	m.offers(&m.columns[0], &into[0], &node[0], m.machines, &set[0], len(set), &guide.freeSum, &keys[0], &admitted[0])
}

// SumOf adds up the free times of a node.
func SumOf(node []int32) (sum int32) {
	for _, time := range node {
		sum += time
	}
	return sum
}

func (m *Market) rankPlainly(node []int32, last int, set []uint16, guide *MarketGuide, keys []float32, admitted []uint16) {
	var buffer [flowshop.MaxMachines]int32
	child := buffer[:m.machines]
	for batch, members := range set {
		admitted[batch] = 0
		for ; members != 0; members &= members - 1 {
			at := bits.TrailingZeros16(members)
			lane := batch*Lanes + at
			m.Extend(child, node, last, m.Jobs[lane])
			end := child[m.machines-1]
			price := math.Float32frombits(uint32(m.columns[(batch*(timeColumns+m.machines)+priceColumn)*Lanes+at]))
			// Each conversion keeps a product from being fused with a sum.
			key := float32(float32(SumOf(child)-guide.freeSum)*guide.SumWeight) + float32(float32(end-guide.lastFree)*guide.EndWeight)
			keys[lane] = key + m.Charge(m.Jobs[lane], end) + guide.Offset - price
			if keys[lane] < guide.Threshold {
				admitted[batch] |= members & -members
			}
		}
	}
}
