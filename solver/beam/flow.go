package beam

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// FlowSearcher runs passes for the flowtime on one run, and reuses its memory. It is not safe for concurrent use.
type FlowSearcher struct {
	run      *solver.Run
	flow     *kernel.Flow
	maxWidth int

	current, next frontGeneration[flowState]
	shortlist     shortlist
	keys          []float32
	admitted      []uint16
	history       [][]step
}

// flowState sums over the jobs that a node has placed: their ends, and their times.
type flowState struct {
	flowtime, work int
}

// NewFlowSearcher returns a searcher whose passes stay within so many bytes.
func NewFlowSearcher(run *solver.Run, memory int) *FlowSearcher {
	n := run.Instance.Jobs()
	return &FlowSearcher{
		run: run, flow: kernel.NewFlow(run.Instance), maxWidth: flowWidthWithin(memory, run.Instance),
		keys: make([]float32, n+kernel.Lanes), admitted: make([]uint16, n/kernel.Lanes+1), history: make([][]step, n),
	}
}

// OfferShortestFirst gives a run an order at once, in case it ends before any pass does.
func OfferShortestFirst(run *solver.Run) {
	totals := make([]int, run.Instance.Jobs())
	for job := range totals {
		totals[job] = run.Instance.Total(job)
	}
	order := perm.Identity(len(totals))
	slices.SortStableFunc(order, func(a, b int) int { return totals[a] - totals[b] })
	run.Offer(flowshop.Solution{Order: order, Value: run.Problem().Value(order)})
}

// MaxWidth returns the greatest width that fits the memory.
func (s *FlowSearcher) MaxWidth() int { return s.maxWidth }

// FlowPass describes one descent of the beam for the flowtime.
type FlowPass struct {
	// Weight multiplies the usual weight of idle time; default 1.
	Weight float64
	Width  int
	// Until is that of a Pass.
	Until float64
}

// idleWeight is what a unit of idle time, on one machine of many, costs the jobs that are left.
func (p FlowPass) idleWeight(left, machines int) float32 {
	return float32(cmp.Or(p.Weight, 1) * float64(left) / float64(machines))
}

// Search makes a pass and offers its best order to the run. That order is nil if the run ended first.
func (s *FlowSearcher) Search(pass FlowPass) flowshop.Solution {
	levels := s.run.Instance.Jobs()
	s.plant()
	pace := newPace(s.run, pass.Until, levels)
	for level := range levels {
		width := pace.width(level, len(s.current.states), min(pass.Width, s.maxWidth))
		weight := pass.idleWeight(levels-level-1, s.run.Instance.Machines())
		expand := func(stride int) bool { return s.expand(weight, stride) }
		if !s.shortlist.fill(width, len(s.current.states), expand) {
			return flowshop.Solution{}
		}
		s.run.Count(len(s.current.states) * (levels - level))
		s.advance(level, s.shortlist.best())
	}
	order := s.bestLeaf()
	best := flowshop.Solution{Order: order, Value: s.run.Instance.Value(flowshop.Flowtime, order)}
	s.run.Offer(best)
	return best
}

func (s *FlowSearcher) plant() {
	s.flow.Arrange(perm.Identity(s.run.Instance.Jobs()))
	s.current.plant(flowState{}, len(s.flow.Jobs), s.run.Instance.Machines(), s.flow.Batches())
}

func (s *FlowSearcher) bestLeaf() []int {
	best := 0
	for i, state := range s.current.states {
		if state.flowtime < s.current.states[best].flowtime {
			best = i
		}
	}
	return orderOf(s.history, best)
}
