package shop

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// size is a header that gives the numbers of jobs and machines. Words may give only one of them.
type size struct {
	jobs, machines int
	line           int
	row, next      int // the header's first row, and the row after its last
	extra          []float64
	named          bool // words say which number is which
	inWords        bool // it is made of statements
}

func (s size) isWhole() bool { return s.jobs > 0 && s.machines > 0 }

func (s size) String() string {
	var said []string
	if s.jobs > 0 {
		said = append(said, text.Count(s.jobs, "job"))
	}
	if s.machines > 0 {
		said = append(said, text.Count(s.machines, "machine"))
	}
	return fmt.Sprintf("the header on line %d says %s", s.line, text.List(said))
}

// orientations returns the ways round in which a matrix agrees with the size.
func (s size) orientations(height, width int) (agreeing []Orientation) {
	agrees := func(jobs, machines int) bool {
		return (s.jobs == 0 || s.jobs == jobs) && (s.machines == 0 || s.machines == machines)
	}
	if agrees(height, width) {
		agreeing = append(agreeing, JobRows)
	}
	if agrees(width, height) {
		agreeing = append(agreeing, MachineRows)
	}
	return agreeing
}

const (
	maxHeaderFields = 8
	headRows        = 50 // how far down a size in words is looked for
	nearbyRows      = 3  // within which two parts of a header belong together
)

var (
	jobsTitle    = regexp.MustCompile(`\b(n|n?jobs)\b`)
	machineTitle = regexp.MustCompile(`\b(m|n?machines)\b`)
)

// headerNumbers returns the numbers of a row that has nothing else but a name before or after them.
func headerNumbers(row *sheet.Row) []float64 {
	if row.Comment || len(row.Numbers) > maxHeaderFields {
		return nil
	}
	if isNumeric(row) {
		return row.Numbers
	}
	numbers := values(row)
	if !math.IsNaN(row.Numbers[0]) {
		numbers = row.Numbers[:slices.IndexFunc(row.Numbers, math.IsNaN)]
	}
	if len(numbers) < 2 || len(numbers) < numbersIn(row) {
		return nil
	}
	return numbers
}

// sizeAt reads "n m ..." on one row, or n and m on a row each.
func sizeAt(rows []*sheet.Row, at int) (size, bool) {
	numbers, next := headerNumbers(rows[at]), at+1
	if len(numbers) == 1 {
		for next < len(rows) && next < at+nearbyRows && len(values(rows[next])) == 0 {
			next++
		}
		if next == len(rows) || !isNumeric(rows[next]) || len(rows[next].Numbers) > 1 {
			return size{}, false
		}
		numbers, next = []float64{numbers[0], rows[next].Numbers[0]}, next+1
	}
	if len(numbers) < 2 || !isCount(numbers[0]) || !isCount(numbers[1]) {
		return size{}, false
	}
	s := size{jobs: toCount(numbers[0]), machines: toCount(numbers[1]), line: rows[at].Line, row: at, next: next, extra: numbers[2:]}
	var title string
	for _, row := range rows[max(at-1, 0):next] {
		title += " " + stem(row.Text())
	}
	jobs, machines := jobsTitle.FindStringIndex(title), machineTitle.FindStringIndex(title)
	s.named = jobs != nil && machines != nil
	if s.named && machines[0] < jobs[0] {
		s.jobs, s.machines = s.machines, s.jobs
	}
	return s, true
}

// findSize returns the first size in some rows. It is not whole if they state none, or half of one.
func (f *file) findSize(rows []*sheet.Row) size {
	first := slices.IndexFunc(rows, isNumeric)
	if first < 0 {
		first = len(rows)
	}
	labelled := f.labelledSize(rows[:min(first, headRows)])
	if f.Nested {
		labelled = f.labelledSize(rows)
		labelled.next = 0 // keys come in any order
	}
	if labelled.isWhole() && f.fits(rows, labelled) {
		return labelled
	}
	isData := func(row *sheet.Row) bool { return len(values(row)) > 1 }
	if len(filtered(rows[:first], isData)) > nearbyRows {
		return labelled
	}
	// A name beside the numbers could as well make them a title, or a row of times.
	for at := max(first-nearbyRows, 0); at < first && first < len(rows); at++ {
		if header, found := sizeAt(rows, at); found && !isNumberedHeader(rows[at]) && !f.isInTable(rows, at) && f.fits(rows, header) {
			return header
		}
	}
	for at := first; at < min(first+2, len(rows)); at++ {
		if header, found := sizeAt(rows, at); found && isNumeric(rows[at]) && !f.startsTable(rows, header) &&
			(!labelled.isWhole() || header.jobs == labelled.jobs || f.fits(rows, header)) {
			return header
		}
		if len(rows[at].Numbers) > 1 { // a lone number before the size may count the instances
			break
		}
	}
	if late := f.labelledSize(rows[:min(len(rows), headRows)]); !f.Nested && late.isWhole() && f.fits(rows, late) {
		return late
	}
	return labelled
}

// isInTable reports whether a row has cells of its own, and as many as the row below.
func (f *file) isInTable(rows []*sheet.Row, at int) bool {
	return rows[at].IsDelimited() && !f.Nested && len(rows[at].Numbers) == len(rows[at+1].Numbers)
}

// fits does not hold it against a size that its file is a neighbouring problem.
func (f *file) fits(rows []*sheet.Row, header size) bool {
	_, err := f.fit(rows, header)
	return err == nil || isFinal(err)
}

// startsTable reports whether what looks like a size is a table's first row of times.
func (f *file) startsTable(rows []*sheet.Row, header size) bool {
	width := len(rows[header.row].Numbers)
	if header.named {
		return false
	}
	below := slices.IndexFunc(rows[header.next:], func(row *sheet.Row) bool { return len(values(row)) > 0 })
	sameWidth := below < 0 || len(rows[header.next+below].Numbers) == width
	if width == 1 { // more lone numbers, such as the factories, may come before the rows
		sameWidth = every(rows[header.next:], func(row *sheet.Row) bool { return len(values(row)) <= 1 })
	}
	if header.row > 0 {
		above := rows[header.row-1]
		if f.Nested && numbersIn(above) == 0 && len(above.Numbers) == 1 && sameWidth { // the name of its array
			return true
		}
		names := !above.Comment && (f.Delimited || orientationOf(nil, above.Cells()) != "" || isOperationsHeader(above))
		if names && (len(above.Numbers) > 1 || width == 1) &&
			(len(above.Numbers) == width || below >= 0 && len(above.Numbers) == len(rows[header.next+below].Numbers)) {
			return true
		}
		if len(values(above)) == width-1 && width > 2 && f.Delimited && sameWidth {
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
	if _, isOperations := findKeys(newTable(nil, filtered(rows[header.row:], isNumeric), width)); isOperations {
		return true
	}
	return f.Delimited || header.jobs != width && header.machines != width && !f.fits(rows, header)
}

var instanceLabel = regexp.MustCompile(`(?i)^(?:(?:instance|problem)\s*:?\s+(\S*\pL\S*)|(\S*\pL\S*\d\S*):)$`)

// labelAbove finds "instance car1" or "data.001:" in the few rows before a size.
func labelAbove(rows []*sheet.Row) string {
	const few = 4
	for _, row := range slices.Backward(rows[max(len(rows)-few, 0):]) {
		if match := instanceLabel.FindStringSubmatch(row.Text()); match != nil {
			return strings.TrimSuffix(match[1]+match[2], ":")
		}
	}
	return ""
}
