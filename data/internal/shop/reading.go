package shop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// reading is one way to read a file, with its ledger.
type reading struct {
	Shop
	claimed map[*sheet.Row]bool
	// body is the rows of times, and size those of a size in numbers above them.
	body, size []*sheet.Row
	// extras are the numbers after the size, and extrasTitle the line that names them.
	extras      []float64
	extrasTitle string
	// filler is that of a body in blocks.
	filler [][]*sheet.Row
	// stated says that a size vouches for the number of rows, and named that a heading calls them times.
	stated, named bool
	// guessed says that neither a size nor any title shows these numbers to be times.
	guessed bool
	// unexplained are the rows that were set aside with no better reason than that they did not fit.
	unexplained []*sheet.Row
	// sharesRows says that its table holds other instances too, so that nothing outside that table is its own.
	sharesRows bool
	// hasSetups says that the file has setups of its size, even if they are ignored.
	hasSetups bool

	marks  markSurvey
	offers []offer
	// A table has its jobs in jobRows or in jobColumns. passed are the rows in it that hold no times.
	jobRows    [][]*sheet.Row
	jobColumns []int
	passed     []*sheet.Row
	timeTitles []string
}

func newReading(layout string, body []*sheet.Row) *reading {
	r := &reading{Shop: Shop{Line: body[0].Line, Layout: layout}, claimed: map[*sheet.Row]bool{}, body: body}
	r.claim(body...)
	return r
}

// claim marks rows that a Part accounts for.
func (r *reading) claim(rows ...*sheet.Row) {
	for _, row := range rows {
		r.claimed[row] = true
	}
}

func (r *reading) use(place, role string) {
	r.Parts = append(r.Parts, Part{Place: place, Role: role, Used: true})
}

func (r *reading) useRows(role string, rows ...*sheet.Row) {
	r.claim(rows...)
	r.use(linesOf(rows), role)
}

// setAside records a part that is not used. remedy, if any, goes into a warning where the role calls for one.
func (r *reading) setAside(place string, as role, remedy string) {
	part := Part{Place: place, Role: as.name, Used: as.used}
	if as.matters {
		part.LeftOut = as.name
	}
	if as.isGuess {
		part.LeftOut = place
	}
	r.Parts = append(r.Parts, part)
	if as.warns && remedy != "" {
		r.warn("left out %s: %s; %s", place, as.name, remedy)
	}
}

func (r *reading) warn(format string, arguments ...any) {
	if warning := fmt.Sprintf(format, arguments...); !slices.Contains(r.Warnings, warning) {
		r.Warnings = append(r.Warnings, warning)
	}
}

func (r *reading) heed(flag string) { r.Heeded = append(r.Heeded, flag) }

// byJob returns the times job by job. Rows that could be either are taken for jobs.
func (r *reading) byJob() [][]int {
	if r.Rows == MachineRows {
		return Transposed(r.Matrix)
	}
	return r.Matrix
}

func (r *reading) sizeInWords() string {
	times := r.byJob()
	return text.Count(len(times), "job") + " on " + text.Count(len(times[0]), "machine")
}

func (r *reading) cells() int { return len(r.Matrix) * len(r.Matrix[0]) }

// Transposed exchanges rows and columns.
func Transposed[T any](rows [][]T) [][]T {
	columns := make([][]T, len(rows[0]))
	for c := range columns {
		columns[c] = make([]T, len(rows))
		for r, row := range rows {
			columns[c][r] = row[c]
		}
	}
	return columns
}

func linesOf(rows []*sheet.Row) string {
	first, last := rows[0].Line, rows[len(rows)-1].Line
	if first == last {
		return fmt.Sprint("line ", first)
	}
	return fmt.Sprintf("lines %d to %d", first, last)
}

// linesFlag writes the flag that chooses these rows.
func linesFlag(rows []*sheet.Row) string {
	return "--lines " + strings.Replace(strings.TrimLeft(linesOf(rows), "lines "), " to ", "..", 1)
}
