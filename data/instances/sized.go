package instances

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// parseSized reads one instance after another, each from a size like the first.
func parseSized(s *sheet.Sheet, first size, options Options) ([]reading, error) {
	rows := s.Rows
	var readings []reading
	done := 0 // the rows before this one are accounted for
	for at := first.row; at < len(rows); at++ {
		header, found := first, true
		if at > first.row {
			header, found = sizeAt(rows, at)
		}
		if !found || len(rows[at].Numbers) != len(rows[first.row].Numbers) {
			continue
		}
		fitted, err := fit(rows, header, options)
		if err != nil && (at == first.row || announcesInstance(rows, header, first)) {
			return nil, err
		}
		// Small numbers in a trailing block can look like a size by chance.
		if err != nil || at > first.row && (header.jobs == 1 || header.machines == 1) && !announcesInstance(rows, header, first) {
			continue
		}
		fitted.label = labelAbove(rows[done:at])
		before := rows[done:at]
		if header.named && len(before) > 0 && isNumeric(&rows[at]) {
			before = before[:len(before)-1]
		}
		fitted.notes = append(ignored(before), fitted.notes...)
		readings, done, at = append(readings, fitted.reading), fitted.end, fitted.end-1
		if err := checkRoutes(rows[done:], fitted.matrix); err != nil {
			return nil, err
		}
	}
	last := &readings[len(readings)-1]
	last.notes = append(last.notes, ignored(rows[done:])...)
	return readings, nil
}

// announcesInstance tells a later instance, whose damage must be reported, from a trailing block.
func announcesInstance(rows []sheet.Row, header, first size) bool {
	if first.row > 0 && !isNumeric(&rows[first.row-1]) && stem(rows[header.row-1].Text()) == stem(rows[first.row-1].Text()) && !isNumeric(&rows[header.row-1]) {
		return true
	}
	return header.jobs == first.jobs && header.machines == first.machines ||
		header.next < len(rows) && isNumeric(&rows[header.next]) && len(rows[header.next].Numbers) > len(rows[header.row].Numbers)
}

// shape is one way in which a body can have the size of its header.
type shape struct {
	rows, columns int
	cells         int // numbers for each time: 2 for "machine time" pairs
	indexed       int // 1 if each row starts with its own number
	orientation   Orientation
}

func (s shape) width() int { return s.columns*s.cells + s.indexed }

type fitted struct {
	reading
	end int // the row after the body
}

// fit reads the body that follows a header.
func fit(rows []sheet.Row, header size, options Options) (fitted, error) {
	n, m := header.jobs, header.machines
	if err := flowshop.CheckSize(n, m); err != nil && flowshop.CheckSize(m, n) != nil {
		return fitted{}, lineError{rows[header.row].Line, "the header's " + err.Error()}
	}
	var failure error
	furthest := -1
	for _, s := range []shape{
		{n, m, 2, 0, JobRows}, {n, m, 1, 0, JobRows}, {m, n, 1, 0, MachineRows},
		{n, m, 1, 1, JobRows}, {m, n, 1, 1, MachineRows}, {m, n, 2, 0, ""},
	} {
		b, err := findBody(rows, header, s)
		if err == nil {
			var r reading
			if r, err = b.read(header, s, options); err == nil {
				return fitted{r, b.end}, nil
			}
			b.progress += 1 << 20
		}
		if b.progress > furthest {
			failure, furthest = err, b.progress
		}
	}
	return fitted{}, failure
}

type body struct {
	rows     []*sheet.Row
	above    *sheet.Row // the row before the first
	filler   int        // the rows between one and the next
	end      int
	progress int // how far it fitted, to pick the most telling error
}

