// Package space surveys every order of a small problem. docs/census.md defines what it finds.
package space

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/search"
)

// MaxJobs is the limit. An order takes up to BytesAnOrder, so one more job would take 16 GB.
const (
	MaxJobs      = 11
	BytesAnOrder = 38
)

// Check refuses a problem that is too large.
func Check(problem flowshop.Problem) error {
	if jobs := problem.Instance.Jobs(); jobs > MaxJobs {
		return fmt.Errorf("a census takes at most %d jobs, not %d; sample this instance with landscape", MaxJobs, jobs)
	}
	return nil
}

// Space is a landscape, order by order. No result depends on the number of threads.
type Space struct {
	numbering
	neighborhood
	batches
	ctx     context.Context
	threads int

	// values has the value of each level, ascending. Some levels may hold no order.
	values []int
	// sorted has all orders by level and then by number, and a level's start at starts[level].
	sorted []number
	starts []int32

	// For each order:
	level   []int32
	cuts    []cuts // only for block moves
	records []record

	// optima has the local optima by plateau, and then by number.
	optima []number
	// Plateaus come by value, and then by the number of their first order.
	Plateaus []Plateau
	// Points counts the orders by their analysis.PointType.
	Points []int
	// DescentLength is the mean number of moves from an order to its local optimum.
	DescentLength float64
	// Reaching counts the orders from which moves that never go uphill can lead to a global optimum.
	Reaching int
}

// record keeps together what a pass in the sequence of the values reads of an order.
type record struct {
	// next is the best neighbour or, for a local optimum, the order itself. Of equally good ones it has the lowest number.
	next number
	// basin is the index of the plateau that next leads to, in length moves.
	basin   int32
	length  uint16
	point   uint8
	reaches bool
}

// Survey evaluates every order, and finds the optima and their basins. If ctx ends first, it returns that error,
// and once it has ended, the results of the methods are meaningless.
func Survey(ctx context.Context, problem flowshop.Problem, name search.Neighborhood, threads int) (*Space, error) {
	if err := Check(problem); err != nil {
		return nil, err
	}
	moves, err := newNeighborhood(problem, name)
	if err != nil {
		return nil, err
	}
	jobs := problem.Instance.Jobs()
	s := &Space{numbering: newNumbering(jobs), neighborhood: moves, batches: newBatches(jobs), ctx: ctx, threads: threads}
	sort := func() {
		s.sortByLevel(s.evaluate(problem))
		if jobs >= MaxJobs-1 {
			debug.FreeOSMemory() // the values of all orders are no longer needed, and would stay beside the records
		}
	}
	for _, stage := range []func(){sort, s.lookAround, s.joinPlateaus, s.fillBasins} {
		stage()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return s, nil
}

// Orders returns n!.
func (s *Space) Orders() int { return int(s.factorial[s.jobs]) }

func (s *Space) valueOf(x number) int { return s.values[s.level[x]] }

// atLevel returns the orders of one value.
func (s *Space) atLevel(level int) []number { return s.sorted[s.starts[level]:s.starts[level+1]] }

// stopsAt asks the context at every so many turns of a loop.
func (s *Space) stopsAt(turn int) bool {
	const interval = 1 << 12
	return turn%interval == 0 && s.ctx.Err() != nil
}

// share has the threads do the pieces below count. Each first makes its own worker.
func (s *Space) share(count int, newWorker func() func(piece int)) {
	var taken atomic.Int64
	var threads sync.WaitGroup
	for range max(min(s.threads, count), 1) {
		threads.Go(func() {
			do := newWorker()
			for piece := int(taken.Add(1)) - 1; piece < count && s.ctx.Err() == nil; piece = int(taken.Add(1)) - 1 {
				do(piece)
			}
		})
	}
	threads.Wait()
}
