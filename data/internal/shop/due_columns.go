package shop

import (
	"errors"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// nameOf returns what the user calls the due dates or the weights.
func (o Options) nameOf(as role) string {
	if as == weights {
		return strings.TrimSpace(o.WeightColumn)
	}
	return strings.TrimSpace(o.DueColumn)
}

var offeredRoles = []role{dueDates, weights}

// roleOf returns the role that the user gives to a label, or noRole.
func (o Options) roleOf(label string) role {
	for _, as := range offeredRoles {
		if label != "" && strings.EqualFold(cleanName(label), o.nameOf(as)) {
			return as
		}
	}
	return noRole
}

// findChosenRows returns the rows and the keys that the user names, unless a column has that title.
func (f *file) findChosenRows() map[*sheet.Row]role {
	chosen, isTitle := map[*sheet.Row]role{}, map[role]bool{}
	for _, row := range f.rows {
		if f.options.DueColumn+f.options.WeightColumn == "" || isNumeric(row) || row.Comment {
			continue
		}
		for column, label := range row.Cells() {
			if as := f.options.roleOf(label); as == noRole || stem(label) == "" {
				continue
			} else if column == 0 && numbersIn(row) > 0 {
				chosen[row] = as
			} else {
				isTitle[as] = isTitle[as] || len(row.Numbers) > 1
			}
		}
	}
	for row, as := range chosen {
		if isTitle[as] {
			delete(chosen, row)
		}
	}
	return chosen
}

// accountChosenRows offers those among some rows.
func (f *file) accountChosenRows(r *reading, rows []*sheet.Row) {
	for _, row := range rows {
		if as, isChosen := f.chosenRows[row]; isChosen && !r.sharesRows {
			b := block{rows: []*sheet.Row{row}, name: cleanName(row.Cell(0))}
			o := offer{as: as, title: b.name, isChosen: true}
			o.cells, o.fault = f.cellsByJob(r, b.rows)
			r.claim(row)
			r.setAside(b.place(), as, "")
			r.offer(o)
		}
	}
}

// markChosenColumns keeps the columns that the user names from being taken for times.
func (f *file) markChosenColumns(t *table) error {
	for _, as := range offeredRoles {
		isElsewhere := slices.ContainsFunc(f.rows, func(row *sheet.Row) bool {
			return f.chosenRows[row] == as || len(row.Numbers) == 1 && !isNumeric(row) && f.options.roleOf(row.Text()) == as
		})
		if f.options.nameOf(as) == "" || isElsewhere {
			continue
		}
		index, err := t.choose(flagOf(as), f.options.nameOf(as))
		if err != nil {
			return err
		}
		if t.columns[index].isChosen {
			return final{errors.New("--due-column and --weight-column name the same column")}
		}
		t.columns[index].role, t.columns[index].isChosen = as, true
	}
	return nil
}

// offerColumn offers a column of due dates or weights. Where a job has several rows, those that have a value must agree.
func (r *reading) offerColumn(c column) {
	o := offer{as: c.role, title: c.title, isChosen: c.isChosen}
	if r.jobRows == nil {
		o.fault = errors.New("the jobs of this table are its columns, so a row must hold these; or say --rows jobs")
	}
	for _, rows := range r.jobRows {
		filled := filtered(rows, func(row *sheet.Row) bool { return row.Cell(c.index) != "" })
		first := cell{append(filled, rows[0])[0], c.index}
		differs := func(row *sheet.Row) bool {
			return row.Cell(c.index) != first.row.Cell(c.index) && row.Number(c.index) != first.row.Number(c.index)
		}
		if other := slices.IndexFunc(filled, differs); other >= 0 && o.fault == nil {
			o.fault = errorAt(filled[other].Line, "this job has another value on line %d; give each job one", first.row.Line)
		}
		o.cells = append(o.cells, first)
	}
	r.offer(o)
}

// placeJobs records where a table has each job.
func (r *reading) placeJobs(t *table, columns []int) {
	r.passed = t.passed
	if r.Rows == MachineRows {
		r.jobColumns = columns
	} else {
		r.jobRows = slices.Collect(slices.Chunk(t.rows, 1))
	}
}
