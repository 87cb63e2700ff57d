package shop

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// claimSetups gives a reading the setups among some rows. Those of another kind stay for the ledger to set aside.
func (f *file) claimSetups(r *reading, rows []*sheet.Row) error {
	m := r.findMatrices(rows)
	// Chosen columns may be other machines than those of the matrices.
	if f.options.TimeColumns != "" || r.sharesRows || !m.areMeantAsSetups(r) {
		return nil
	}
	r.hasSetups = true
	if f.options.IgnoreSetups {
		r.heed("ignore-setups")
		return nil
	}
	if err := f.readSetups(r, m); err != nil {
		return final{fmt.Errorf("%w; --ignore-setups reads the file without its setups", err)}
	}
	r.useRows("the setup times", m.all...)
	r.Remarks = append(r.Remarks, fmt.Sprintf("took %s for setup times", linesOf(m.all)))
	if !m.named && !m.hasBlankDiagonal(len(r.Setups[0])) {
		r.warn("took %s for setup times, though no heading says so and their diagonals are not 0; "+
			"a line \"setup times\" above them confirms that, and --ignore-setups leaves them out", linesOf(m.all))
	}
	return nil
}

// readAboveSetups is for a file in which matrices of setups have outdone the table of times.
func (f *file) readAboveSetups(rows []*sheet.Row, failure error) ([]*reading, error) {
	heading := slices.IndexFunc(f.rows, isSetupsHeading)
	if heading <= 0 || isFinal(failure) {
		return nil, failure
	}
	above := filtered(rows, func(row *sheet.Row) bool { return row.Line < f.rows[heading].Line })
	if len(filtered(above, func(row *sheet.Row) bool { return numbersIn(row) > 1 })) < 2 { // no more than a size
		return nil, failure
	}
	readings, err := f.readUnder(above, f.findSize(above))
	if isFinal(err) || err == nil && readings[0].hasSetups {
		return readings, err
	}
	return nil, failure
}

// tooManySetups is the error of setups beyond the limit.
type tooManySetups struct{ error }

func (t tooManySetups) Unwrap() error { return t.error }

// refuseByHead finds setups beyond the limit from the start of a large file, which takes seconds to read whole.
func refuseByHead(content []byte, options Options) error {
	const headBytes, bytesForASetup = 1 << 20, 2
	if len(content) < bytesForASetup*flowshop.MaxSetups || options.IgnoreSetups {
		return nil
	}
	_, err := Read(content[:bytes.LastIndexByte(content[:headBytes], '\n')+1], options)
	if errors.As(err, new(tooManySetups)) {
		return err
	}
	return nil
}

func (f *file) readSetups(r *reading, m matrices) error {
	jobNames, machineNames := r.names()
	jobs, machines := len(jobNames), len(machineNames)
	if err := flowshop.CheckSetupSize(jobs, machines); err != nil {
		return tooManySetups{LineError{m.all[0].Line, err.Error()}}
	}
	if err := m.checkShape(jobs, machines); err != nil {
		return err
	}
	g := grid{len(m.rows), jobs, func(i, k int) cell { return cell{m.rows[i], len(m.rows[i].Numbers) - jobs + k} }}
	skipsDiagonal := m.hasBlankDiagonal(jobs)
	numbers, err := f.readBeside(r, g, func(at int, c cell, text string) (float64, error) {
		switch number, isDiagonal := c.row.Number(c.column), at/jobs%jobs == at%jobs; {
		case isDiagonal && (skipsDiagonal || number >= 0): // no job follows itself
			return 0, nil
		case number < 0:
			return 0, c.fault("the setup time %s is negative", c.row.Cell(c.column))
		}
		return r.durationIn(c, text, "setup time")
	})
	if err != nil {
		return err
	}
	if f.options.Scale == 0 {
		r.refineScale(numbers)
	}
	whole, err := scaled(g, numbers, r.Scale, flowshop.MaxTime, "setup time")
	if err != nil {
		return err
	}
	r.Setups = slices.Collect(slices.Chunk(slices.Collect(slices.Chunk(whole, jobs)), jobs))
	return nil
}

// refineScale multiplies the scale and the times by the least factor that makes the setups whole too, if one does.
func (r *reading) refineScale(setups []float64) {
	factors := []float64{1, 10, 100, 1e3, 1e4, 1e5, 1e6}
	if r.Clock {
		factors = []float64{1, secondsInADay / minutesInADay}
	}
	longest := float64(slices.Max(mapped(r.Matrix, slices.Max)))
	at := slices.IndexFunc(factors, func(factor float64) bool {
		return longest*factor <= flowshop.MaxTime && every(setups, func(setup float64) bool { return isWhole(setup * r.Scale * factor) })
	})
	if at < 0 {
		return
	}
	r.Scale = math.Round(r.Scale * factors[at])
	for _, row := range r.Matrix {
		for k := range row {
			row[k] *= int(factors[at])
		}
	}
}
