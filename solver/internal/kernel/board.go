package kernel

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/tour"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Board holds an order of a problem, which may leave jobs out, and evaluates changes
// to it. A slice that it returns lasts until its next call.
type Board interface {
	// Order returns the current order. The caller must not change it.
	Order() []int
	Load(order []int)
	Apply(move perm.Move)
	// Remove takes out the job at a position and returns it.
	Remove(position int) int
	// Insert puts a job that the order lacks at a position.
	Insert(position, job int)

	Value() int
	// Insertions returns the values with job, which the order lacks, inserted at each of the positions [low, high).
	Insertions(job, low, high int) []int
	// After returns the value that the order would have after a move.
	After(move perm.Move) int
}

// BatchBoard evaluates the shifts of sixteen jobs at once: batch b is the jobs from 16b on.
type BatchBoard interface {
	Board
	// LeastShifts returns the least value that each job has at another position, or NoValue.
	LeastShifts(batch int) *[Lanes]int
	// Shifts returns the values with the job at a position shifted to each position. Its own has NoValue.
	Shifts(from int) []int
}

// NoValue is above every value.
const NoValue = math.MaxInt

// NewBoard returns the fastest board for a problem, with an empty order. It is a
// GridBoard if the problem IsPlain, and a BatchBoard for any other makespan but that of a tour.
func NewBoard(problem flowshop.Problem) Board { return newBoard(problem, narrowest) }

func newBoard(problem flowshop.Problem, least width) Board {
	switch {
	case problem.IsPlain():
		return GridBoard{newGrid(problem.Instance, least), problem}
	case tour.Suits(problem):
		return newTourBoard(problem)
	case problem.Objective.IsSum():
		return newChain(problem, least)
	}
	return &batchChain{chain: newChain(problem, least)}
}

// GridBoard is a Grid with its problem.
type GridBoard struct {
	*Grid
	problem flowshop.Problem
}

// Value implements Board.
func (b GridBoard) Value() int { return b.Grid.Value(b.problem.Objective) }

// Insertions implements Board.
func (b GridBoard) Insertions(job, low, high int) []int {
	return b.Grid.Insertions(b.problem.Objective, job, low, high)
}

// After implements Board.
func (b GridBoard) After(move perm.Move) int {
	if move.Swap && move.From != move.To {
		return b.Swapped(b.problem.Objective, min(move.From, move.To), max(move.From, move.To))
	}
	return b.moved(b.problem.Objective, move)
}
