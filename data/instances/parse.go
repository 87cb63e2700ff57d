package instances

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// reading is a matrix of times as it stands in a file.
type reading struct {
	line                  int
	label                 string
	matrix                [][]int
	rows                  Orientation // empty while both would fit
	rowNames, columnNames []string
	layout                string
	notes                 []string
}

// lineError is a fault at a line of the file.
type lineError struct {
	line  int
	cause string
}

func (e lineError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.cause) }

func errorAt(line int, format string, arguments ...any) error {
	return lineError{line, fmt.Sprintf(format, arguments...)}
}

func placed(path string, err error) error {
	if errors.As(err, new(lineError)) {
		return fmt.Errorf("%s, %w", path, err)
	}
	return fmt.Errorf("%s: %w", path, err)
}

// bracketed finds the arrays of JSON, MiniZinc, OPL and scheptk, whose meaning depends on the model that reads them.
var bracketed = regexp.MustCompile(`^\s*(\{|\[\s*["\[{\d])|=\s*\[|=\s*array2d|\[\s*PT\s*=`)

// parse finds the instances in a file. There are two layouts: a size followed by
// a body of that size, and a table with no size.
func parse(content []byte, options Options) ([]reading, error) {
	if options.Scale == 0 {
		options.Scale = 1
	}
	sheets, err := sheet.Read(content, false)
	if err != nil {
		return nil, err
	}
	var all []reading
	var skipped []string
	var firstErr error
	for _, s := range sheets {
		readings, err := parseSheet(&s, options)
		if err != nil && len(sheets) > 1 {
			err = fmt.Errorf("sheet %q, %w", s.Name, err)
		}
		switch {
		case err == nil:
			all = append(all, readings...)
		case len(all) == 0 && !errors.Is(err, errNoNumbers):
			return nil, err
		default:
			skipped, firstErr = append(skipped, "ignored "+err.Error()), err
		}
	}
	if len(all) == 0 {
		return nil, firstErr
	}
	all[0].notes = append(all[0].notes, skipped...)
	borrowOrientation(all)
	return all, nil
}

var errNoNumbers = errors.New("no processing times were found")

func parseSheet(s *sheet.Sheet, options Options) (readings []reading, err error) {
	var head strings.Builder
	for _, row := range s.Rows[:min(len(s.Rows), 50)] {
		if !row.Comment && slices.ContainsFunc(row.Numbers, math.IsNaN) {
			head.WriteString(row.Text() + "\n")
		}
	}
	if bracketed.MatchString(head.String()) {
		return nil, errors.New("JSON, MiniZinc, OPL and scheptk files are not read, since they do not say which array holds the times; " +
			"convert it by saving that array alone as CSV, one job a row (or one machine a row, with --rows machines)")
	}
	if at, found := findSize(s); found {
		readings, err = parseSized(s, at, options)
	} else {
		var r reading
		r, err = parseTable(s, options)
		readings = []reading{r}
	}
	for i := range readings {
		if s.Guessed && (readings[i].rowNames != nil || readings[i].columnNames != nil) {
			readings[i].notes = append(readings[i].notes, "not UTF-8: names were read as Windows-1252")
		}
	}
	return readings, err
}

// borrowOrientation reads a file's square matrices as all its others are read.
func borrowOrientation(readings []reading) {
	var common Orientation
	for _, r := range readings {
		if common != "" && r.rows != "" && r.rows != common {
			return
		} else if r.rows != "" {
			common = r.rows
		}
	}
	for i := range readings {
		if readings[i].rows == "" {
			readings[i].rows = common
		}
	}
}

