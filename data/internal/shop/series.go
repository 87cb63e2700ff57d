package shop

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// readSeries reads one instance after another, each from a size like the first.
func (f *file) readSeries(rows []*sheet.Row, first size) ([]*reading, error) {
	var readings []*reading
	starts := []int{0} // of each instance's share of the file, as lines
	done := 0
	for at := first.row; at < len(rows); at++ {
		header, found := first, true
		if at > first.row {
			header, found = f.laterSize(rows, at, first)
		}
		if !found {
			continue
		}
		fitted, err := f.fit(rows, header)
		if err != nil && (at == first.row || announcesInstance(rows, header, first)) {
			return nil, err
		}
		// Small numbers in a trailing block can look like a size by chance.
		if err != nil || at > first.row && (header.jobs == 1 || header.machines == 1) && !announcesInstance(rows, header, first) {
			continue
		}
		fitted.Label = labelAbove(rows[done:at])
		if at > first.row {
			starts = append(starts, rows[afterLastValues(rows[:at])].Line)
		}
		readings = append(readings, fitted.reading)
		done = fitted.end
		at = max(at, fitted.end-1)
	}
	return readings, f.accountSeries(readings, starts)
}

func (f *file) laterSize(rows []*sheet.Row, at int, first size) (size, bool) {
	if !first.inWords {
		header, found := sizeAt(rows, at)
		return header, found && len(rows[at].Numbers) == len(rows[first.row].Numbers) && isNumeric(rows[at]) == isNumeric(rows[first.row])
	}
	if first.next == 0 || statementIn(rows[at]) == (statement{}) {
		return size{}, false
	}
	header := f.labelledSize(rows[at:min(at+nearbyRows, len(rows))])
	header.row += at
	header.next += at
	return header, header.isWhole() && header.next < len(rows)
}

// afterLastValues parts the blocks that trail an instance from the text that leads the next.
func afterLastValues(rows []*sheet.Row) int {
	at := len(rows)
	for at > 0 && len(values(rows[at-1])) == 0 {
		at--
	}
	return at
}

func (f *file) accountSeries(readings []*reading, starts []int) error {
	rows := f.rows
	for i, r := range readings {
		end := len(rows)
		if i+1 < len(readings) {
			end = slices.IndexFunc(rows, func(row *sheet.Row) bool { return row.Line >= starts[i+1] })
		}
		if err := f.account(r, rows[:end], len(readings)); err != nil {
			return err
		}
		rows = rows[end:]
	}
	return nil
}

// announcesInstance tells a later instance, whose damage must be reported, from a trailing block.
func announcesInstance(rows []*sheet.Row, header, first size) bool {
	if first.inWords || first.row > 0 && !isNumeric(rows[first.row-1]) && !isNumeric(rows[header.row-1]) &&
		stem(rows[header.row-1].Text()) == stem(rows[first.row-1].Text()) {
		return true
	}
	return header.jobs == first.jobs && header.machines == first.machines ||
		header.next < len(rows) && isNumeric(rows[header.next]) && len(rows[header.next].Numbers) > len(rows[header.row].Numbers)
}
