// Package search holds the neighbourhoods and local searches of Yamada and
// Reeves (1998): Metropolis search, descent, MSXF and MSMF, and a tabu search.
package search

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Method names the rule by which a search picks its next move.
type Method string

const (
	// Metropolis proposes a uniformly random neighbour and accepts it with
	// probability min(1, exp(-increase/Temperature)).
	Metropolis Method = "metropolis"
	// FirstDescent moves to a random better neighbour until there is none.
	FirstDescent Method = "first-descent"
	// BestDescent moves to the best neighbour until none is better.
	BestDescent Method = "best-descent"
	// Tabu is a tabu search in the style of Nowicki and Smutnicki (1996). It moves to the best
	// neighbour that restores no pair of jobs on a first-in, first-out list, or that beats the
	// best order. When it stalls it jumps back to an earlier best order, and leaves that another way.
	Tabu Method = "tabu"
)

// Methods lists every method.
func Methods() []Method { return []Method{Metropolis, FirstDescent, BestDescent, Tabu} }

// Unit says what the length of a search counts.
type Unit string

// The paper leaves this open: its landscapes fit Proposals, and its GA fits Moves.
const (
	Proposals Unit = "proposals"
	Moves     Unit = "moves"
)

// Config describes a search.
type Config struct {
	Objective    flowshop.Objective // default Makespan
	Neighborhood Neighborhood       // default: DefaultNeighborhood
	Method       Method             // default Metropolis
	Distance     perm.Distance      // guides MSXF and MSMF; default Precedence

	// Temperature is the paper's c. At 0 no worse neighbour is accepted.
	Temperature float64
	// Iterations is the paper's L. A descent ignores it and ends at a local optimum.
	// A tabu search counts moves, whatever the Unit.
	Iterations int
	Unit       Unit // default Proposals
	// Polish ends Run with Descend. The best order that a Metropolis search
	// meets need not be a local optimum, and on large instances it seldom is.
	Polish bool

	// Tenure is the length of a tabu search's list; default DefaultTenure.
	Tenure int
	// JumpAfter is the moves without a new best order after which it jumps back; default DefaultJumpAfter.
	JumpAfter int
}

// Searcher runs searches on one instance, allocating only what it returns. It
// is not safe for concurrent use.
type Searcher struct {
	// Stop, if set, is asked often and ends a search with its best order so far.
	Stop func() bool
	// OnMove, if set, sees the walker after every move, and the iterations spent.
	OnMove func(walker *Walker, iterations int)

	config      Config
	walker      *Walker
	acceptance  acceptance
	best        flowshop.Solution
	spent       int // iterations of the current search
	evaluations int
	untried     []int
	fusion      *fusion
	tabu        tabu
}

// New returns a searcher, or the reason that the configuration does not suit the instance.
func New(instance *flowshop.Instance, config Config) (*Searcher, error) {
	config.Objective = cmp.Or(config.Objective, flowshop.Makespan)
	config.Neighborhood = cmp.Or(config.Neighborhood, DefaultNeighborhood(flowshop.Problem{Instance: instance, Objective: config.Objective}))
	config.Method = cmp.Or(config.Method, Metropolis)
	config.Distance = cmp.Or(config.Distance, perm.Precedence)
	config.Unit = cmp.Or(config.Unit, Proposals)
	config.Tenure = cmp.Or(config.Tenure, DefaultTenure)
	config.JumpAfter = cmp.Or(config.JumpAfter, DefaultJumpAfter)
	switch {
	case config.Tenure < 0 || config.JumpAfter < 0:
		return nil, fmt.Errorf("a tabu search's tenure %d or its %d moves before a jump are below 0", config.Tenure, config.JumpAfter)
	case !slices.Contains(Methods(), config.Method):
		return nil, fmt.Errorf("unknown search %q", config.Method)
	case !slices.Contains(perm.Distances(), config.Distance):
		return nil, fmt.Errorf("unknown distance %q", config.Distance)
	case config.Unit != Proposals && config.Unit != Moves:
		return nil, fmt.Errorf("unknown iteration unit %q", config.Unit)
	case config.Temperature < 0 || math.IsNaN(config.Temperature):
		return nil, fmt.Errorf("temperature %v is not 0 or more", config.Temperature)
	}
	walker, err := NewWalker(instance, config.Objective, config.Neighborhood)
	if err != nil {
		return nil, err
	}
	return &Searcher{config: config, walker: walker, acceptance: newAcceptance(config.Temperature)}, nil
}

// Run is the neighbourhood search of Fig. 2. It returns the best order that it met.
func (s *Searcher) Run(start []int, random *rng.Source) flowshop.Solution {
	s.begin(start)
	s.beginTabu()
	for s.goesOn() {
		var next int
		switch s.config.Method {
		case FirstDescent:
			next = s.firstBetter(random)
		case BestDescent:
			next = s.bestBetter(random)
		case Tabu:
			next = s.tabuStep(random)
		default:
			next = s.metropolis(random)
		}
		if next == none {
			break
		}
		s.moveTo(next)
	}
	if s.config.Polish {
		return s.Descend(s.best.Order, random)
	}
	return s.result()
}

// Evaluations returns how many neighbours all searches so far have asked the value of.
func (s *Searcher) Evaluations() int { return s.evaluations }

// none stands for a neighbour when the search is over.
const none = -1

func (s *Searcher) begin(start []int) {
	s.walker.Reset(start)
	s.spent = 0
	s.best = flowshop.Solution{Order: append(s.best.Order[:0], start...), Value: s.walker.value}
}

func (s *Searcher) goesOn() bool { return s.walker.size > 0 && (s.Stop == nil || !s.Stop()) }

func (s *Searcher) moveTo(i int) {
	s.walker.Apply(s.walker.Move(i))
	if s.walker.value < s.best.Value {
		s.best.Value = s.walker.value
		copy(s.best.Order, s.walker.Order())
	}
	if s.OnMove != nil {
		s.OnMove(s.walker, s.spent)
	}
}

func (s *Searcher) result() flowshop.Solution {
	return flowshop.Solution{Order: slices.Clone(s.best.Order), Value: s.best.Value}
}