func (r reading) instance(source *Source) (*Instance, error) {
	if r.rows == "" {
		hint := ""
		for _, rows := range []Orientation{JobRows, MachineRows} {
			if name := r.benchmarkIf(rows); name != "" {
				hint = fmt.Sprintf(" (with --rows %s it is %s)", rows, name)
			}
		}
		return nil, errorAt(r.line, "the %d rows of this matrix could be jobs or machines; say which with --rows jobs or --rows machines%s",
			len(r.matrix), hint)
	}
	name := strings.TrimSuffix(filepath.Base(source.Path), filepath.Ext(source.Path))
	if r.label != "" {
		name = r.label
	} else if source.Count > 1 {
		name = fmt.Sprintf("%s#%d", name, source.Index)
	}
	name = text.Printable(strings.ToValidUTF8(name, "?"))
	in, err := newInstance(name, "file", r.times(r.rows))
	if err != nil {
		return nil, lineError{r.line, err.Error()}
	}
	in.Source, in.JobNames, in.MachineNames = source, r.rowNames, r.columnNames
	other := MachineRows
	if r.rows == MachineRows {
		in.JobNames, in.MachineNames, other = r.columnNames, r.rowNames, JobRows
	}
	source.Notes = append([]string{fmt.Sprintf("read %s and %s from %s, one %s a row",
		text.Count(in.Jobs(), "job"), text.Count(in.Machines(), "machine"), r.layout, strings.TrimSuffix(string(r.rows), "s"))}, r.notes...)
	if in.Known != (Known{}) {
		source.Notes = append(source.Notes, "these are the times of "+in.Name)
	} else if name := r.benchmarkIf(other); name != "" {
		source.Notes = append(source.Notes, fmt.Sprintf("WARNING: this is %s transposed; you probably want --rows %s", name, other))
	}
	return in, nil
}

func (r reading) times(rows Orientation) [][]int {
	if rows == MachineRows {
		return transposed(r.matrix)
	}
	return r.matrix
}

func (r reading) benchmarkIf(rows Orientation) string {
	if len(r.matrix)*len(r.matrix[0]) > 500*20 {
		return ""
	}
	if in, err := newInstance("", "", r.times(rows)); err == nil {
		return in.Name
	}
	return ""
}

// timeAt reads a cell that must hold a processing time.
func timeAt(row *sheet.Row, column int, scale float64) (int, error) {
	if column < len(row.Numbers) {
		scaled := row.Numbers[column] * scale
		if whole := math.Round(scaled); whole >= 0 && whole <= flowshop.MaxTime && math.Abs(scaled-whole) < 1e-6 {
			return int(whole), nil
		}
	}
	cell := cellAt(row.Cells(), column)
	fault := func(format string, arguments ...any) (int, error) {
		return 0, errorAt(row.Line, "column %d: %s", column+1, fmt.Sprintf(format, arguments...))
	}
	switch number := sheet.Number(cell); {
	case cell == "":
		return fault("the cell is empty; write 0 for no work")
	case sheet.IsAmbiguous(cell):
		return fault("%q could hold a decimal mark or a thousands separator; write it without", cell)
	case math.IsNaN(number):
		return fault("%.40q is not a number", cell)
	case number < 0:
		return fault("the time %s is negative", cell)
	case number*scale > flowshop.MaxTime:
		return fault("the time %.0f is above the limit of %d", number*scale, flowshop.MaxTime)
	default:
		needed := 10.0
		for math.Abs(number*needed-math.Round(number*needed)) >= 1e-6 && needed < 1e6 {
			needed *= 10
		}
		return fault("the time %s is fractional; --scale %.0f multiplies all times to make it whole", cell, needed)
	}
}

func cellAt(cells []string, column int) string {
	if column >= 0 && column < len(cells) {
		return cells[column]
	}
	return ""
}

// counts reports whether at(0), at(1), ... count up from 0 or from 1.
func counts(length int, at func(i int) float64) bool {
	for i := range length {
		if at(i) != at(0)+float64(i) {
			return false
		}
	}
	return length > 0 && (at(0) == 0 || at(0) == 1)
}

// ignored words a note on rows that were passed over, or returns nothing.
func ignored(rows []sheet.Row) []string {
	if len(rows) == 0 {
		return nil
	}
	first, last := &rows[0], &rows[len(rows)-1]
	if first == last {
		return []string{fmt.Sprintf("ignored line %d (%.30q)", first.Line, first.Text())}
	}
	return []string{fmt.Sprintf("ignored lines %d to %d (from %.30q)", first.Line, last.Line, first.Text())}
}
