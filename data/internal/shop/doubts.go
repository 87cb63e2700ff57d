package shop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// doubtTable warns of what in a table was read as times but may be something else.
// Each could also be what it seems, so none is an error.
func (f *file) doubtTable(r *reading, t *table, columns []int, names int) {
	machines := r.ColumnNames
	if r.Rows == MachineRows {
		machines = r.RowNames
	}
	strangers := filtered(machines, func(name string) bool { return !soundsLikeMachine(name) })
	r.guessed = !r.stated && (machines == nil || 2*len(strangers) > len(machines))
	if r.stated {
		return
	}
	flag, isSettled := "--time-columns", f.options.TimeColumns != ""
	if r.Rows == MachineRows {
		flag, isSettled = "--lines", f.options.Lines != ""
	}
	if strangers != nil && !isSettled {
		r.warn("took %s for machines, though nothing in the file says so; %s confirms or corrects that", text.Quoted(strangers), flag)
	} else if len(r.byJob()[0]) == 1 && !isSettled && !mostly(machines, machineWord) {
		r.warn("this makes a shop of one machine; if a row is an operation, name its --job-column and --machine-column")
	}
	if routesDiffer(asFloats(r.Matrix)) && r.cells() > 6 {
		r.warn("each row holds the numbers up to %d once, as the routes of a job shop do; they were read as times", len(columns))
	}
	if f.options.TimeColumns == "" {
		f.doubtColumns(r, t, columns)
	}
	if f.options.Lines == "" {
		f.doubtRows(r, t, names)
	}
}

func (f *file) doubtColumns(r *reading, t *table, columns []int) {
	doubt := func(k int, cause string) {
		r.warn("%s was read as times, but %s; --time-columns says which columns hold times", t.columns[columns[k]], cause)
	}
	if mostly(r.ColumnNames, machineWord) && !slices.IsSortedFunc(r.ColumnNames, func(a, b string) int { return numberIn(a) - numberIn(b) }) {
		r.warn("the machines' columns are not in the order of their numbers; " +
			"jobs are taken to visit them from left to right, or as --time-columns lists them")
	}
	times := Transposed(r.Matrix)
	if endsWithSums(times) {
		doubt(len(columns)-1, "it is the sum of the others")
	}
	if k := outlier(times); k >= 0 && t.family() == nil {
		doubt(k, "it is far above all the others")
	}
	for k, index := range columns {
		c := t.columns[index]
		switch {
		case slices.Contains(f.HiddenColumns, index):
			doubt(k, "the sheet hides it")
		case c.title == "" && t.header != nil:
			doubt(k, "it has no title")
		case (k == 0 && r.RowNames == nil || c.counting) && onlyRises(times[k]) && !c.numbered:
			doubt(k, "it only rises, as row numbers do")
		}
	}
}

func (f *file) doubtRows(r *reading, t *table, names int) {
	doubt := func(row *sheet.Row, cause string) {
		r.warn("line %d (%.24q) was read as times, but %s; --lines says which rows hold times", row.Line, row.Text(), cause)
	}
	if endsWithSums(r.Matrix) {
		doubt(t.rows[len(t.rows)-1], "it is the sum of the others")
	}
	if i := outlier(r.Matrix); i >= 0 {
		doubt(t.rows[i], "it is far above all the others")
	}
	if at := slices.IndexFunc(t.rows[1:], func(row *sheet.Row) bool { return row.AfterBlank }); at >= 0 && !isSeries(r.RowNames) {
		doubt(t.rows[at+1], "a blank line parts it from those before")
	}
	for _, row := range t.passed {
		if as := roleOf(labelOf(row)); as.matters && !as.warns && r.Rows == JobRows {
			r.warn("line %d was taken for %s and not for a job; if it is one, give it another name", row.Line, as.name)
		}
	}
	if names < 0 { // names may also follow the times
		names = slices.IndexFunc(t.columns, func(c column) bool { return c.title == "" && c.numeric == 0 && !c.empty })
	}
	if names < 0 {
		return
	}
	if i, cause := oddName(t.texts(names), t.rows); i >= 0 {
		doubt(t.rows[i], cause)
	}
}

// doubtStoredValues warns of what a spreadsheet may not have recalculated.
func (f *file) doubtStoredValues(r *reading, t *table) {
	for _, row := range t.rows {
		if f.options.Lines == "" && !isNumbered(nameOf(row)) && isCalledTotal(row) {
			r.warn("line %d (%.24q) was read as times, since it does not add up the others; --lines says which rows hold times", row.Line, row.Text())
		}
	}
	for _, column := range f.ZeroFormulas {
		if column < t.width {
			r.warn("the formulas of column %d (%.24q) all store 0, as they do if they were never calculated; %s", column+1, sheet.At(t.header, column), sheet.Recalculate)
		}
	}
}

