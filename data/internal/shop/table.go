package shop

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// table is a block of rows, perhaps under titles.
type table struct {
	header []string // nil if there is none
	rows   []*sheet.Row
	width  int
	// titles are the rows of the header, and above those before it.
	titles, above []*sheet.Row
	// beside is what stands to the right of an empty column, and does not fill the table's rows.
	beside []*sheet.Row
	// passed are rows among its own whose names say that they hold something else.
	passed  []*sheet.Row
	columns []column
}

func newTable(header []string, rows []*sheet.Row, width int) *table {
	t := &table{header: header, rows: rows, width: width}
	t.survey()
	return t
}

// readTable reads one section: as a row for each operation if it has that shape, and otherwise as a matrix.
func (f *file) readTable(section []*sheet.Row, header size) (readings []*reading, err error) {
	whole, err := f.findTable(section)
	if err != nil {
		return nil, err
	}
	parts, labels, err := f.splitTable(whole)
	if err != nil {
		return nil, err
	}
	for i, t := range parts {
		if f.options.Rows == MachineRows {
			t.takeLettersForJobs()
		}
		if err := f.markChosenColumns(t); err != nil {
			return nil, err
		}
		r, err := f.readOperations(t, header)
		if r == nil && err == nil {
			r, err = f.readMatrix(t, header)
		}
		if err == nil {
			err = t.checkUnits(r)
		}
		if err != nil {
			return nil, err
		}
		r.Label = labels[i]
		if f.options.SplitBy != "" {
			r.heed("split-by")
		}
		if whole.titles != nil {
			r.useRows("the columns' titles", whole.titles...)
		}
		if whole.titles != nil && numbersIn(whole.titles[0]) > 0 {
			r.Remarks = append(r.Remarks, fmt.Sprintf("took line %d for column numbers", whole.titles[0].Line))
		}
		f.doubtStoredValues(r, t)
		for _, b := range blocksOf(whole.beside, "") {
			r.setAside("the cells beside the table on "+b.place(), factsOf(r, 1).explain(b), "--time-columns says where the times are")
		}
		readings = append(readings, r)
	}
	return readings, nil
}

// usual returns the most frequent positive measure of the rows, or the larger of two as frequent.
func usual(rows []*sheet.Row, measure func(*sheet.Row) int) int {
	frequency, best := map[int]int{}, 0
	for _, row := range rows {
		if numbersIn(row) > 0 {
			value := measure(row)
			frequency[value]++
			if frequency[value] > frequency[best] || frequency[value] == frequency[best] && value > best {
				best = value
			}
		}
	}
	return best
}

func (f *file) findTable(section []*sheet.Row) (*table, error) {
	t := &table{}
	rows := t.cutSide(section)
	numbers := usual(rows, numbersIn)
	t.width = usual(rows, func(row *sheet.Row) int { return len(row.Numbers) })
	start := slices.IndexFunc(rows, func(row *sheet.Row) bool {
		isUsual := numbersIn(row) >= numbers && len(row.Numbers) == t.width
		isNearly := 2*numbersIn(row) > numbers && len(values(row)) > 0 && (len(row.Numbers) >= t.width-1 || isNumeric(row))
		return isUsual || isNearly && statementIn(row) == (statement{})
	})
	if start < 0 || numbers == 0 {
		return nil, errNoNumbers
	}
	for start > 1 && len(rows[start-2].Numbers) == t.width && isSpoiltRow(rows[start-1], rows[start:]) {
		start--
	}
	t.above = rows[:start]
	if start+1 < len(rows) && numbersColumns(rows[start], rows[start+1]) {
		t.header, t.titles = rows[start].Cells(), rows[start:start+1]
		start++
	} else if at, last := findHeader(rows[:start], t.width, f.Delimited); at >= 0 {
		t.header, t.titles, t.above = rows[at].Cells(), rows[at:last+1], rows[:at]
		start = last + 1
	}
	if first := rows[start]; len(t.header) == t.width-1 && t.header != nil {
		switch { // which column lacks its name?
		case len(values(first)) == 0:
			t.header = append(slices.Clone(t.header), "")
		case math.IsNaN(first.Numbers[0]) || first.Numbers[0] <= 1: // as R writes row names
			t.header = append([]string{""}, t.header...)
		default:
			return nil, errorAt(first.Line, "the rows have %d cells, but the header names %d columns", t.width, len(t.header))
		}
	}
	t.width = max(t.width, len(t.header))
	if err := t.collect(rows[start:]); err != nil {
		return nil, err
	}
	t.survey()
	return t, nil
}

