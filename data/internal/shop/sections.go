package shop

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// isData reports whether a row could be one of a table's, and not a title or a remark.
func (f *file) isData(row *sheet.Row) bool {
	if f.Delimited {
		return numbersIn(row) > 0
	}
	return numbersIn(row) > 0 && (len(values(row)) > 0 || 2*numbersIn(row) >= len(row.Numbers))
}

// sections parts rows where text follows numbers, or a blank line comes before numbers of another kind.
func (f *file) sections(rows []*sheet.Row) (sections [][]*sheet.Row) {
	start := 0
	var last *sheet.Row // of the section's data
	for at, row := range rows {
		if row.Comment {
			continue
		}
		if last != nil && f.endsSection(last, row) {
			sections = append(sections, rows[start:at])
			start, last = at, nil
		}
		if f.isData(row) {
			last = row
		}
	}
	return append(sections, rows[start:])
}

func (f *file) endsSection(last, row *sheet.Row) bool {
	sameWidth := len(row.Numbers) == len(last.Numbers)
	if f.isData(row) {
		return row.AfterBlank && f.options.Lines == "" && (f.Nested || !sameWidth || isNumeric(row) != isNumeric(last))
	}
	// A row of a table may have text, or formulas, in all its cells. That is an error to report.
	isBadRow := sameWidth && len(row.Numbers) > 1 && !row.AfterBlank && numbersIn(last) > 1 &&
		orientationOf(nil, row.Cells()) == "" && !endMark.MatchString(stem(row.Text()))
	return !isBadRow && !slices.Contains(row.Cells(), sheet.Unsaved)
}

// readTables reads each section as a table, and takes the strongest. Of two as strong, it takes the larger.
func (f *file) readTables(rows []*sheet.Row, header size) ([]*reading, error) {
	var own []*sheet.Row
	if header.isWhole() && !header.inWords {
		own = rows[header.row:header.next]
		rows = slices.Concat(rows[:header.row], rows[header.next:])
	}
	var entries []entry
	for _, section := range f.sections(rows) {
		e := entry{rows: section}
		e.readings, e.err = f.readTable(section, header)
		if first := slices.IndexFunc(section, f.isData); first >= 0 {
			e.named = slices.ContainsFunc(section[max(first-2, 0):first], isTimesHeading)
			entries = append(entries, e)
		}
	}
	if entries == nil {
		return nil, errNoNumbers
	}
	best := strongestEntry(entries)
	if best.err != nil {
		return nil, best.err
	}
	for _, r := range best.readings {
		if own != nil {
			r.size = own
			r.extras = header.extra
			r.useRows(sizeRole.name, own...)
		}
		for _, other := range best.readings {
			r.claim(other.body...)
		}
		r.sharesRows = len(best.readings) > 1
		if err := f.account(r, f.rows, len(best.readings)); err != nil {
			return nil, err
		}
	}
	return best.readings, f.checkRivals(best, entries)
}

// strongestEntry passes over those that are much smaller than another, such as a title with a number in it.
func strongestEntry(entries []entry) (best *entry) {
	const muchSmaller = 4
	largest := 0
	for _, e := range entries {
		if !isSpokenFor(e) {
			largest = max(largest, numbersInAll(e.rows))
		}
	}
	rank := func(e *entry) []int {
		size := numbersInAll(e.rows)
		standing := e.strength()
		if isSpokenFor(*e) || size*muchSmaller <= largest && standing < 2 {
			standing = -1
		}
		return []int{standing, size}
	}
	for i := range entries {
		if best == nil || slices.Compare(rank(&entries[i]), rank(best)) > 0 {
			best = &entries[i]
		}
	}
	return best
}

// isSpokenFor reports whether a section's heading, or its numbers, show it to be something else than times.
func isSpokenFor(e entry) bool {
	if e.err == nil && areRoutes(asFloats(e.readings[0].Matrix)) {
		return true
	}
	first := e.rows[0]
	return !e.named && (len(first.Numbers) == 1 || !first.IsDelimited() || len(e.rows) == 1) && roleOf(labelOf(first)) != noRole
}

// checkRivals refuses a file in which another section has as good a claim as the winner.
func (f *file) checkRivals(best *entry, entries []entry) error {
	winner := best.readings[0]
	if f.options.Lines+f.options.Array != "" && len(entries) == 1 {
		return nil
	}
	unexplained := map[*sheet.Row]bool{}
	for _, row := range winner.unexplained {
		unexplained[row] = true
	}
	for i := range entries {
		rival := &entries[i]
		data := filtered(rival.rows, f.isData)
		if rival == best || !every(data, func(row *sheet.Row) bool { return unexplained[row] }) || errors.Is(rival.err, errNoNumbers) {
			continue
		}
		isLarge := 2*numbersInAll(data) >= winner.cells()
		isAlike := len(data[0].Numbers) == len(winner.body[0].Numbers) && numbersIn(data[0]) == numbersIn(winner.body[0])
		switch {
		case best.named && !rival.named, winner.stated && !isLarge:
		case rival.err != nil && isLarge && winner.guessed:
			return rival.err
		case rival.err == nil && (isLarge && rival.strength() >= best.strength() || isAlike && !winner.stated && !f.Nested):
			flag := linesFlag(winner.body) + " or " + linesFlag(data)
			if f.Nested {
				flag = "--array or --lines"
			}
			return fmt.Errorf("two tables could hold the times, on %s and on %s; keep one table a file or sheet, or choose with %s",
				linesOf(winner.body), linesOf(data), flag)
		}
	}
	return nil
}
