package search

import "github.com/bigvalley/bigvalley/solver/perm"

// flowtimeInsertions fills the lanes with the positions of one job, since the
// flowtime has no tails that neighbouring jobs could share.
//
// Move i is the shift from i/(n-1) + 1 in a square of side n-1: column c leads
// to position c before the job and c+1 after it. The shift by one step back
// would repeat a step forward, so its cell holds a shift of the first job.
type flowtimeInsertions struct{ *Walker }

func (s flowtimeInsertions) arrive() (value, size int) {
	return s.gridValue(), (s.jobs - 1) * (s.jobs - 1)
}

func (s flowtimeInsertions) move(i int) perm.Move {
	from, column := i/(s.jobs-1)+1, i%(s.jobs-1)
	switch {
	case column == from-1:
		return perm.Move{From: 0, To: from}
	case column < from:
		return perm.Move{From: from, To: column}
	}
	return perm.Move{From: from, To: column + 1}
}

func (s flowtimeInsertions) evaluate(i int) {
	move := s.move(i)
	// In a short order, taking the job out costs more than trying all its positions.
	const short = 4 * lanes
	low, high := 0, s.jobs
	if s.jobs > short {
		low = move.To - move.To%lanes
		high = min(low+lanes, s.jobs)
	}
	from, side := move.From, s.jobs-1
	job := s.grid.Remove(from)
	for offset, value := range s.grid.Insertions(s.objective, job, low, high) {
		switch to := low + offset; {
		case from == 0 && to > 0:
			s.record((to-1)*side+to-1, value)
		case to < from-1:
			s.record((from-1)*side+to, value)
		case to > from:
			s.record((from-1)*side+to-1, value)
		}
	}
	s.grid.Insert(from, job)
}
