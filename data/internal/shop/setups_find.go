package shop

import (
	"math"
	"regexp"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// matrices are the rows of a file that may hold a matrix of setup times for each machine.
type matrices struct {
	// all has the headings, labels and titles too.
	all, rows []*sheet.Row
	// starts holds, for each machine's label, how many rows come before it.
	starts []int
	labels []string
	// named says that a heading calls them setups, and dependent that it calls them sequence-dependent.
	named, dependent bool
	// endsFile says that nothing follows them.
	endsFile bool
}

var dependentHeading = regexp.MustCompile(`^(ssd|sdst)$`)

// findMatrices looks under the first heading that names setups, or else right after the times.
func (r *reading) findMatrices(rows []*sheet.Row) (m matrices) {
	start := slices.IndexFunc(rows, func(row *sheet.Row) bool { return !r.claimed[row] && isSetupsHeading(row) })
	if start < 0 {
		start = slices.Index(rows, r.body[len(r.body)-1]) + 1
	}
	jobs, machines := r.names()
	for _, row := range rows[start:] {
		isFull, isLabel := len(m.rows) == len(jobs)*len(machines), isMachineLabel(row, machines)
		switch {
		case r.claimed[row], isFull && len(row.Numbers) != len(m.rows[0].Numbers) && (!isLabel || m.labels == nil):
			return m
		case row.Comment:
			continue
		case isSetupsHeading(row):
			m.named = true
			m.dependent = m.dependent || dependentHeading.MatchString(stem(row.Text()))
		case isLabel:
			m.starts = append(m.starts, len(m.rows))
			m.labels = append(m.labels, cleanName(row.Text()))
		case listsJobs(row, jobs):
		case numbersIn(row) == 0, math.IsNaN(row.Numbers[0]) && (isFull || namesOtherData(row)):
			return m
		default:
			m.rows = append(m.rows, row)
		}
		m.all = append(m.all, row)
	}
	m.endsFile = true
	return m
}

// names returns a name for each job and each machine, which is empty if the file has none.
func (r *reading) names() (jobs, machines []string) {
	jobs, machines = make([]string, len(r.Matrix)), make([]string, len(r.Matrix[0]))
	copy(jobs, r.RowNames)
	copy(machines, r.ColumnNames)
	if r.Rows == MachineRows {
		return machines, jobs
	}
	return jobs, machines
}

const mostLabelWords = 5

func isSetupsHeading(row *sheet.Row) bool {
	return len(row.Numbers) <= mostLabelWords && numbersIn(row) <= 1 && !row.Comment && !isNumeric(row) && roleOf(row.Text()) == setups &&
		(numbersIn(row) == 0 || mentionsMachine.MatchString(stem(row.Text())))
}

func isMachineLabel(row *sheet.Row, machines []string) bool {
	if len(row.Numbers) > mostLabelWords || numbersIn(row) > 1 || isNumeric(row) {
		return false
	}
	label := cleanName(row.Text())
	return slices.Contains(machines, label) || isNumbered(label) && machineWord.MatchString(stem(label))
}

// listsJobs recognises the titles of a matrix's columns.
func listsJobs(row *sheet.Row, jobs []string) bool {
	corner := len(row.Numbers) - len(jobs)
	return numbersIn(row) == 0 && (corner == 0 || corner == 1) && areInOrder(row.Cells()[corner:], jobs)
}

// areInOrder reports whether labels are the first of some names or, failing those, count up.
func areInOrder(labels, names []string) bool {
	if len(labels) <= len(names) && slices.Equal(mapped(labels, cleanName), names[:len(labels)]) {
		return true
	}
	numberOf := func(label string) float64 { return float64(numberIn(label)) }
	return every(labels, isNumbered) && counts(mapped(labels, numberOf)) && (!isSeries(names) || counts(mapped(names, numberOf)))
}

// entriesOf returns a row's cells without the name of its job.
func entriesOf(row *sheet.Row, jobs int) []float64 {
	if len(row.Numbers) == jobs+1 && math.IsNaN(row.Numbers[0]) {
		return row.Numbers[1:]
	}
	return row.Numbers
}

// startLikeSetups reports whether rows start as a matrix of so many jobs does in which no job follows itself.
// The last may be cut off.
func startLikeSetups(rows []*sheet.Row, jobs int) bool {
	const fewest = 2
	zeros := 0
	for i, row := range rows[:min(len(rows), jobs)] {
		if entries := entriesOf(row, jobs); i < len(entries) && entries[i] == 0 {
			zeros++
		}
	}
	// One may be the damage that is to be reported.
	return zeros >= max(min(len(rows), jobs)-1, fewest) && len(rows[0].Numbers) > 1 &&
		slices.ContainsFunc(rows[0].Numbers, func(number float64) bool { return number > 0 })
}