// findBody collects the rows of a shape. Labels or lone numbers may stand
// between them, as in job blocks, if every row has as many.
func findBody(rows []sheet.Row, header size, s shape) (b body, err error) {
	says := fmt.Sprintf("the header on line %d says %d jobs and %d machines", rows[header.row].Line, header.jobs, header.machines)
	gap, spaced := 0, false
	for b.end = header.next; len(b.rows) < s.rows; b.end++ {
		if b.end == len(rows) {
			return b, errorAt(rows[b.end-1].Line, "the file ends after %d of %d rows; %s", len(b.rows), s.rows, says)
		}
		row := &rows[b.end]
		width := len(values(row))
		switch regular := len(b.rows) < 2 || gap == b.filler; {
		case row.Comment:
		case width == s.width() && regular && (isNumeric(row) || len(b.rows) > 0 || width > 1 && !isNumberedHeader(row)):
			if len(b.rows) == 0 {
				b.above = &rows[b.end-1]
			} else {
				b.filler, spaced = gap, spaced || row.AfterBlank
			}
			b.rows, gap, b.progress = append(b.rows, row), 0, b.progress+1
		case (width <= 1 || len(b.rows) == 0 && !isNumeric(row) && (width < s.columns-1 || isNumberedHeader(row))) && gap < maxHeaderFields && (len(b.rows) < 2 || gap < b.filler):
			if len(b.rows) == 1 && s.rows > 1 && !fillsLike(rows, b.end, header.next) {
				return b, misfit(row, len(b.rows), s, says)
			}
			gap++
		default:
			return b, misfit(row, len(b.rows), s, says)
		}
	}
	if s.indexed == 1 && (s.rows < 2 || !counts(s.rows, func(i int) float64 { return values(b.rows[i])[0] })) {
		b.progress = 0
		return b, misfit(b.rows[0], 0, shape{}, says)
	}
	if b.end < len(rows) && isNumeric(&rows[b.end]) && len(rows[b.end].Numbers) == s.width() && (spaced || !rows[b.end].AfterBlank) {
		// The next instance's size may be as wide as a row.
		next, isSize := sizeAt(rows, b.end)
		if !isSize || len(rows[header.row].Numbers) != s.width() || next.next == len(rows) || next.jobs != s.width() && next.machines != s.width() {
			return b, errorAt(rows[b.end].Line, "there are more than %d rows; %s", s.rows, says)
		}
	}
	return b, nil
}

// fillsLike reports whether the first row of a body also had filler before it.
func fillsLike(rows []sheet.Row, at, start int) bool {
	for i := start; i < at; i++ {
		if !rows[i].Comment {
			return len(values(&rows[i])) <= 1
		}
	}
	return false
}

// isNumberedHeader recognises column names such as "job 1 2 3".
func isNumberedHeader(row *sheet.Row) bool {
	numbers := values(row)
	label := stem(row.Text())
	return len(numbers) > 1 && !isNumeric(row) && counts(len(numbers), func(i int) float64 { return numbers[i] }) &&
		!strings.ContainsAny(row.Cells()[0], "0123456789") && (idWord.MatchString(label) || jobWord.MatchString(label) || machineWord.MatchString(label))
}

func misfit(row *sheet.Row, found int, s shape, says string) error {
	width := len(values(row))
	if column := len(row.Numbers) - width - 1; column >= 0 && len(row.Numbers) == s.width() {
		_, err := timeAt(row, column, 1)
		return err
	}
	switch {
	case found == 0:
		return errorAt(row.Line, "a row of %d numbers fits no layout; %s", width, says)
	case width == 0:
		return errorAt(row.Line, "the times stop after %d of %d rows; %s", found, s.rows, says)
	}
	return errorAt(row.Line, "this row has %d numbers, but row 1 has %d, and %d more rows are due; %s", width, s.width(), s.rows-found, says)
}