// doubtEdges warns of rows outside a table that are shaped like its own, since something may have cut it in two.
func (r *reading) doubtEdges(rows []*sheet.Row) {
	first, last := r.body[0], r.body[len(r.body)-1]
	isAlike := func(row *sheet.Row) bool {
		return !r.claimed[row] && len(row.Numbers) == len(last.Numbers) && numbersIn(row) >= numbersIn(last) && !namesOtherData(row)
	}
	alike := filtered(rows, isAlike)
	if alike == nil {
		return
	}
	before := filtered(rows, func(row *sheet.Row) bool { return alike[0].Line <= row.Line && row.Line < first.Line })
	after := filtered(rows, func(row *sheet.Row) bool { return last.Line < row.Line && row.Line <= alike[len(alike)-1].Line })
	for _, outside := range [][]*sheet.Row{before, after} {
		if outside != nil {
			r.warn("the table was taken to be %s, but there are rows like its own on %s; --lines says which rows hold times",
				linesOf(r.body), linesOf(outside))
		}
	}
}

// oddName finds the first name that does not go with the others.
func oddName(names []string, rows []*sheet.Row) (int, string) {
	kinds, lines := map[string]int{}, map[string]int{}
	kind := func(name string) string {
		return fmt.Sprint(isNumbered(name), stem(name), strings.HasPrefix(name, "#"))
	}
	for _, name := range names {
		kinds[kind(name)]++
	}
	commonest := slices.MaxFunc(names, func(a, b string) int { return kinds[kind(a)] - kinds[kind(b)] })
	isFamily := isNumbered(commonest) && 2*kinds[kind(commonest)] > len(names)
	isNumber := func(name string) bool { return sheet.Number(name) >= 0 }
	if at := slices.IndexFunc(names, func(name string) bool { return name != "" && isNumber(name) != isNumber(names[0]) }); at > 0 && names[0] != "" {
		return at, fmt.Sprintf("its name is unlike that of line %d", rows[at-1].Line)
	}
	stray := strayNumber(names)
	for i, name := range names {
		switch {
		case name == "" && commonest != "":
			return i, "it has no name"
		case lines[name] > 0 && name != "":
			return i, fmt.Sprintf("line %d has the same name", lines[name])
		case strings.HasPrefix(name, "#") && !strings.HasPrefix(commonest, "#"):
			return i, "it starts like a comment"
		case isFamily && kind(name) != kind(commonest), i == stray:
			return i, "its name is unlike the others"
		case len(stem(name)) > 2 && roleOf(name).matters && !isFamily:
			return i, "its name suggests " + roleOf(name).name
		}
		lines[name] = rows[i].Line
	}
	return -1, ""
}

// strayNumber finds the one name that interrupts numbers which count up, or returns -1.
func strayNumber(names []string) int {
	const fewest = 3
	numbers := mapped(names, sheet.Number)
	first := 0
	for first+1 < len(numbers) && numbers[first+1] == numbers[first]+1 {
		first++
	}
	for _, at := range []int{first + 1, first} {
		if first+1 == len(numbers) || len(numbers) <= fewest {
			break
		}
		rest := slices.Delete(slices.Clone(numbers), at, at+1)
		if counts(mapped(rest, func(number float64) float64 { return number - rest[0] })) {
			return at
		}
	}
	return -1
}

func endsWithSums(rows [][]int) bool {
	last := rows[len(rows)-1]
	for k, rest := range last {
		for _, row := range rows[:len(rows)-1] {
			rest -= row[k]
		}
		if rest != 0 {
			return false
		}
	}
	return len(rows) > 2 && len(last) > 1 && slices.Max(last) > 0
}

// outlier returns the row whose least number is far above all those of the others, or -1.
func outlier(rows [][]int) int {
	const far = 2
	largest := mapped(rows, slices.Max)
	top := slices.Index(largest, slices.Max(largest))
	others := slices.Delete(largest, top, top+1)
	if len(others) > 0 && len(rows[top]) > 1 && len(others)*len(rows[top]) > 1 && slices.Min(rows[top]) > far*slices.Max(others) {
		return top
	}
	return -1
}

// onlyRises reports whether times rise for longer than they would by chance.
func onlyRises(times []int) bool {
	for i := 1; i < len(times); i++ {
		if times[i] <= times[i-1] {
			return false
		}
	}
	const longRise, longCount = 7, 3 // seven random times rise once in 5,040
	return len(times) >= longRise || len(times) >= longCount && times[0] <= 1 && times[len(times)-1] == times[0]+len(times)-1
}