// cutSide shortens the rows that have notes or a second table beyond an empty column, and keeps those cells in beside.
func (t *table) cutSide(section []*sheet.Row) []*sheet.Row {
	data := filtered(section, func(row *sheet.Row) bool { return numbersIn(row) > 0 })
	widths := mapped(data, func(row *sheet.Row) int { return len(row.Numbers) })
	if len(data) < 2 || slices.Min(widths) == slices.Max(widths) {
		return section
	}
	gap := usual(data, func(row *sheet.Row) int { return len(row.Numbers) })
	for _, cut := range []int{gap, slices.Min(widths)} {
		if cut == slices.Max(widths) || !every(section, func(row *sheet.Row) bool { return row.Cell(cut) == "" }) {
			continue
		}
		for _, row := range section {
			if side := row.Part(cut+1, len(row.Numbers)); len(side.Numbers) > 0 {
				t.beside = append(t.beside, side)
				*row = *row.Part(0, cut)
			}
		}
		break
	}
	return filtered(section, func(row *sheet.Row) bool { return len(row.Numbers) > 0 })
}

// collect takes the rows of the table. A total, due dates or an end mark under it are left for the ledger.
func (t *table) collect(rows []*sheet.Row) error {
	const footerRows = 3
	isTotal := sync.OnceValue(func() map[*sheet.Row]bool { return findTotals(rows) })
	for at, row := range rows {
		name := nameOf(row)
		as := roleOf(name)
		isAtEdge := at >= len(rows)-footerRows || len(t.rows) == 0
		isOther := as != noRole && isAtEdge && len(stem(name)) > 2 && !isNumbered(name)
		if as == totals {
			isOther = isTotal()[row]
		}
		switch {
		case row.Comment:
		case isOther && (len(t.rows) > 0 || at+1 < len(rows)):
			t.passed = append(t.passed, row)
		case len(row.Numbers) > t.width || len(row.Numbers) < t.width && t.header == nil:
			return errorAt(row.Line, "this row has %d cells, but the others have %d: a cell is empty, missing or extra. "+
				"If it is no part of the table, --lines says which rows are", len(row.Numbers), t.width)
		default:
			t.rows = append(t.rows, row)
		}
	}
	if len(t.rows) == 0 {
		return errNoNumbers
	}
	return nil
}

// splitTable parts a table that has a column of instance names.
func (f *file) splitTable(t *table) (parts []*table, labels []string, err error) {
	by := slices.IndexFunc(t.columns, func(c column) bool { return splitWord.MatchString(c.word) && !c.numbered })
	if f.options.SplitBy != "" {
		by, err = t.choose("split-by", f.options.SplitBy)
	}
	if err != nil || by < 0 {
		return []*table{t}, []string{""}, err
	}
	labels, groups := t.groupBy(by)
	if len(labels) == len(t.rows) && f.options.SplitBy == "" {
		return []*table{t}, []string{""}, nil
	}
	for _, rows := range groups {
		part := newTable(t.header, rows, t.width)
		part.above, part.passed = t.above, t.passed
		part.columns[by].role = role{name: "the instance's name", used: true}
		parts = append(parts, part)
	}
	return parts, labels, nil
}

// groupBy returns the values of a column as they first appear, and the rows of each.
func (t *table) groupBy(column int) (names []string, groups [][]*sheet.Row) {
	place := map[string]int{}
	for _, row := range t.rows {
		name := cleanName(row.Cell(column))
		if _, seen := place[name]; !seen {
			place[name] = len(names)
			names = append(names, name)
			groups = append(groups, nil)
		}
		groups[place[name]] = append(groups[place[name]], row)
	}
	return names, groups
}
