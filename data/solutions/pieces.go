package solutions

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// pieces is an order that runs over several lines, as numpy wraps it or as it is written downwards.
type pieces struct {
	first row
	jobs  []float64
	label string
	// firstLength is the number of jobs on its first line, and follows the line on which the order before it ended.
	firstLength, follows int
}

func (l *lineLayout) addPiece(own row, jobs []float64, words string) error {
	p := &l.pieces
	// A lone number above an order may count the runs or the jobs.
	isCount := p.firstLength == 1 && p.follows == 0 && p.jobs[0] == float64(l.reader.instance.Jobs())
	if p.firstLength == 1 && len(p.jobs) == 1 && len(jobs) > 1 || isCount && slices.Contains(jobs, p.jobs[0]) {
		l.reader.count(l.table, p.first, textRows)
		p.jobs, p.firstLength = p.jobs[1:], 0
	}
	if len(p.jobs) == 0 {
		p.first, p.firstLength, p.label = own, len(jobs), cmp.Or(words, l.heading)
	}
	isRepeated := slices.ContainsFunc(jobs, func(job float64) bool { return slices.Contains(p.jobs, job) })
	if isRepeated && len(jobs) > 1 {
		return l.endPieces()
	}
	p.jobs = append(p.jobs, jobs...)
	if len(p.jobs) < l.reader.instance.Jobs() && !isRepeated {
		return nil
	}
	whole := *p
	*p = pieces{follows: own.number}
	if !l.isForUs(whole.first, l.named) {
		return nil
	}
	return l.addOrder(entry{row: whole.first, list: whole.jobs, label: whole.label, stated: math.NaN()})
}

// endPieces accounts for pieces that make no order.
func (l *lineLayout) endPieces() error {
	p, jobs := l.pieces, l.reader.instance.Jobs()
	l.pieces = pieces{}
	switch {
	case len(p.jobs) == 0:
	case len(p.jobs) == 1 && p.follows > 0 && p.first.number == p.follows+1:
		return l.fault(p.first.number, errors.New("this number could be a job, and the order above it is whole; "+
			"if a count stands above that order, remove it"))
	case len(p.jobs) == 1:
		l.reader.count(l.table, p.first, textRows)
	case 2*len(p.jobs) <= jobs:
		l.reader.count(l.table, p.first, strayRows)
	case l.isForUs(p.first, l.named):
		_, _, err := asOrder(p.jobs, jobs)
		return l.fault(p.first.number, err)
	}
	return nil
}
