// Package shop finds the processing times, and any setups and due dates, in a user's file.
//
// Each layout proposes readings, and claims the rows and columns that it used. Whatever
// no claim covers is then set aside under a role, so that nothing is dropped unnamed. A
// reading must agree with the size that the file states, and beat the other readings.
package shop

import (
	"errors"
	"fmt"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// Orientation says what a row of a matrix stands for.
type Orientation string

// The orientations.
const (
	JobRows     Orientation = "jobs"
	MachineRows Orientation = "machines"
)

// Options are those of instances.Options, which documents them.
type Options struct {
	Rows                                           Orientation
	Scale                                          float64
	Sheet, Array, Lines                            string
	TimeColumns, JobColumn, MachineColumn, SplitBy string
	DecimalMark, DueColumn, WeightColumn           string
	IgnoreSetups, IgnoreDueDates                   bool
}

// overrule reports whether the user has said where the times are.
func (o Options) overrule() bool { return o.Sheet+o.Array+o.Lines+o.TimeColumns != "" }

// Shop is a matrix of times as it stands in a file.
type Shop struct {
	Line   int
	Label  string
	Matrix [][]int
	// Rows is empty where the file does not say.
	Rows                  Orientation
	RowNames, ColumnNames []string
	// Scale has multiplied the times. Clock says that they were durations, which count in days.
	Scale float64
	Clock bool

	// Setups has a matrix for each machine. It and the DueDates are scaled as the times are.
	Setups            [][][]int
	DueDates, Weights []int
	// The faults say why the file's due dates or weights were left out.
	DueDatesFault, WeightsFault string

	Layout string
	// Parts cover the whole file, or this instance's share of it.
	Parts []Part
	// Remarks say what else was assumed.
	Remarks, Warnings []string
	// Heeded lists the flags that had a bearing on it.
	Heeded []string
}

// Part is a piece of a file, with what it was taken for.
type Part struct {
	Place, Role string
	Used        bool
	// LeftOut is set if the part was not used and belongs, or may belong, to the problem. It says what was left out.
	LeftOut string
}

// Read finds the instances in a file.
func Read(content []byte, options Options) ([]Shop, error) {
	if err := refuseByHead(content, options); err != nil {
		return nil, err
	}
	sheets, err := sheet.Read(content)
	if err != nil {
		return nil, err
	}
	readings, err := readSheets(sheets, options)
	if err != nil {
		return nil, err
	}
	borrowOrientation(readings)
	shops := make([]Shop, len(readings))
	for i, r := range readings {
		if !options.IgnoreDueDates {
			r.explainLeftOut()
		}
		shops[i] = r.Shop
	}
	return shops, nil
}

// borrowOrientation reads a file's square matrices as all its others are read.
func borrowOrientation(readings []*reading) {
	var common Orientation
	for _, r := range readings {
		if common != "" && r.Rows != "" && r.Rows != common {
			return
		} else if r.Rows != "" {
			common = r.Rows
		}
	}
	for _, r := range readings {
		if r.Rows == "" {
			r.Rows = common
		}
	}
}

// LineError is a fault at a line of the file.
type LineError struct {
	Line  int
	Cause string
}

func (e LineError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

func errorAt(line int, format string, arguments ...any) error {
	return LineError{line, fmt.Sprintf(format, arguments...)}
}

var errNoNumbers = errors.New("no processing times were found")

// final marks an error that no other reading of the file may override.
type final struct{ error }

func (f final) Unwrap() error { return f.error }

func isFinal(err error) bool { return errors.As(err, new(final)) }
