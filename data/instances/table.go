package instances

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// table is a block of rows with no size above it, as spreadsheets have.
type table struct {
	header []string // nil if there is none
	rows   []*sheet.Row
	width  int
	notes  []string
}

func parseTable(s *sheet.Sheet, options Options) (reading, error) {
	t, err := findTable(s)
	if err != nil {
		return reading{}, err
	}
	r := reading{line: t.rows[0].Line, layout: "a table"}
	columns, names, err := t.classifyColumns()
	if err != nil {
		return r, err
	}
	if err := flowshop.CheckSize(len(t.rows), len(columns)); err != nil &&
		flowshop.CheckSize(len(columns), len(t.rows)) != nil {
		return r, lineError{r.line, "the table's " + err.Error()}
	}
	for i, row := range t.rows {
		if names >= 0 {
			r.rowNames = append(r.rowNames, cmp.Or(cleanName(cellAt(row.Cells(), names)), strconv.Itoa(i+1)))
		}
		times := make([]int, len(columns))
		for k, column := range columns {
			times[k], err = timeAt(row, column, options.Scale)
			if err != nil {
				return r, err
			}
		}
		r.matrix = append(r.matrix, times)
	}
	for k := 0; k < len(columns) && t.header != nil; k++ {
		r.columnNames = append(r.columnNames, cmp.Or(cleanName(cellAt(t.header, columns[k])), strconv.Itoa(k+1)))
	}
	r.notes = slices.Concat(t.notes, r.tableDoubts())
	r.rows = cmp.Or(options.Rows, orientationOf(r.rowNames, r.columnNames),
		orientationOf([]string{cellAt(t.header, names)}, nil))
	// By convention a spreadsheet has a job in each row. A bare block of numbers follows none.
	if r.rows == "" && (t.header != nil || s.Delimited && len(t.rows) != len(columns) || len(t.rows)*len(columns) == 1) {
		r.rows = JobRows
	}
	return r, nil
}

func numbersIn(row *sheet.Row) (count int) {
	for _, number := range row.Numbers {
		if !math.IsNaN(number) && !row.Comment {
			count++
		}
	}
	return count
}

// usual returns the most frequent positive measure of the rows, or the larger of two as frequent.
func usual(rows []sheet.Row, measure func(*sheet.Row) int) int {
	frequency, best := map[int]int{}, 0
	for i := range rows {
		if numbersIn(&rows[i]) > 0 {
			value := measure(&rows[i])
			frequency[value]++
			if frequency[value] > frequency[best] || frequency[value] == frequency[best] && value > best {
				best = value
			}
		}
	}
	return best
}

func findTable(s *sheet.Sheet) (*table, error) {
	rows := s.Rows
	numbers := usual(rows, numbersIn)
	if numbers == 0 {
		return nil, errNoNumbers
	}
	t := &table{width: usual(rows, func(row *sheet.Row) int { return len(row.Numbers) })}
	start := slices.IndexFunc(rows, func(row sheet.Row) bool {
		return 2*numbersIn(&row) > numbers && len(values(&row)) > 0 && (len(row.Numbers) >= t.width-1 || isNumeric(&row)) ||
			numbersIn(&row) >= numbers && len(row.Numbers) == t.width
	})
	if start < 0 {
		return nil, errNoNumbers
	}
	titles := start
	if start+1 < len(rows) && numbersColumns(&rows[start], &rows[start+1]) {
		t.header = rows[start].Cells()
		t.notes = []string{fmt.Sprintf("took line %d for column numbers", rows[start].Line)}
		start++
	} else if at, last := findHeader(rows[:start], t.width, s.Delimited); at >= 0 {
		t.header = rows[at].Cells()
		t.notes = ignored(rows[at+1 : last+1])
		titles = at
		start = last + 1
	}
	t.notes = append(ignored(rows[:titles]), t.notes...)
	if first := &rows[start]; len(t.header) == t.width-1 {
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
	return t, t.collect(rows[start:])
}

// findHeader returns the row of column names, or -1, and the last row of the
// heading that it belongs to. A heading may also have a row of units or groups.
func findHeader(above []sheet.Row, width int, delimited bool) (names, last int) {
	names, last, most := -1, -1, 0
	for at, row := range slices.Backward(above) {
		cells := row.Cells()
		fits := len(cells) == width || len(cells) == width-1 && width > 2 || delimited && len(cells) > width && width > 1
		// Where spaces separate cells, a title could have as many words.
		if !fits || row.Comment || numbersIn(&row) > 0 && (delimited || len(cells) != width) ||
			!delimited && orientationOf(nil, cells) == "" && orientationOf(cells[:1], nil) == "" {
			if names >= 0 {
				break
			}
			continue
		}
		if distinct := len(slices.Compact(slices.Sorted(slices.Values(cells)))); distinct > most &&
			(names < 0 || len(cells) == width) {
			names, most = at, distinct
		}
		last = max(last, at)
	}
	return names, last
}

// numbersColumns recognises a header such as "0,1,2,3" or "job,1,2,3".
func numbersColumns(row, next *sheet.Row) bool {
	counting := func(row *sheet.Row) bool {
		numbers := values(row)
		return counts(len(numbers), func(i int) float64 { return numbers[i] })
	}
	if !isNumeric(row) {
		return isNumberedHeader(row) || counting(row) && row.Cells()[0] == "" && numbersIn(next) > numbersIn(row)
	}
	return counting(row) && !counting(next) && len(row.Numbers) >= 3+int(row.Numbers[0])
}

// collect takes the rows of the table. What follows it must be set apart by a
// blank line or a label, and not look like more of it.
func (t *table) collect(rows []sheet.Row) error {
	const footerRows, shortWord = 3, 3
	for at := range rows {
		row := &rows[at]
		label := stem(cellAt(row.Cells(), 0))
		isLast := at+1 == len(rows)
		isFooter := totalWord.MatchString(label) || (extraWord.MatchString(label) && len(label) > 2 ||
			otherBlock.MatchString(label) && row.AfterBlank && !rows[min(1, at)].AfterBlank) && at >= len(rows)-footerRows
		setApart := row.AfterBlank && !isNumeric(row) && (2*len(row.Numbers) <= t.width || numbersIn(row) == 0)
		// A short word alone on the last line is more likely a job's name, cut off.
		isRemark := numbersIn(row) == 0 && len(row.Numbers) < t.width && (len(row.Numbers) > 1 || len(label) > shortWord || !isLast)
		switch {
		case row.Comment:
		case len(t.rows) > 0 && isFooter:
			t.notes = append(t.notes, ignored(rows[at:at+1])...)
		case len(t.rows) > 0 && (setApart || isRemark):
			if !isLast && len(rows[at+1].Numbers) == t.width && numbersIn(&rows[at+1]) > 0 &&
				!extraWord.MatchString(stem(row.Text())) {
				return errorAt(row.Line, "%.40q interrupts the table; keep one table a file or sheet", row.Text())
			}
			t.notes = append(t.notes, ignored(rows[at:])...)
			return nil
		case len(row.Numbers) > t.width || len(row.Numbers) < t.width && t.header == nil:
			return errorAt(row.Line, "this row has %d cells, but the others have %d: a cell is empty, missing or extra",
				len(row.Numbers), t.width)
		default:
			t.rows = append(t.rows, row)
		}
	}
	if len(t.rows) == 0 {
		return errNoNumbers
	}
	return nil
}
