package instances

import (
	"errors"
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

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

const (
	roundingError = 1e-6 // that a scaled time may have, and still be whole
	largestScale  = 1e6  // that an error suggests
)

// timeAt reads a cell that must hold a processing time.
func timeAt(row *sheet.Row, column int, scale float64) (int, error) {
	if column < len(row.Numbers) {
		scaled := row.Numbers[column] * scale
		if whole := math.Round(scaled); whole >= 0 && whole <= flowshop.MaxTime && math.Abs(scaled-whole) < roundingError {
			return int(whole), nil
		}
	}
	cell := cellAt(row.Cells(), column)
	fault := func(format string, arguments ...any) (int, error) {
		return 0, errorAt(row.Line, "column %d: %s", column+1, fmt.Sprintf(format, arguments...))
	}
	switch number := sheet.Number(cell); {
	case cell == "":
		return fault("the cell is empty; write 0 for no work, or save a formula with its value")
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
		for _, other := range row.Numbers[column:] {
			for math.Abs(other*needed-math.Round(other*needed)) >= roundingError && needed < largestScale {
				needed *= 10
			}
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
