package shop

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// areMeantAsSetups tells a matrix for each machine, whole or damaged, from other numbers and from setups of another kind.
func (m matrices) areMeantAsSetups(r *reading) bool {
	jobNames, machineNames := r.names()
	jobs, machines, count := len(jobNames), len(machineNames), len(m.rows)
	if count == 0 {
		return m.dependent && m.endsFile
	}
	width := usual(m.rows, func(row *sheet.Row) int { return len(entriesOf(row, jobs)) })
	if count == 2 { // the second may be cut off
		width = len(entriesOf(m.rows[0], jobs))
	}
	isLabelled := m.labels != nil
	switch {
	case !areInOrder(m.labels, machineNames) && isLabelled, !m.keepOrderOf(jobNames), isSeries(machineNames) && !numbersRise(machineNames):
		return false
	case width == jobs && count == jobs*machines:
		return (m.named || jobs > 1) && !m.runJobByJob(jobs, machines)
	case m.dependent && isLabelled:
		return true
	case width == jobs+1, count == machines*(jobs+1): // with the setups before the first job
		return false
	case width != jobs:
		return width > 2 && count >= width && startLikeSetups(m.rows, width)
	case count == jobs && !isLabelled: // one matrix, perhaps for all machines
		return false
	case startLikeSetups(m.rows, jobs):
		return true
	}
	// One row for each machine holds setups that do not depend on the job before.
	return count > jobs && count != machines && count != jobs*jobs && (m.named || len(r.body[0].Numbers) != jobs && count > max(jobs, machines)+1)
}

func numbersRise(names []string) bool { return slices.IsSorted(mapped(names, numberIn)) }

// keepOrderOf reports whether rows that have names list the jobs as the times do.
func (m matrices) keepOrderOf(jobs []string) bool {
	for rows := range slices.Chunk(m.rows, len(jobs)) {
		areNamed := every(rows, func(row *sheet.Row) bool { return len(entriesOf(row, len(jobs))) < len(row.Numbers) })
		if areNamed && !areInOrder(mapped(rows, func(row *sheet.Row) string { return row.Cell(0) }), jobs) {
			return false
		}
	}
	return true
}

// runJobByJob reports whether the zeros show that the rows of one job stand together, and not those of one machine.
func (m matrices) runJobByJob(jobs, machines int) bool {
	if m.hasBlankDiagonal(jobs) || m.labels != nil {
		return false
	}
	isZero := func(row, column int) bool {
		entries := entriesOf(m.rows[row], jobs)
		return column < len(entries) && entries[column] == 0
	}
	return every(upTo(0, len(m.rows), 1), func(i int) bool { return isZero(i, i/machines) }) ||
		jobs == machines && every(upTo(0, jobs*jobs, 1), func(i int) bool { return isZero(i/jobs*(jobs+1), i%jobs) })
}

// hasBlankDiagonal reports whether one mark, such as 0, -1 or a dash, stands wherever a job would follow itself.
func (m matrices) hasBlankDiagonal(jobs int) bool {
	var marks []uint64
	for i, row := range m.rows {
		if entries := entriesOf(row, jobs); i%jobs < len(entries) {
			marks = append(marks, math.Float64bits(entries[i%jobs]))
		}
	}
	return distinct(marks) == 1
}

// checkShape refuses anything but a square matrix for each machine.
func (m matrices) checkShape(jobs, machines int) error {
	last := m.all[len(m.all)-1]
	for i, row := range m.rows {
		if width := len(entriesOf(row, jobs)); width < jobs && row == last && m.endsFile {
			return errorAt(row.Line, "the file ends inside its setup times, after %s of row %d for machine %d of %d",
				text.Count(width, "number"), i%jobs+1, i/jobs+1, machines)
		} else if width != jobs {
			return errorAt(row.Line, "this row of setup times has %s, but there are %s", text.Count(width, "cell"), text.Count(jobs, "job"))
		}
	}
	for k := 1; k < len(m.starts) && m.rows != nil; k++ {
		if count := m.starts[k] - m.starts[k-1]; count != jobs {
			return errorAt(m.rows[max(m.starts[k]-1, 0)].Line, "the setup times under %q have %s, but there are %s",
				m.labels[k-1], text.Count(count, "row"), text.Count(jobs, "job"))
		}
	}
	need := "a matrix of " + text.Count(jobs, "row") + " for each of " + text.Count(machines, "machine")
	switch count := len(m.rows); {
	case count > jobs*machines:
		return errorAt(m.rows[jobs*machines].Line, "the setup times go on beyond %s", need)
	case count < jobs*machines && m.endsFile:
		return errorAt(last.Line, "the file ends inside its setup times, after %d of %d rows: %s", count, jobs*machines, need)
	case count < jobs*machines:
		return errorAt(last.Line, "the setup times stop after %d of %d rows: %s", count, jobs*machines, need)
	}
	return nil
}
