package shop

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

type body struct {
	rows  []*sheet.Row
	above *sheet.Row // the row before the first
	// filler holds, for each line between one row and the next, those lines of all rows.
	filler   [][]*sheet.Row
	end      int
	progress int // how far it fitted, to pick the most telling error
	// isPublished says that it stands in a layout with setups or due dates that is known to have a job a row.
	isPublished bool
}

// findBody collects the rows of a shape. Labels or lone numbers may stand
// between them, as in job blocks, if every row has as many.
func findBody(rows []*sheet.Row, start int, header size, s shape) (b body, err error) {
	var gaps [][]*sheet.Row // before each row
	var gap []*sheet.Row
	spaced := false
	for b.end = start; len(b.rows) < s.rows; b.end++ {
		if b.end == len(rows) {
			return b, errorAt(rows[b.end-1].Line, "the file ends after %d of %d rows; %s", len(b.rows), s.rows, header)
		}
		row := rows[b.end]
		width := len(values(row))
		isHeading := len(b.rows) == 0 && (!isNumeric(row) && (width <= 1 || width < s.columns-1 || isNumberedHeader(row)) ||
			s.rows > 1 && b.end+1 < len(rows) && numbersLabelledRows(row, rows[b.end+1]))
		switch {
		case row.Comment:
		case width == s.width() && !isHeading && (len(b.rows) < 2 || len(gap) == len(gaps[1])):
			if len(b.rows) == 0 {
				b.above = rows[max(b.end-1, 0)]
			}
			spaced = spaced || len(b.rows) > 0 && row.AfterBlank
			b.rows = append(b.rows, row)
			gaps = append(gaps, gap)
			gap = nil
			b.progress++
		case (width <= 1 || isHeading) && len(gap) < maxHeaderFields && (len(b.rows) < 2 || len(gap) < len(gaps[1])):
			if len(b.rows) == 1 && len(gaps[0]) == 0 && !endsWithFiller(rows[b.end:], s) {
				return b, misfit(row, len(b.rows), s, header)
			}
			gap = append(gap, row)
		default:
			return b, misfit(row, len(b.rows), s, header)
		}
	}
	if s.indexed == 1 && (s.rows < 2 || !counts(mapped(b.rows, func(row *sheet.Row) float64 { return values(row)[0] }))) {
		b.progress = 0
		return b, misfit(b.rows[0], 0, shape{}, header)
	}
	b.gatherFiller(gaps, rows)
	return b, b.checkEnd(rows, header, s, spaced)
}

// endsWithFiller reports whether a lone number follows the second row too, as where each job has its due date under it.
func endsWithFiller(rest []*sheet.Row, s shape) bool {
	return len(rest) > 2 && s.width() > 1 && len(values(rest[0])) == 1 && len(values(rest[1])) == s.width() && len(values(rest[2])) == 1
}

// gatherFiller completes the lines between the rows with those before the first or, failing that, after the last.
func (b *body) gatherFiller(gaps [][]*sheet.Row, rows []*sheet.Row) {
	if len(gaps) < 2 || len(gaps[1]) == 0 {
		return
	}
	count := len(gaps[1])
	switch after := rows[b.end:min(b.end+count, len(rows))]; {
	case len(gaps[0]) >= count:
		gaps[0] = gaps[0][len(gaps[0])-count:]
	case len(after) == count && every(after, func(row *sheet.Row) bool { return len(values(row)) <= 1 }):
		gaps = append(gaps[1:], after)
		b.end += count
	default:
		gaps = gaps[1:]
	}
	b.filler = Transposed(gaps)
}

// checkEnd refuses a body that goes on beyond its size.
func (b *body) checkEnd(rows []*sheet.Row, header size, s shape, spaced bool) error {
	if b.end == len(rows) || !continues(rows[b.end], b.rows[0]) || !spaced && rows[b.end].AfterBlank {
		return nil
	}
	// The next instance's size may be as wide as a row.
	if next, isSize := sizeAt(rows, b.end); isSize && len(rows[header.row].Numbers) == s.width() && next.next < len(rows) &&
		(next.jobs == s.width() || next.machines == s.width()) {
		return nil
	}
	isSurelyTimes := b.rows[0] == rows[header.next] || isTimesHeading(b.above)
	if isSurelyTimes && s.width() == header.jobs && startLikeSetups(rows[b.end:], header.jobs) {
		return nil
	}
	b.progress += allRowsFit
	more := rows[b.end:min(b.end+s.rows, len(rows))]
	isSecondMatrix := s.cells == 1 && len(more) == s.rows && every(more, isNumeric)
	switch first := values(b.rows[0]); {
	case isSecondMatrix && (routesDiffer(mapped(more, values)) || routesDiffer(mapped(b.rows, values))):
		return notAFlowshop(more[0].Line, "a second matrix starts here, and one of the two gives "+routes.name, routes)
	case len(first) == header.machines && countsMachines(first) && !countsMachines(values(b.rows[len(b.rows)-1])):
		return notAFlowshop(b.rows[0].Line, "there is one row too many, and this one counts the parallel machines of each stage", parallel)
	}
	return errorAt(rows[b.end].Line, "there are more than %d rows; %s. If only these hold times, say %s", s.rows, header, linesFlag(b.rows))
}

// continues reports whether a row looks like one more of those that started with first.
func continues(row, first *sheet.Row) bool {
	if len(values(row)) != len(values(first)) || isNumeric(row) != isNumeric(first) {
		return false
	}
	return !namesOtherData(row)
}

// namesOtherData takes a word to do so. A letter such as D may as well name a job.
func namesOtherData(row *sheet.Row) bool {
	label := labelOf(row)
	return len(stem(label)) > 2 && roleOf(label) != noRole
}

// numbersLabelledRows recognises "1 2 3" above "J1 5 9 4", or above "1 5 9 4".
func numbersLabelledRows(row, next *sheet.Row) bool {
	if !isNumeric(row) || len(row.Numbers) < 2 || !counts(row.Numbers) {
		return false
	}
	if isNumeric(next) {
		return len(next.Numbers) == len(row.Numbers)+1 && next.Numbers[0] <= 1
	}
	return len(values(next)) == len(row.Numbers)
}

// isNumberedHeader recognises column names such as "job 1 2 3".
func isNumberedHeader(row *sheet.Row) bool {
	if isNumeric(row) || len(values(row)) < 2 || !counts(values(row)) {
		return false
	}
	label := labelOf(row)
	word := cornerStem(label)
	return !isNumbered(label) && (idWord.MatchString(word) || jobWord.MatchString(word) || machineWord.MatchString(word) ||
		timesHeading.MatchString(word))
}

func misfit(row *sheet.Row, found int, s shape, header size) error {
	width := len(values(row))
	if len(row.Numbers) == s.width() && slices.ContainsFunc(row.Numbers, math.IsNaN) && !row.Comment {
		return notATime(cell{row, len(row.Numbers) - width - 1})
	}
	switch {
	case found == 0:
		return errorAt(row.Line, "a row of %d numbers fits no layout; %s. --lines and --time-columns say where the times are", width, header)
	case width == s.width():
		return errorAt(row.Line, "the rows before this one have other lines between them, and it has not; %s", header)
	case width == 0:
		return errorAt(row.Line, "the times stop after %d of %d rows; %s", found, s.rows, header)
	}
	return errorAt(row.Line, "this row has %d numbers, but row 1 has %d, and %d more rows are due; %s",
		width, s.width(), s.rows-found, header)
}