func (b body) read(header size, s shape, options Options) (reading, error) {
	r := reading{line: b.rows[0].Line, layout: "a matrix under its size"}
	var route []float64
	for _, row := range b.rows {
		start := len(row.Numbers) - s.columns*s.cells
		if s.cells == 2 {
			own := make([]float64, s.columns)
			for k := range own {
				own[k] = row.Numbers[start+2*k]
			}
			if route == nil {
				route = own
			}
			if !isRoute(own) {
				return r, errorAt(row.Line, "the row is twice as long as the header says, but its pairs do not name each machine once")
			} else if !slices.Equal(own, route) {
				return r, errorAt(row.Line, jobShop)
			}
		}
		times := make([]int, s.columns)
		for k := range times {
			var err error
			if times[k], err = timeAt(row, start+(k+1)*s.cells-1, options.Scale); err != nil {
				return r, err
			}
		}
		r.matrix = append(r.matrix, times)
		if !isNumeric(row) {
			r.rowNames = append(r.rowNames, cleanName(strings.Join(row.Cells()[:start], " ")))
		}
	}
	if len(r.rowNames) != s.rows {
		r.rowNames = nil
	}
	if names := b.above.Cells(); len(names) >= s.columns && len(names) <= s.columns+1 && orientationOf(nil, names[len(names)-s.columns:]) != "" && len(values(b.above)) == 0 && b.filler == 0 && s.columns > 1 {
		r.columnNames = names[len(names)-s.columns:]
	}
	b.orient(&r, header, s, options.Rows)
	if len(header.extra) > 0 {
		r.notes = append(r.notes, fmt.Sprintf("ignored the header's numbers after the size (%.40s)", strings.Trim(fmt.Sprintf("%.0f", header.extra), "[]")))
	}
	if b.filler > 0 {
		r.layout, r.notes = "blocks", append(r.notes, "ignored the lines between the rows of times")
	}
	if s.cells == 2 {
		r.layout = fmt.Sprintf("\"machine time\" pairs that count from %.0f", slices.Min(route))
		if !slices.IsSorted(route) {
			for _, machine := range route {
				r.columnNames = append(r.columnNames, fmt.Sprintf("M%.0f", machine))
			}
		}
	}
	return r, nil
}

// orient decides what the rows are. Pairs name their machines; otherwise the
// user's word comes first, then labels, then the shape, then conventions.
func (b body) orient(r *reading, header size, s shape, told Orientation) {
	labelled := orientationOf(r.rowNames, r.columnNames)
	if labelled == "" && b.filler > 0 {
		labelled = orientationOf([]string{b.above.Text()}, nil)
	}
	taillardStyle := header.named && stem(b.above.Text()) == "processing times" && strings.HasSuffix(b.above.Text(), " :") ||
		len(header.extra) == 3 && header.extra[1] >= header.extra[2]
	switch {
	case s.cells == 2 && s.orientation != "":
		r.rows = JobRows
	case told != "":
		r.rows = told
	case labelled != "":
		r.rows = labelled
	case s.rows != s.columns || s.rows == 1:
		r.rows = s.orientation
	case b.filler == 2:
		r.rows = JobRows
	case taillardStyle:
		r.rows = MachineRows
	}
}

const jobShop = "this job visits the machines in another order than the first: the file holds a job shop, not a flowshop"

func isRoute(machines []float64) bool {
	sorted := slices.Sorted(slices.Values(machines))
	return counts(len(sorted), func(i int) float64 { return sorted[i] })
}

// checkRoutes refuses a job shop that lists its routes in a second matrix, as Taillard's do.
func checkRoutes(after []sheet.Row, matrix [][]int) error {
	for len(after) > 0 && len(values(&after[0])) == 0 {
		after = after[1:]
	}
	if len(after) < len(matrix) {
		return nil
	}
	var differs error
	for i := range matrix {
		route := values(&after[i])
		if len(route) != len(matrix[0]) || !isRoute(route) {
			return nil
		}
		if differs == nil && !slices.Equal(route, values(&after[0])) {
			differs = errorAt(after[i].Line, jobShop)
		}
	}
	return differs
}
