package shop

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// readWrapped reads a body whose lines are not its rows: just as many numbers as the size
// calls for, on one line, on a line each, or in rows that run over several lines.
func (f *file) readWrapped(rows []*sheet.Row, header size) (wrapped fitted, found bool, err error) {
	n, m := header.jobs, header.machines
	run, end := wrappedRun(rows, header)
	total := 0
	var ends []int
	for _, row := range run {
		total += len(values(row))
		ends = append(ends, total)
	}
	if total != n*m && total != 2*n*m || min(n, m) == 1 && len(header.extra) > 0 {
		return fitted{}, false, nil
	}
	cut := func(height int) grid {
		width := total / height
		return grid{height, width, func(i, k int) cell {
			line, _ := slices.BinarySearch(ends, i*width+k+1)
			return cell{run[line], len(run[line].Numbers) - (ends[line] - i*width - k)}
		}}
	}
	r := newReading("a list of numbers under its size", run)
	r.use(linesOf(run), "the times")
	wrapped = fitted{r.under(rows, header), end}
	if total == 2*n*m {
		r.Rows = JobRows
		return wrapped, holdsPairs(cut(n)), f.readPairs(r, cut(n))
	}
	byJob, byMachine := repeatsEvery(ends, m), repeatsEvery(ends, n)
	isEven := repeatsEvery(ends[:len(ends)-1], ends[0])
	switch {
	case !byJob && !byMachine && !isEven:
		return fitted{}, false, nil
	case f.options.Rows != "":
		r.Rows = f.options.Rows
		r.heed("rows")
	case byJob == byMachine:
		return fitted{}, true, errorAt(r.Line, "%s, and there are %d numbers, which could run job by job or machine by machine; "+
			"say which with --rows jobs or --rows machines", header, total)
	case byJob:
		r.Rows = JobRows
	default:
		r.Rows = MachineRows
	}
	if r.Rows == JobRows {
		return wrapped, true, f.readTimes(r, cut(n))
	}
	return wrapped, true, f.readTimes(r, cut(m))
}

// wrappedRun returns the rows of nothing but numbers that follow the size, or else the one array that holds them all.
func wrappedRun(rows []*sheet.Row, header size) (run []*sheet.Row, end int) {
	end = header.next
	for end < len(rows) && !isNumeric(rows[end]) {
		end++
		if len(values(rows[end-1])) == header.jobs*header.machines && roleOf(labelOf(rows[end-1])) == noRole {
			return rows[end-1 : end], end
		}
	}
	start := end
	for end < len(rows) && isNumeric(rows[end]) {
		end++
	}
	return rows[start:end], end
}

// repeatsEvery reports whether lines end at every multiple of a length, and in the same places between them.
func repeatsEvery(ends []int, length int) bool {
	period := slices.Index(ends, length) + 1
	for i := period; i < len(ends) && period > 0; i++ {
		if ends[i] != ends[i-period]+length {
			return false
		}
	}
	return period > 0 || len(ends) == 0
}
