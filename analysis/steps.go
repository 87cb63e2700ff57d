package analysis

import (
	"context"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Stepper measures d_s, the paper's estimate of the number of moves between two
// orders. It is not safe for concurrent use.
type Stepper struct {
	walker  *search.Walker
	ruler   *perm.Ruler
	visited *perm.Set
	trial   []int
	keys    []int
}

// NewStepper returns a stepper that moves the walker.
func NewStepper(walker *search.Walker) *Stepper {
	order := walker.Order()
	return &Stepper{
		walker: walker, ruler: perm.NewRuler(perm.Precedence, order),
		visited: perm.NewSet(len(order)), trial: slices.Clone(order),
	}
}

// Steps walks from start, always to the unvisited neighbour that is nearest to
// target by d_pre, and returns the number of moves. The walk does not arrive if
// all neighbours have been visited, or after 1,000 moves that bring it no nearer.
func (s *Stepper) Steps(ctx context.Context, start, target []int) (steps int, arrived bool) {
	s.walker.Reset(start)
	s.ruler.Aim(target)
	s.visited.Clear()
	s.visited.Add(start)
	const patience = 1000
	record, recordStep := math.MaxInt, 0
	for ; ctx.Err() == nil; steps++ {
		left := s.ruler.From(s.walker.Order())
		if left == 0 {
			return steps, true
		}
		if left < record {
			record, recordStep = left, steps
		}
		if steps-recordStep >= patience || !s.step() {
			break
		}
	}
	return steps, false
}

func (s *Stepper) step() bool {
	w := s.walker
	s.keys = s.keys[:0]
	for i := range w.Size() {
		s.keys = append(s.keys, s.ruler.After(w.Move(i)))
	}
	for range s.keys {
		nearest := slices.Index(s.keys, slices.Min(s.keys))
		move := w.Move(nearest)
		copy(s.trial, w.Order())
		move.Apply(s.trial)
		if _, added := s.visited.Add(s.trial); added {
			w.Apply(move)
			return true
		}
		s.keys[nearest] = math.MaxInt
	}
	return false
}
