package instances

import (
	"fmt"
	"strings"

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

// Of the shapes that fail, the one with the most progress gives the error. A row
// that fits is worth 1, and these outweigh the rows of any body.
const (
	allRowsFit = 1 << 20        // only the contents are wrong
	wrongBlock = 2 * allRowsFit // the rows are not times, whatever their shape
)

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
		{rows: n, columns: m, cells: 2, orientation: JobRows},
		{rows: n, columns: m, cells: 1, orientation: JobRows},
		{rows: m, columns: n, cells: 1, orientation: MachineRows},
		{rows: n, columns: m, cells: 1, indexed: 1, orientation: JobRows},
		{rows: m, columns: n, cells: 1, indexed: 1, orientation: MachineRows},
		{rows: m, columns: n, cells: 2},
	} {
		b, err := findBody(rows, header, s)
		if err == nil {
			var r reading
			r, err = b.read(header, s, options)
			if err == nil {
				return fitted{r, b.end}, nil
			}
			b.progress += allRowsFit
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
	says := fmt.Sprintf("the header on line %d says %d jobs and %d machines",
		rows[header.row].Line, header.jobs, header.machines)
	gap, spaced := 0, false
	for b.end = header.next; len(b.rows) < s.rows; b.end++ {
		if b.end == len(rows) {
			return b, errorAt(rows[b.end-1].Line, "the file ends after %d of %d rows; %s", len(b.rows), s.rows, says)
		}
		row := &rows[b.end]
		width := len(values(row))
		isHeading := len(b.rows) == 0 && !isNumeric(row) && (width <= 1 || width < s.columns-1 || isNumberedHeader(row)) ||
			len(b.rows) == 0 && s.rows > 1 && b.end+1 < len(rows) && numbersLabelledRows(row, &rows[b.end+1])
		if len(b.rows) == 0 && width == 0 && !row.Comment && otherBlock.MatchString(stem(row.Text())) {
			b.progress = wrongBlock
			return b, errorAt(row.Line, "the first block is headed %.30q; put the processing times first", row.Text())
		}
		switch {
		case row.Comment:
		case width == s.width() && !isHeading && (len(b.rows) < 2 || gap == b.filler):
			if len(b.rows) == 0 {
				b.above = &rows[b.end-1]
			} else {
				b.filler = gap
				spaced = spaced || row.AfterBlank
			}
			b.rows = append(b.rows, row)
			gap = 0
			b.progress++
		case (width <= 1 || isHeading) && gap < maxHeaderFields && (len(b.rows) < 2 || gap < b.filler):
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
	if b.end < len(rows) && continues(&rows[b.end], b.rows[0]) && (spaced || !rows[b.end].AfterBlank) {
		// The next instance's size may be as wide as a row.
		next, isSize := sizeAt(rows, b.end)
		if !isSize || len(rows[header.row].Numbers) != s.width() || next.next == len(rows) ||
			next.jobs != s.width() && next.machines != s.width() {
			return b, errorAt(rows[b.end].Line, "there are more than %d rows; %s", s.rows, says)
		}
	}
	return b, nil
}

// continues reports whether a row after the body looks like one more of it.
func continues(row, first *sheet.Row) bool {
	label := stem(row.Text())
	return len(values(row)) == len(values(first)) && isNumeric(row) == isNumeric(first) &&
		!totalWord.MatchString(label) && (len(label) <= 2 || !extraWord.MatchString(label))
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

// numbersLabelledRows recognises "1 2 3" above "J1 5 9 4".
func numbersLabelledRows(row, next *sheet.Row) bool {
	return isNumeric(row) && !isNumeric(next) && len(row.Numbers) > 1 && len(values(next)) == len(row.Numbers) &&
		counts(len(row.Numbers), func(i int) float64 { return row.Numbers[i] })
}

// isNumberedHeader recognises column names such as "job 1 2 3".
func isNumberedHeader(row *sheet.Row) bool {
	numbers := values(row)
	label := cornerStem(row.Text())
	return len(numbers) > 1 && !isNumeric(row) && counts(len(numbers), func(i int) float64 { return numbers[i] }) &&
		!strings.ContainsAny(row.Cells()[0], "0123456789") &&
		(idWord.MatchString(label) || jobWord.MatchString(label) || machineWord.MatchString(label))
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
	case width == s.width():
		return errorAt(row.Line, "the rows before this one have other lines between them, and it has not; %s", says)
	case width == 0:
		return errorAt(row.Line, "the times stop after %d of %d rows; %s", found, s.rows, says)
	}
	return errorAt(row.Line, "this row has %d numbers, but row 1 has %d, and %d more rows are due; %s",
		width, s.width(), s.rows-found, says)
}
