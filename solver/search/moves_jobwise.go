package search

import (
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// jobInsertions evaluates the positions of one job together.
//
// Move i is the shift from i/(n-1) + 1 in a square of side n-1: column c leads
// to position c before the job and c+1 after it. The shift by one step back
// would repeat a step forward, so its cell holds a shift of the first job.
type jobInsertions struct {
	*Walker
	// asked counts the current order's evaluations.
	asked int
}

func (s *jobInsertions) arrive() (value, size int) {
	s.asked = 0
	return s.board.Value(), (s.jobs - 1) * (s.jobs - 1)
}

func (s *jobInsertions) move(i int) perm.Move {
	from, column := i/(s.jobs-1)+1, i%(s.jobs-1)
	switch {
	case column == from-1:
		return perm.Move{From: 0, To: from}
	case column < from:
		return perm.Move{From: from, To: column}
	}
	return perm.Move{From: from, To: column + 1}
}

func (s *jobInsertions) evaluate(i int) {
	move := s.move(i)
	s.asked++
	if s.isCheaperAlone() {
		s.record(i, s.board.After(move))
		return
	}
	if batches, hasBatches := s.board.(kernel.BatchBoard); hasBatches {
		s.recordShifts(move.From, 0, batches.Shifts(move.From))
		return
	}
	// In a short order, taking the job out costs more than trying all its positions.
	const short = 4 * lanes
	low, high := 0, s.jobs
	if s.jobs > short {
		low = move.To - move.To%lanes
		high = min(low+lanes, s.jobs)
	}
	job := s.board.Remove(move.From)
	s.recordShifts(move.From, low, s.board.Insertions(job, low, high))
	s.board.Insert(move.From, job)
}

// isCheaperAlone holds for any move of a tour. For another variant's sum, it
// holds until the search has stayed long enough to ask about each job again.
func (s *jobInsertions) isCheaperAlone() bool {
	return s.problem.IsTour() || s.problem.Objective.IsSum() && !s.problem.IsPlain() && s.asked <= 2*s.jobs
}

// recordShifts takes the values of a job's shifts to the positions from low on.
func (s *jobInsertions) recordShifts(from, low int, values []int) {
	side := s.jobs - 1
	for offset, value := range values {
		switch to := low + offset; {
		case from == 0 && to > 0:
			s.record((to-1)*side+to-1, value)
		case to < from-1:
			s.record((from-1)*side+to, value)
		case to > from:
			s.record((from-1)*side+to-1, value)
		}
	}
}
