package instances

import (
	"github.com/bigvalley/bigvalley/data/internal/sheet"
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
		if err != nil || at > first.row && (header.jobs == 1 || header.machines == 1) &&
			!announcesInstance(rows, header, first) {
			continue
		}
		fitted.label = labelAbove(rows[done:at])
		before := rows[done:at]
		if header.named && len(before) > 0 && isNumeric(&rows[at]) {
			before = before[:len(before)-1]
		}
		fitted.notes = append(ignored(before), fitted.notes...)
		readings = append(readings, fitted.reading)
		done = fitted.end
		at = fitted.end - 1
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
	if first.row > 0 && !isNumeric(&rows[first.row-1]) && stem(rows[header.row-1].Text()) == stem(rows[first.row-1].Text()) &&
		!isNumeric(&rows[header.row-1]) {
		return true
	}
	return header.jobs == first.jobs && header.machines == first.machines ||
		header.next < len(rows) && isNumeric(&rows[header.next]) &&
			len(rows[header.next].Numbers) > len(rows[header.row].Numbers)
}
