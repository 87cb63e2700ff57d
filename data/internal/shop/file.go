package shop

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// file is one sheet, with what the user says of it.
type file struct {
	*sheet.Sheet
	rows    []*sheet.Row
	options Options
	// chosenRows are those that the user names as due dates or weights.
	chosenRows map[*sheet.Row]role
}

func newFile(s *sheet.Sheet, options Options) *file {
	f := &file{Sheet: s, rows: make([]*sheet.Row, len(s.Rows)), options: options}
	for i := range s.Rows {
		f.rows[i] = &s.Rows[i]
	}
	if len(f.rows) > 2 && every(f.rows[1:], func(row *sheet.Row) bool { return row.AfterBlank }) && !s.Nested {
		for _, row := range f.rows { // blank lines everywhere set nothing apart
			row.AfterBlank = false
		}
	}
	f.chosenRows = f.findChosenRows()
	return f
}

func (f *file) read() ([]*reading, error) {
	rows, err := f.candidates()
	if err == nil && !f.options.overrule() {
		err = f.checkKeys()
	}
	if err != nil {
		return nil, err
	}
	header := f.findSize(rows)
	readings, err := f.readUnder(rows, header)
	if err == nil && len(readings) == 1 {
		err = f.checkSize(readings[0], rows, header)
	}
	if err != nil {
		readings, err = f.readAboveSetups(rows, err)
	}
	if err != nil {
		return nil, err
	}
	for _, r := range readings {
		f.takeOffers(r)
		f.finish(r)
	}
	return readings, nil
}

// readUnder tries the bodies of a stated size, and then the tables, which must agree with that size too.
func (f *file) readUnder(rows []*sheet.Row, header size) ([]*reading, error) {
	if !header.isWhole() || f.options.TimeColumns+f.options.JobColumn+f.options.MachineColumn != "" {
		return f.readTables(rows, header)
	}
	readings, sizedErr := f.readSeries(rows, header)
	if readings != nil || isFinal(sizedErr) {
		return readings, sizedErr
	}
	readings, err := f.readTables(rows, header)
	// Under a size in numbers, its own error says more than that of a table.
	if readings == nil && (!isFinal(err) && !header.inWords || errors.Is(err, errNoNumbers)) {
		return nil, sizedErr
	}
	return readings, err
}

// checkSize refuses a reading under a size if the file without that size has another that leaves less unexplained.
func (f *file) checkSize(r *reading, rows []*sheet.Row, header size) error {
	if r.size == nil || r.unexplained == nil || r.hasSetups || f.options.overrule() || f.options.Rows != "" {
		return nil
	}
	rest := rows[header.row+1:]
	rivals, err := f.readUnder(rest, f.findSize(rest))
	if err != nil || rivals[0].guessed || numbersInAll(rivals[0].unexplained) > numbersInAll(r.unexplained) {
		return nil
	}
	rival := rivals[0]
	if slices.EqualFunc(r.byJob(), rival.byJob(), slices.Equal) {
		return nil
	}
	return errorAt(header.line, "if this is the size, %s hold %s, and %s are left over; if not, %s hold %s. Choose with --lines and --rows",
		linesOf(r.body), r.sizeInWords(), linesOf(r.unexplained), linesOf(rival.body), rival.sizeInWords())
}

func (f *file) finish(r *reading) {
	if f.Guessed && (r.RowNames != nil || r.ColumnNames != nil) {
		r.Remarks = append(r.Remarks, "not UTF-8: names were read as Windows-1252")
	}
	if hidden := filtered(r.body, func(row *sheet.Row) bool { return row.Hidden }); hidden != nil && f.options.Lines == "" {
		r.warn("read %s that the sheet hides, within %s; --lines says which rows count", text.Count(len(hidden), "row"), linesOf(hidden))
	}
	if f.options.Lines != "" {
		r.heed("lines")
	}
	if f.options.Array != "" {
		r.heed("array")
	}
}

// candidates returns the rows in which the times are looked for.
func (f *file) candidates() (rows []*sheet.Row, err error) {
	rows = filtered(f.rows, func(row *sheet.Row) bool { return f.chosenRows[row] == noRole })
	if f.options.Array != "" {
		rows, err = f.inArray(rows)
	}
	if f.options.Lines != "" && err == nil {
		return inLines(rows, f.options.Lines)
	}
	if f.options.Array != "" {
		return rows, err
	}
	var open []*sheet.Row
	for at := 0; at < len(rows); at++ {
		if end := endOfOtherBlock(rows, at); end > at {
			at = end - 1
		} else {
			open = append(open, rows[at])
		}
	}
	return open, nil
}

// endOfOtherBlock passes over a heading such as "Setup times", and the rows of one width under it.
func endOfOtherBlock(rows []*sheet.Row, at int) int {
	const mostWords = 4
	if heading := rows[at]; len(heading.Numbers) > mostWords || numbersIn(heading) > 0 || !otherBlock.MatchString(stem(heading.Text())) {
		return at
	}
	first := at + 1
	if first < len(rows) && numbersIn(rows[first]) == 0 && !isTimesHeading(rows[first]) { // its own titles
		first++
	}
	end := first
	belongs := func(row *sheet.Row) bool {
		return numbersIn(row) > 0 && len(row.Numbers) == len(rows[first].Numbers) && statementIn(row) == (statement{})
	}
	for end < len(rows) && belongs(rows[end]) && (end == first || !rows[end].AfterBlank) {
		end++
	}
	return end
}

// inArray keeps the rows under a name, or with it.
func (f *file) inArray(rows []*sheet.Row) (kept []*sheet.Row, err error) {
	var names []string
	inside := false
	for _, row := range rows {
		name := cleanName(labelOf(row))
		isTitles := f.Delimited && len(row.Numbers) > 1 && numbersIn(row) == 0
		if name != "" && !isTitles && (numbersIn(row) == 0 || f.Nested && row.AfterBlank || !inside) {
			inside = strings.EqualFold(name, f.options.Array)
			names = append(names, name)
		}
		if inside {
			kept = append(kept, row)
		}
	}
	if kept == nil {
		return nil, final{fmt.Errorf("--array: there is no %q; the file has %s", f.options.Array, text.Quoted(slices.Compact(names)))}
	}
	return kept, nil
}

// inLines keeps the rows of some ranges, and the titles above them.
func inLines(rows []*sheet.Row, list string) ([]*sheet.Row, error) {
	var ranges [][2]int
	for item := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(strings.TrimSpace(item), "..")
		if !isRange {
			to = from
		}
		first, errFirst := strconv.Atoi(from)
		last, errLast := strconv.Atoi(to)
		if errFirst != nil || errLast != nil || first < 1 || last < first {
			return nil, final{fmt.Errorf("--lines: %q is not a line or a rising range of lines, such as 3..22", item)}
		}
		ranges = append(ranges, [2]int{first, last})
	}
	isChosen := func(row *sheet.Row) bool {
		return slices.ContainsFunc(ranges, func(r [2]int) bool { return r[0] <= row.Line && row.Line <= r[1] })
	}
	first := slices.IndexFunc(rows, func(row *sheet.Row) bool { return isChosen(row) && numbersIn(row) > 0 })
	if first < 0 {
		return nil, final{fmt.Errorf("--lines: there are no numbers on the lines %s", list)}
	}
	titles := first - 1
	for titles >= 0 && numbersIn(rows[titles]) > 0 && !isNumberedHeader(rows[titles]) {
		titles--
	}
	kept := filtered(rows, isChosen)
	if titles >= 0 && !isChosen(rows[titles]) {
		kept = slices.Insert(kept, 0, rows[titles])
	}
	return kept, nil
}
