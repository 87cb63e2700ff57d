// Package exact proves values optimal, and lists every optimum, by branch and bound. For the plain
// makespan it branches from both ends of the order (Potts, 1980; Gmys, 2022), and otherwise from the front.
package exact

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Config describes a search.
type Config struct {
	// Workers is the number of threads; default 1. No result depends on it. Branching from the front uses one.
	Workers int
	// MaxNodes ends the search after about so many nodes; default: no limit.
	MaxNodes int
	// MaxOptima, if positive, asks for all optima, up to this many.
	MaxOptima int
	// Stop, if set, ends the search; default: the run's Done. Listing optima
	// needs its own, because a run is done as soon as its value is proven.
	Stop func() bool
}

// Result tells how a search ended. The best order and the lower bound go to the run.
type Result struct {
	// Optima are the orders found with the run's best value, sorted, if MaxOptima asked for them.
	Optima [][]int
	// Complete says that Optima are all the optimal orders there are.
	Complete bool
	Nodes    int
}

// Check reports why Solve refuses a problem.
func Check(problem flowshop.Problem) error {
	const mostForwardJobs = 500 // beyond which one node takes seconds
	if jobs := problem.Instance.Jobs(); !problem.HasBlocks() && jobs > mostForwardJobs {
		return fmt.Errorf("branch and bound takes at most %d jobs for the %s, not %d", mostForwardJobs, problem, jobs)
	}
	return problem.Check()
}

// Reach returns the number of jobs up to which a proof usually takes no more than seconds, for a problem of this kind.
func Reach(problem flowshop.Problem) int {
	const fromBothEnds, byPrices, byMachines = 22, 25, 12
	switch {
	case problem.HasBlocks():
		return fromBothEnds
	case tour.HasLength(problem):
		return byPrices
	}
	return byMachines
}

// IsPromising reports whether other searches do well to try for a proof.
func IsPromising(problem flowshop.Problem) bool {
	return problem.HasBlocks() || problem.Instance.Jobs() <= Reach(problem)
}

// Solve searches for orders that beat the run's best, so a good start saves much time.
//
// Explorers work in rounds of a fixed number of nodes, and exchange solutions
// and work only between rounds. That makes the search reproducible on any
// number of threads.
func Solve(run *solver.Run, config Config) (Result, error) {
	if err := Check(run.Problem()); err != nil {
		return Result{}, err
	}
	identity := perm.Identity(run.Instance.Jobs())
	run.Offer(flowshop.Solution{Order: identity, Value: run.Problem().Value(identity)})
	if config.Stop == nil {
		config.Stop = run.Done
	}
	s := &search{Config: config, run: run, value: run.Value()}
	if run.Problem().HasBlocks() {
		s.team = newTeam(run.Instance, s.value+1)
	} else {
		s.team = newForward(run.Problem(), s.value+1, config.Stop)
	}
	for s.team.rebalance() && !s.finished() {
		s.round()
		s.collect()
	}
	open := s.team.leastOpenBound()
	run.RaiseBound(min(open, s.value))
	s.Complete = config.MaxOptima > 0 && open > s.value && !s.overflowed && s.value == run.Value()
	if config.MaxOptima > 0 && (len(s.Optima) == 0 || s.value != run.Value()) {
		s.Optima = [][]int{run.Best().Order}
	}
	slices.SortFunc(s.Optima, slices.Compare)
	return s.Result, nil
}

type search struct {
	Config
	Result
	run        *solver.Run
	team       frontier
	value      int  // the best that the explorers know
	overflowed bool // more than MaxOptima orders have that value
}

func (s *search) listing() bool { return s.MaxOptima > 0 && !s.overflowed }

func (s *search) finished() bool {
	return s.Stop() || s.MaxNodes > 0 && s.Nodes >= s.MaxNodes || !s.listing() && s.run.Proven()
}

// limit is the bound from which nodes are pruned.
func (s *search) limit() int {
	if s.listing() {
		return s.value + 1
	}
	return s.value
}

func (s *search) round() {
	// A round is long enough to pay for starting the threads.
	const childrenPerRound, leastNodes = 1 << 17, 64
	explorers := s.team.members()
	nodes := max(childrenPerRound/s.run.Instance.Jobs(), leastNodes)
	if s.MaxNodes > 0 {
		nodes = min(nodes, (s.MaxNodes-s.Nodes)/len(explorers)+1)
	}
	room := 0
	if s.listing() {
		room = s.MaxOptima/len(explorers) + 1
	}
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(explorers); i = int(next.Add(1)) - 1 {
			explorers[i].explore(s.limit(), nodes, room, s.Stop)
		}
	}
	var helpers sync.WaitGroup
	for range min(s.Workers, len(explorers)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}

func (s *search) collect() {
	for _, explorer := range s.team.members() {
		last := explorer.lastRound()
		s.Nodes += last.nodes
		s.run.Count(last.evaluations)
		for _, found := range last.found {
			if found.Value < s.value {
				s.value = found.Value
				s.Optima = nil
				s.overflowed = false
				s.run.Offer(found)
			}
			if found.Value == s.value && s.listing() {
				s.overflowed = len(s.Optima) == s.MaxOptima
				if !s.overflowed {
					s.Optima = append(s.Optima, found.Order)
				}
			}
		}
	}
	// Another algorithm may share the run.
	if shared := s.run.Value(); shared < s.value {
		s.value = shared
		s.Optima = nil
		s.overflowed = false
	}
}
