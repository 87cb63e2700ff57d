package solutions

import (
	"errors"
	"math"
	"slices"
)

// mostBeside is how many other numbers, such as a run and a value, may share an order's run.
const mostBeside = 6

// window is where the order stands among a row's numbers. It is the same for all rows,
// or a job too many would pass for another number.
type window struct{ start, length int }

func (w window) cut(all []float64, jobs int) (list, beside []float64) {
	if len(all) != w.length {
		return all, nil
	}
	return all[w.start : w.start+jobs], slices.Concat(all[:w.start], all[w.start+jobs:])
}

func startsIn(all []float64, jobs int) (starts []int) {
	for start := 0; start+jobs <= len(all) && len(all)-jobs <= mostBeside; start++ {
		if isOrder(all[start:start+jobs], jobs) {
			starts = append(starts, start)
		}
	}
	return starts
}

// findWindow takes the place that suits the first order and all like it in the sample.
func (l *lineLayout) findWindow(first []float64) (window, error) {
	jobs := l.reader.instance.Jobs()
	starts, plain := startsIn(first, jobs), window{0, jobs}
	var leading []float64
	for _, own := range l.sample {
		runs, _ := runsIn(own.cells)
		at, count := fullest(runs, jobs)
		if count == 0 || len(runs[at].numbers) != len(first) {
			continue
		}
		fitting := startsIn(runs[at].numbers, jobs)
		if fitting != nil {
			starts = slices.DeleteFunc(starts, func(start int) bool { return !slices.Contains(fitting, start) })
			leading = append(leading, runs[at].numbers[0])
		}
	}
	if len(starts) == 0 {
		return plain, nil
	}
	start := starts[len(starts)-1]
	if areRuns := slices.IsSorted(leading) && isOrder(leading, len(leading)); len(starts) > 1 && !areRuns {
		return plain, errors.New("the order could start at more than one of its numbers; name its --order-columns")
	}
	after := first[start+jobs:]
	if len(after) > 0 && after[0] <= float64(len(first)) && after[0] == math.Trunc(after[0]) && l.titles == nil {
		return plain, nil // it could be one more job
	}
	return window{start, len(first)}, nil
}
