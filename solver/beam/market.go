package beam

import (
	"math/bits"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// marketSearcher runs passes from the front, in which a node is credited with the prices of the jobs that it has placed.
type marketSearcher struct {
	run      *solver.Run
	market   *kernel.Market
	maxWidth int
	outlook  *outlook

	current, next frontGeneration[marketState]
	shortlist     shortlist
	keys          []float32
	admitted      []uint16
	history       [][]step
}

type marketState struct {
	// balance is its jobs' terms less their prices.
	balance float64
	last    int32
	freeSum int32
}

func newMarketSearcher(run *solver.Run, memory int) *marketSearcher {
	n := run.Instance.Jobs()
	return &marketSearcher{
		run: run, market: kernel.NewMarket(run.Problem()), maxWidth: flowWidthWithin(memory, run.Instance), outlook: newOutlook(run.Problem()),
		keys: make([]float32, n+kernel.Lanes), admitted: make([]uint16, n/kernel.Lanes+1), history: make([][]step, n),
	}
}

// turnsAt is how many passes a width gets. A sum learns its prices from narrow ones, which cost little.
func (s *marketSearcher) turnsAt(width int) int {
	const narrow, lessons = 32, 6
	if s.run.Objective.IsSum() && width <= narrow {
		return lessons
	}
	return len(unevenShares)
}

func (s *marketSearcher) takeTurn(turn, width int, until float64) {
	if !s.run.Objective.IsSum() {
		s.outlook.priceByTimes(unevenShares[turn])
		s.search(width, until)
	} else if found := s.search(width, until); found.Order != nil {
		s.outlook.learn(found.Order)
	}
}

// search makes a pass and offers its best order to the run. That order is nil if the run ended first.
func (s *marketSearcher) search(width int, until float64) flowshop.Solution {
	levels := s.run.Instance.Jobs()
	s.plant()
	pace := newPace(s.run, until, levels)
	for level := range levels {
		nodes := len(s.current.states)
		expand := func(stride int) bool { return s.expand(s.outlook.guide(level), stride) }
		if !s.shortlist.fill(pace.width(level, nodes, min(width, s.maxWidth)), nodes, expand) {
			return flowshop.Solution{}
		}
		s.run.Count(nodes * (levels - level))
		s.advance(level, s.shortlist.best())
	}
	order := s.bestLeaf()
	best := flowshop.Solution{Order: order, Value: s.run.Problem().Value(order)}
	s.run.Offer(best)
	return best
}

func (s *marketSearcher) plant() {
	s.market.Arrange(perm.Identity(s.run.Instance.Jobs()), s.outlook.prices)
	s.current.plant(marketState{last: flowshop.NoJob}, len(s.market.Jobs), s.run.Instance.Machines(), s.market.Batches())
}

// keyOver returns how far a node's key is above the first one's, which keeps it small enough for a float32.
func (s *marketSearcher) keyOver(i int, guide *kernel.MarketGuide) float32 {
	g := &s.current
	last, state, origin := g.machines-1, g.states[i], g.states[0]
	sum, end := float32(state.freeSum-origin.freeSum), float32(g.node(i)[last]-g.node(0)[last])
	return float32(state.balance-origin.balance) + float32(guide.SumWeight*sum) + float32(guide.EndWeight*end)
}

// expand offers the children of every so many nodes to the shortlist. It returns false if the run ended first.
func (s *marketSearcher) expand(guide *kernel.MarketGuide, stride int) bool {
	admitted := s.admitted[:s.current.batches]
	for parent := 0; parent < len(s.current.states); parent += stride {
		if s.run.Done() {
			return false
		}
		guide.Offset, guide.Threshold = s.keyOver(parent, guide), s.shortlist.threshold
		s.market.Rank(s.current.node(parent), int(s.current.states[parent].last), s.current.set(parent), guide, s.keys, admitted)
		for batch, members := range admitted {
			for ; members != 0; members &= members - 1 {
				lane := batch*kernel.Lanes + bits.TrailingZeros16(members)
				s.shortlist.add(candidate{key: s.keys[lane], step: step{parent: int32(parent), job: uint16(lane)}})
			}
		}
	}
	return true
}

// advance makes the chosen children the current generation.
func (s *marketSearcher) advance(level int, chosen []candidate) {
	s.next.resize(s.shortlist.room(), s.current.machines, s.current.batches)
	s.next.resize(len(chosen), s.current.machines, s.current.batches)
	s.history[level] = resized(s.history[level], len(chosen))
	for i, c := range chosen {
		parent, lane := int(c.parent), int(c.job)
		job, state, node := s.market.Jobs[lane], s.current.states[parent], s.next.node(i)
		s.market.Extend(node, s.current.node(parent), int(state.last), job)
		balance := state.balance + float64(s.market.Charge(job, node[len(node)-1])-s.outlook.prices[job])
		s.next.states[i] = marketState{balance, int32(job), kernel.SumOf(node)}
		s.next.inherit(i, s.current.set(parent), lane)
		s.history[level][i] = step{parent: c.parent, job: uint16(job)}
	}
	s.current, s.next = s.next, s.current
	if !s.market.IsCheapToArrange() {
		return
	}
	if jobs := s.current.repack(s.market.Jobs, len(chosen)); jobs != nil {
		s.market.Arrange(jobs, s.outlook.prices)
	}
}

func (s *marketSearcher) bestLeaf() []int {
	best, guide := 0, s.outlook.guide(len(s.history)-1)
	for i := range s.current.states {
		if s.keyOver(i, guide) < s.keyOver(best, guide) {
			best = i
		}
	}
	return orderOf(s.history, best)
}
