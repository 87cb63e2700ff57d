package shop

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// offerBlock offers a block whose name, or whose place in a published layout, says that it holds due dates or weights.
func (f *file) offerBlock(r *reading, b block, as role) {
	o := offer{as: roleOf(b.name), title: b.name}
	if chosen := f.options.roleOf(b.name); chosen != noRole {
		o.as, o.isChosen = chosen, true
	}
	isInTable := slices.Contains(r.passed, b.rows[0])
	if isInTable && b.numbers == nil {
		o.as = roleOf(b.rows[0].Cell(0))
	}
	switch {
	case r.sharesRows, b.numbers == nil && !isInTable, isInTable && r.Rows != MachineRows:
		return
	case o.as == dueDates, o.as == weights:
	case as != perhapsDueDates:
		return
	case r.isDueLineOfBlocks(b):
		o.as = dueDates
	case b.beforeTimes && b.name == "" && r.filler == nil:
		o.as, o.isGuess = dueDates, len(r.size) == 1 // the published layout has n and m on a line each
	default:
		o.as, o.isGuess = dueDates, true
		o.fault = errors.New("nothing says what these numbers are; if they are due dates, write \"due dates\" on a line above them")
	}
	if o.fault == nil {
		o.cells, o.fault = f.cellsByJob(r, b.rows)
	}
	r.offer(o)
}

// isDueLineOfBlocks recognises ParadisEO's layout: a job's number, its due date and its times, on a line each.
func (r *reading) isDueLineOfBlocks(b block) bool {
	return len(r.filler) == 2 && r.Rows == JobRows && b.rows[0] == r.filler[1][0] && every(r.filler[0], isNumeric) &&
		counts(mapped(r.filler[0], func(row *sheet.Row) float64 { return row.Numbers[0] }))
}

// cellsByJob finds a cell for each job: under the jobs' columns, after their names or numbers, or one after another.
func (f *file) cellsByJob(r *reading, rows []*sheet.Row) (cells []cell, err error) {
	isUnderJobs := slices.Contains(r.passed, rows[0]) || len(rows) == 1 && len(rows[0].Numbers) == len(r.body[0].Numbers) && !isNumeric(r.body[0])
	if r.jobColumns != nil && isUnderJobs {
		return mapped(r.jobColumns, func(column int) cell { return cell{rows[0], column} }), nil
	}
	if r.jobColumns != nil && f.options.TimeColumns != "" {
		return nil, errors.New("--time-columns chooses among the jobs, so these must be a row of the table")
	}
	jobs, _ := r.names()
	lines := filtered(mapped(rows, numberCells), func(line []cell) bool { return line != nil })
	if len(lines) == len(jobs) && len(jobs) > 1 && every(lines, func(line []cell) bool { return line[len(line)-1].column == 1 }) {
		labels := mapped(lines, func(line []cell) string { return line[0].row.Cell(0) })
		if distinct(labels) > 1 && !areInOrder(labels, jobs) {
			return nil, errors.New("its rows do not name the jobs in the order of the times; sort them alike")
		}
		return mapped(lines, func(line []cell) cell { return line[len(line)-1] }), nil
	}
	cells = slices.Concat(lines...)
	if len(cells) != len(jobs) {
		return nil, fmt.Errorf("it has %s for %s; give one for each job", text.Count(len(cells), "number"), text.Count(len(jobs), "job"))
	}
	return cells, nil
}

// numberCells returns the cells of a row's numbers, and none for a heading.
func numberCells(row *sheet.Row) (cells []cell) {
	_, numbers := split(row)
	if !slices.Equal(numbers, values(row)) { // they share cells with their key or with each other
		row = &sheet.Row{Line: row.Line, Numbers: numbers}
	}
	for k := range numbers {
		cells = append(cells, cell{row, len(row.Numbers) - len(numbers) + k})
	}
	return cells
}

// reldueColumns are the roles in a row "-1 due -1 weight", where the -1 stand for no value.
var reldueColumns = []role{releaseDates, dueDates, unexplained, weights}

func isReldue(b block, jobs int) bool {
	return stem(b.name) == "reldue" && len(b.numbers) == jobs && len(b.numbers[0]) == len(reldueColumns)
}

// accountReldue gives each column of such a block its own part.
func (r *reading) accountReldue(b block) {
	columns := Transposed(filtered(mapped(b.rows, numberCells), func(line []cell) bool { return line != nil }))
	for k, numbers := range Transposed(b.numbers) {
		as := reldueColumns[k]
		isOffered := as == dueDates || as == weights
		if !isOffered && slices.Max(numbers) <= 0 {
			as = role{name: "marks for no value", used: true}
		}
		r.setAside(fmt.Sprintf("column %d of %s", k+1, b.place()), as, "the results are those of a flowshop without them")
		if isOffered {
			r.offer(offer{as: as, cells: columns[k]})
		}
	}
}

// startsWithDueDates recognises a row of due dates above a square matrix, from which only its large numbers set it apart.
func startsWithDueDates(rows []*sheet.Row, header size) bool {
	n := header.jobs
	rest := rows[header.next:]
	if n != header.machines || n == 1 || header.inWords || len(rest) <= n || rest[n].AfterBlank ||
		!every(rest[:n+1], func(row *sheet.Row) bool { return isNumeric(row) && len(row.Numbers) == n }) {
		return false
	}
	longest := slices.Max(mapped(rest[1:n+1], func(row *sheet.Row) float64 { return slices.Max(row.Numbers) }))
	return 2*len(filtered(rest[0].Numbers, func(due float64) bool { return due > longest })) > n
}
