package shop

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// shape is one way in which a body can have the size of its header.
type shape struct {
	rows, columns int
	cells         int // numbers for each time: 2 for "machine time" pairs
	indexed       int // 1 if each row starts with its own number
	orientation   Orientation
}

func (s shape) width() int { return s.columns*s.cells + s.indexed }

func shapesOf(header size) []shape {
	n, m := header.jobs, header.machines
	return []shape{
		{rows: n, columns: m, cells: 2, orientation: JobRows},
		{rows: n, columns: m, cells: 1, orientation: JobRows},
		{rows: m, columns: n, cells: 1, orientation: MachineRows},
		{rows: n, columns: m, cells: 1, indexed: 1, orientation: JobRows},
		{rows: m, columns: n, cells: 1, indexed: 1, orientation: MachineRows},
		{rows: m, columns: n, cells: 2},
		{rows: n, columns: m, cells: 2, indexed: 1, orientation: JobRows},
	}
}

// Of the shapes that fail, the one with the most progress gives the error. A row
// that fits is worth 1, and this outweighs the rows of any body.
const allRowsFit = 1 << 20

type fitted struct {
	*reading
	end int // the row after the body
}

// fit finds the body that has a header's size.
func (f *file) fit(rows []*sheet.Row, header size) (fitted, error) {
	if err := flowshop.CheckSize(header.jobs, header.machines); err != nil && flowshop.CheckSize(header.machines, header.jobs) != nil {
		return fitted{}, LineError{header.line, "the header's " + err.Error()}
	}
	var failure error
	furthest := -1
	for attempt, start := range startsOf(rows, header) {
		for _, s := range shapesOf(header) {
			b, err := findBody(rows, start, header, s)
			if err == nil {
				var r *reading
				b.isPublished = isPublishedLayout(rows, header, b.end)
				r, err = f.readBody(b, header, s)
				if err == nil {
					return fitted{r.under(rows, header), b.end}, nil
				}
				b.progress += allRowsFit
			}
			// A later start explains a failure only where the first gets nowhere.
			if b.progress > furthest && (attempt == 0 || furthest == 0 || b.progress >= allRowsFit) {
				failure, furthest = err, b.progress
			}
		}
		// A body with a bad cell is the body still; a later block must not take its place.
		if furthest >= allRowsFit {
			return fitted{}, failure
		}
	}
	if wrapped, found, err := f.readWrapped(rows, header); found {
		return wrapped, err
	}
	return fitted{}, failure
}

// startsOf lists where a body may start, the likeliest first: under a heading that names the
// times, right after the size, or after a few other numbers, such as due dates or bounds.
func startsOf(rows []*sheet.Row, header size) []int {
	if startsWithDueDates(rows, header) {
		return []int{header.next + 1}
	}
	starts := []int{header.next}
	skipped, mostSkipped := 0, 3*header.jobs+header.machines+maxHeaderFields
	for at := header.next; at+1 < len(rows); at++ {
		row, next := rows[at], rows[at+1]
		if again, isSize := sizeAt(rows, at); isSize && again.jobs == header.jobs && again.machines == header.machines ||
			header.next > 0 && statementIn(row).jobs > 0 {
			break
		}
		if isTimesHeading(row) {
			return slices.Insert(starts, 0, at)
		}
		skipped += numbersIn(row)
		if skipped <= mostSkipped && numbersIn(row) > 0 && len(values(next)) != 1 && (next.AfterBlank || !continues(next, row)) {
			starts = append(starts, at+1)
		}
	}
	return starts
}

// isPublishedLayout recognises n and m on a line each, with due dates before a body or setups after its end.
func isPublishedLayout(rows []*sheet.Row, header size, end int) bool {
	return !header.inWords && header.next-header.row == 2 && (startsWithDueDates(rows, header) || startLikeSetups(rows[end:], header.jobs))
}

func isTimesHeading(row *sheet.Row) bool {
	const mostWords = 4
	return len(row.Numbers) <= mostWords && numbersIn(row) == 0 && timesHeading.MatchString(stem(row.Text()))
}

// under claims the header of a body.
func (r *reading) under(rows []*sheet.Row, header size) *reading {
	r.stated = true
	if header.inWords {
		return r
	}
	own := rows[header.row:header.next]
	r.size = own
	r.useRows(sizeRole.name, own...)
	r.extras = header.extra
	if header.row > 0 && header.named {
		r.extrasTitle = rows[header.row-1].Text()
	}
	return r
}
