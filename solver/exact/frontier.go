package exact

import "github.com/bigvalley/bigvalley/solver/flowshop"

// frontier is the part of the tree that is still open, and those who work on it.
type frontier interface {
	// rebalance comes before each round, and reports whether any work is left.
	rebalance() bool
	members() []member
	// leastOpenBound returns the least bound of the untried subtrees, or math.MaxInt.
	leastOpenBound() int
}

type member interface {
	// explore visits up to so many nodes with bounds below limit. With room, it
	// keeps orders that tie with the best, and pauses when it has that many.
	explore(limit, nodes, room int, stop func() bool)
	lastRound() *yield
}

// yield is what a member's round produced.
type yield struct {
	nodes, evaluations int
	found              []flowshop.Solution
}

func (y *yield) reset() { *y = yield{found: y.found[:0]} }

func (y *yield) lastRound() *yield { return y }
