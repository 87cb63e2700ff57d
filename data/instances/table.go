package instances

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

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
	if err := flowshop.CheckSize(len(t.rows), len(columns)); err != nil && flowshop.CheckSize(len(columns), len(t.rows)) != nil {
		return r, lineError{r.line, "the table's " + err.Error()}
	}
	for i, row := range t.rows {
		if names >= 0 {
			r.rowNames = append(r.rowNames, cmp.Or(cleanName(cellAt(row.Cells(), names)), strconv.Itoa(i+1)))
		}
		times := make([]int, len(columns))
		for k, column := range columns {
			if times[k], err = timeAt(row, column, options.Scale); err != nil {
				return r, err
			}
		}
		r.matrix = append(r.matrix, times)
	}
	for k := 0; k < len(columns) && t.header != nil; k++ {
		r.columnNames = append(r.columnNames, cmp.Or(cleanName(t.header[columns[k]]), strconv.Itoa(k+1)))
	}
	r.notes = t.notes
	r.rows = cmp.Or(options.Rows, orientationOf(r.rowNames, r.columnNames), orientationOf([]string{cellAt(t.header, names)}, nil))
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
			if frequency[value]++; frequency[value] > frequency[best] || frequency[value] == frequency[best] && value > best {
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
		t.header, t.notes = rows[start].Cells(), []string{fmt.Sprintf("took line %d for column numbers", rows[start].Line)}
		start++
	} else if at := findHeader(rows[:start], t.width, s.Delimited); at >= 0 {
		t.header, titles, start = rows[at].Cells(), at, at+1
	}
	t.notes = append(ignored(rows[:titles]), t.notes...)
	if len(t.header) == t.width-1 { // as R writes row names
		t.header = append([]string{""}, t.header...)
	}
	t.width = max(t.width, len(t.header))
	return t, t.collect(rows[start:])
}

func findHeader(above []sheet.Row, width int, delimited bool) int {
	for at, row := range slices.Backward(above) {
		if row.Comment || numbersIn(&row) > 0 && (delimited || len(row.Numbers) != width) {
			continue
		}
		fits := len(row.Numbers) == width || len(row.Numbers) == width-1 && width > 2 || delimited && len(row.Numbers) > width && width > 1
		// Where spaces separate cells, a title could have as many words.
		if fits && (delimited || orientationOf(nil, row.Cells()) != "" || orientationOf(row.Cells()[:1], nil) != "") {
			return at
		}
	}
	return -1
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
	for at := range rows {
		row := &rows[at]
		label := stem(cellAt(row.Cells(), 0))
		switch narrow := 2*len(row.Numbers) <= t.width || numbersIn(row) == 0; {
		case row.Comment:
		case totalWord.MatchString(label) || extraWord.MatchString(label) && len(label) > 2 && len(t.rows) > 0 && at >= len(rows)-3:
			t.notes = append(t.notes, ignored(rows[at:at+1])...)
		case len(t.rows) > 0 && narrow && !isNumeric(row) && (row.AfterBlank || numbersIn(row) == 0 && len(row.Numbers) < t.width && (len(row.Numbers) > 1 || len(label) > 3 || at+1 < len(rows))):
			if at+1 < len(rows) && len(rows[at+1].Numbers) == t.width && numbersIn(&rows[at+1]) > 0 && !extraWord.MatchString(stem(row.Text())) {
				return errorAt(row.Line, "%.40q interrupts the table; keep one table a file or sheet", row.Text())
			}
			t.notes = append(t.notes, ignored(rows[at:])...)
			return nil
		case len(row.Numbers) > t.width || len(row.Numbers) < t.width && t.header == nil:
			return errorAt(row.Line, "this row has %d cells, but the others have %d: a cell is empty, missing or extra", len(row.Numbers), t.width)
		default:
			t.rows = append(t.rows, row)
		}
	}
	if len(t.rows) == 0 {
		return errNoNumbers
	}
	return nil
}

// classifyColumns returns the columns that hold times, and the one that holds names or -1.
func (t *table) classifyColumns() (times []int, names int, err error) {
	names = -1
	family := t.family()
	var dropped []string
	for column := range t.width {
		title := cellAt(t.header, column)
		word, numeric, filled := stem(title), 0, 0
		for _, row := range t.rows {
			if column < len(row.Numbers) && !math.IsNaN(row.Numbers[column]) {
				numeric, filled = numeric+1, filled+1
			} else if filled == 0 && cellAt(row.Cells(), column) != "" {
				filled++
			}
		}
		leading := len(times) == 0
		counting := leading && numeric == len(t.rows) && t.width > 1 && counts(len(t.rows), func(i int) float64 { return t.rows[i].Numbers[column] })
		numbered := strings.ContainsAny(title, "0123456789") && word != "unnamed"
		switch {
		case filled == 0 && title == "":
		case family != "" && word == family && numbered:
			times = append(times, column)
		case t.header != nil && !numbered && machineWord.MatchString(word) && names >= 0 && t.width <= 4 && numeric > 0:
			return nil, 0, errorAt(t.rows[0].Line, "this table has a row for each operation; pivot it to one job a row and one machine a column")
		case leading && names < 0 && (2*numeric < len(t.rows) && !numbered || counting && len(t.rows) > 3 && !numbered ||
			t.header != nil && !numbered && t.width > 1 && (idWord.MatchString(word) && (word != "" || counting) || jobWord.MatchString(word) || machineWord.MatchString(word))):
			if names = column; t.header == nil && counting {
				t.notes = append(t.notes, fmt.Sprintf("took column %d, which counts up, for row numbers", column+1))
			}
		case numeric == 0 && (filled > 0 || extraWord.MatchString(word)) || t.header != nil && (family != "" || extraWord.MatchString(word) && (len(word) > 1 || t.width > 2 && !t.lettered()) || totalWord.MatchString(word) || idWord.MatchString(word) && word != ""):
			if leading && numeric == 0 && (names < 0 || strings.Contains(word, "name") || t.header == nil) {
				names = column
			} else {
				dropped = append(dropped, strconv.Quote(cmp.Or(title, strconv.Itoa(column+1))))
			}
		default:
			times = append(times, column)
		}
	}
	if len(dropped) > 0 {
		t.notes = append(t.notes, "ignored the columns "+strings.Join(dropped, ", "))
	}
	if len(times) == 0 {
		return nil, 0, errNoNumbers
	}
	return times, names, nil
}

// family returns the stem of numbered columns such as M1, M2, M3. Where there
// are such, no other column holds times.
func (t *table) family() string {
	members := map[string]int{}
	for _, title := range t.header {
		word := stem(title)
		if strings.ContainsAny(title, "0123456789") && (machineWord.MatchString(word) || timeWord.MatchString(word) || jobWord.MatchString(word)) {
			members[word]++
		}
	}
	for word, count := range members {
		if len(members) == 1 && count >= 2 {
			return word
		}
	}
	return ""
}

// lettered reports whether columns are named A, B, C, so that D is no due date.
func (t *table) lettered() bool {
	return slices.ContainsFunc(t.header, func(title string) bool { return stem(title) == "c" })
}
