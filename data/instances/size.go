package instances

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// size is a header that gives the numbers of jobs and machines.
type size struct {
	jobs, machines int
	row, next      int // the header's first row, and the row after its last
	extra          []float64
	named          bool // words say which number is which
}

const (
	maxHeaderFields   = 8
	maxLabelledFields = maxHeaderFields + 4 // words count as fields too
	headRows          = 50                  // how far down a file's format and size are looked for
	nearbyRows        = 3                   // within which two parts of a header belong together
)

var (
	jobCount     = regexp.MustCompile(`(?i)(?:\b(?:n|n_?jobs|nb_?jobs|jobs)\s*[:=]?\s*(\d+)\b|\b(\d+)\s+jobs\b)`)
	machineCount = regexp.MustCompile(`(?i)(?:\b(?:m|n_?machines|nb_?machines|machines)\s*[:=]?\s*(\d+)\b|\b(\d+)\s+machines\b)`)
	jobsTitle    = regexp.MustCompile(`\b(n|n?jobs)\b`)
	machineTitle = regexp.MustCompile(`\b(m|n?machines)\b`)
)

func isNumeric(row *sheet.Row) bool {
	return !row.Comment && !slices.ContainsFunc(row.Numbers, math.IsNaN)
}

func isCount(number float64) bool { return number >= 1 && number == math.Trunc(number) }

func toCount(number float64) int { return int(min(number, 1e18)) }

// sizeAt reads "n m ..." on one row, or n and m on a row each.
func sizeAt(rows []sheet.Row, at int) (size, bool) {
	if !isNumeric(&rows[at]) || len(rows[at].Numbers) > maxHeaderFields {
		return size{}, false
	}
	numbers, next := rows[at].Numbers, at+1
	if len(numbers) == 1 {
		for next < len(rows) && next < at+nearbyRows && len(values(&rows[next])) == 0 {
			next++
		}
		if next == len(rows) || !isNumeric(&rows[next]) || len(rows[next].Numbers) > 1 {
			return size{}, false
		}
		numbers, next = []float64{numbers[0], rows[next].Numbers[0]}, next+1
	}
	if !isCount(numbers[0]) || !isCount(numbers[1]) {
		return size{}, false
	}
	s := size{jobs: toCount(numbers[0]), machines: toCount(numbers[1]), row: at, next: next, extra: numbers[2:]}
	if at > 0 {
		title := stem(rows[at-1].Text())
		jobs, machines := jobsTitle.FindStringIndex(title), machineTitle.FindStringIndex(title)
		s.named = jobs != nil && machines != nil
		if s.named && machines[0] < jobs[0] {
			s.jobs, s.machines = s.machines, s.jobs
		}
	}
	return s, true
}

// labelledSize reads "jobs: 20" and "machines = 5" from the rows before the first numbers.
func labelledSize(rows []sheet.Row) (size, bool) {
	s := size{named: true, row: -1}
	for at := range rows {
		if rows[at].Comment || len(rows[at].Numbers) > maxLabelledFields {
			continue
		}
		line := rows[at].Text()
		for pattern, count := range map[*regexp.Regexp]*int{jobCount: &s.jobs, machineCount: &s.machines} {
			for _, match := range pattern.FindAllStringSubmatch(line, -1) {
				// In "20 jobs 5 machines" a number comes before its word.
				if startsWithDigit := line[0] >= '0' && line[0] <= '9'; *count == 0 && (match[2] != "" || !startsWithDigit) {
					*count, _ = strconv.Atoi(match[1] + match[2])
				}
			}
		}
		if s.row < 0 && s.jobs+s.machines > 0 {
			s.row = at
		}
		s.next = at + 1
		if s.jobs > 0 && s.machines > 0 {
			return s, true
		}
	}
	return s, false
}

// findSize returns the first size in a sheet, unless the sheet is a plain table.
func findSize(s *sheet.Sheet) (size, bool) {
	rows := s.Rows
	first := slices.IndexFunc(rows, func(row sheet.Row) bool { return isNumeric(&row) })
	if first < 0 {
		first = len(rows)
	}
	labelled, hasLabels := labelledSize(rows[:min(first, headRows)])
	// Above a delimited table with column names, "20 jobs, 5 machines" is only a title.
	hasLabels = hasLabels && !(s.Delimited && slices.ContainsFunc(rows[labelled.next:min(first, labelled.next+nearbyRows)],
		func(row sheet.Row) bool { return len(row.Numbers) > 2 && len(values(&row)) == 0 }))
	if hasLabels && fits(rows, labelled) {
		return labelled, true
	}
	for at := first; at < min(first+2, len(rows)); at++ {
		if header, found := sizeAt(rows, at); found && !startsTable(s, header) &&
			(!hasLabels || header.jobs == labelled.jobs || fits(rows, header)) {
			return header, true
		}
		if len(rows[at].Numbers) > 1 { // a lone number before the size may count the instances
			break
		}
	}
	return labelled, hasLabels
}

func fits(rows []sheet.Row, header size) bool {
	_, err := fit(rows, header, Options{Scale: 1})
	return err == nil
}

// startsTable reports whether what looks like a size is a table's first row of times.
func startsTable(s *sheet.Sheet, header size) bool {
	rows, width := s.Rows, len(s.Rows[header.row].Numbers)
	if header.named {
		return false
	}
	below := slices.IndexFunc(rows[header.next:], func(row sheet.Row) bool { return len(values(&row)) > 0 })
	sameWidth := below < 0 || len(rows[header.next+below].Numbers) == width
	if header.row > 0 {
		above := &rows[header.row-1]
		names := !above.Comment && (s.Delimited || orientationOf(nil, above.Cells()) != "")
		if names && (len(above.Numbers) > 1 || width == 1) &&
			(len(above.Numbers) == width || below >= 0 && len(above.Numbers) == len(rows[header.next+below].Numbers)) {
			return true
		}
		if len(values(above)) == width-1 && width > 2 && s.Delimited && sameWidth {
			return true
		}
	}
	if !sameWidth {
		return false
	}
	// "8 2" above two columns is a size, even if the file then stops short.
	if width <= 2 && (header.jobs == width || header.machines == width) {
		return false
	}
	return s.Delimited || header.jobs != width && header.machines != width && !fits(rows, header)
}

// values returns the numbers that end a row, after any label.
func values(row *sheet.Row) []float64 {
	if row.Comment {
		return nil
	}
	start := len(row.Numbers)
	for start > 0 && !math.IsNaN(row.Numbers[start-1]) {
		start--
	}
	return row.Numbers[start:]
}

var instanceLabel = regexp.MustCompile(`(?i)^(?:(?:instance|problem)\s*:?\s+(\S*\pL\S*)|(\S*\pL\S*\d\S*):)$`)

// labelAbove finds "instance car1" or "data.001:" in the few rows before a size.
func labelAbove(rows []sheet.Row) string {
	const few = 4
	for _, row := range slices.Backward(rows[max(len(rows)-few, 0):]) {
		if match := instanceLabel.FindStringSubmatch(row.Text()); match != nil {
			return strings.TrimSuffix(match[1]+match[2], ":")
		}
	}
	return ""
}
