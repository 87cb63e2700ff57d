package shop

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// readMatrix reads a table with a row for each job, or for each machine.
func (f *file) readMatrix(t *table, header size) (*reading, error) {
	r := newReading("a table", t.rows)
	columns, names, err := f.chooseColumns(r, t)
	if err != nil {
		return nil, err
	}
	g := gridOf(t.rows, columns)
	isPairs := f.options.TimeColumns == "" && t.family() == nil && holdsPairs(g)
	read := f.readTimes
	if isPairs {
		read = f.readPairs
	}
	if err := read(r, g); err != nil {
		return nil, err
	}
	r.use(fmt.Sprintf("%s, %s", linesOf(t.rows), t.describe(columns)), "the times")
	if names >= 0 {
		r.use(t.columns[names].String(), "the rows' names")
		for i, name := range t.texts(names) {
			r.RowNames = append(r.RowNames, cmp.Or(name, strconv.Itoa(i+1)))
		}
	}
	if names >= 0 && t.header == nil && t.columns[names].counting {
		r.Remarks = append(r.Remarks, fmt.Sprintf("took %s, which counts up, for row numbers", t.columns[names]))
	}
	for k := 0; k < len(columns) && t.header != nil && !isPairs; k++ {
		r.ColumnNames = append(r.ColumnNames, cmp.Or(cleanName(t.columns[columns[k]].title), strconv.Itoa(k+1)))
	}
	if isPairs {
		r.Rows = JobRows
	}
	if err := f.orientTable(r, t, names, header); err != nil {
		return nil, err
	}
	if err := f.checkStages(r); err != nil {
		return nil, err
	}
	if !isPairs {
		f.doubtTable(r, t, columns, names)
	}
	r.placeJobs(t, columns)
	return r, f.setAsideColumns(r, t, append(columns, names))
}

func (f *file) chooseColumns(r *reading, t *table) (times []int, names int, err error) {
	times, names = t.classify()
	if f.options.JobColumn != "" {
		names, err = t.choose("job-column", f.options.JobColumn)
		times = slices.DeleteFunc(times, func(index int) bool { return index == names })
		r.heed("job-column")
	}
	if f.options.TimeColumns != "" && err == nil {
		times, err = sheet.ChooseSeveral("time-columns", f.options.TimeColumns, t.titlesOrBlanks())
		r.heed("time-columns")
	}
	if slices.Contains(times, names) {
		names = -1
	}
	if err == nil && len(times) == 0 {
		err = errNoNumbers
	}
	return times, names, err
}

func (t *table) describe(columns []int) string {
	first, last := columns[0], columns[len(columns)-1]
	switch {
	case len(columns) == 1:
		return t.columns[first].String()
	case t.header != nil:
		return "the columns " + text.Quoted(mapped(columns, func(index int) string { return t.columns[index].title }))
	case slices.Equal(columns, upTo(first, last+1, 1)):
		return fmt.Sprintf("columns %d to %d", first+1, last+1)
	}
	return "columns " + text.List(mapped(columns, func(index int) string { return strconv.Itoa(index + 1) }))
}

// setAsideColumns accounts for the columns that were not used.
func (f *file) setAsideColumns(r *reading, t *table, used []int) error {
	var unused []int
	for _, c := range t.columns {
		if !slices.Contains(used, c.index) && (!c.empty || c.title != "") {
			unused = append(unused, c.index)
		}
	}
	for len(unused) > 0 {
		c := t.columns[unused[0]]
		isKin := func(index int) bool {
			return index == c.index || c.numbered && t.columns[index].word == c.word && !c.isChosen && !t.columns[index].isChosen
		}
		kin := filtered(unused, isKin)
		unused = slices.DeleteFunc(unused, isKin)
		as := t.explainColumns(r, kin)
		if as.shop != "" && !f.options.overrule() {
			return fmt.Errorf("%w. To read its times alone as one, name them with --time-columns",
				notAFlowshop(r.Line, fmt.Sprintf("%s of this table give %s", t.describe(kin), as.name), as))
		}
		remedy := "--time-columns says which columns hold times"
		if !as.isGuess {
			remedy = "the results are those of a plain flowshop"
		} else if f.options.TimeColumns != "" {
			remedy = ""
		}
		r.setAside(t.describe(kin), as, remedy)
		if len(kin) == 1 && slices.Contains(offeredRoles, as) {
			r.offerColumn(c)
		}
	}
	return nil
}

func (t *table) explainColumns(r *reading, kin []int) role {
	c := t.columns[kin[0]]
	numbers := Transposed(mapped(kin, t.numbers))
	switch {
	case c.role != noRole:
		return c.role
	case c.empty, c.numeric == 0 && !c.broken:
		return textRole
	case routesDiffer(numbers):
		return routes
	case areRoutes(numbers):
		return sameRoutes
	case c.counting, c.word != "" && idWord.MatchString(c.word) && !c.numbered:
		return numbering
	case len(kin) == 1 && factsOf(r, 1).explainVector(t.numbers(c.index), false) == totals:
		return totals
	}
	return unexplained
}

// orientTable decides what the rows are: by the user's word, the labels, the size, or else by convention.
func (f *file) orientTable(r *reading, t *table, names int, header size) error {
	height, width := len(r.Matrix), len(r.Matrix[0])
	if !header.isWhole() && f.options.overrule() {
		header = f.findSize(f.rows)
	}
	agreeing := header.orientations(height, width)
	if len(agreeing) == 0 && header.isWhole() && !f.options.overrule() {
		return errorAt(r.Line, "the table on %s has %d rows of %d times, but %s. If the table is right, say %s",
			linesOf(t.rows), height, width, header, linesFlag(t.rows))
	}
	r.stated = header.isWhole() && len(agreeing) > 0
	if r.Rows == "" && f.options.Rows != "" {
		r.Rows = f.options.Rows
		r.heed("rows")
	}
	r.Rows = cmp.Or(r.Rows, orientationOf(r.RowNames, r.ColumnNames), orientationOf([]string{sheet.At(t.header, names)}, nil))
	if last := len(t.above) - 1; r.Rows == "" && last >= 0 && f.Nested && (t.header != nil || names >= 0) {
		r.Rows = orientationOf([]string{t.above[last].Text()}, nil) // a list of jobs, or of machines
	}
	switch {
	case r.Rows != "":
	case len(agreeing) == 1:
		r.Rows = agreeing[0]
	case t.header != nil && !mostly(r.RowNames, processWord) || height*width == 1 || f.options.JobColumn != "":
		r.Rows = JobRows // as spreadsheets have it
	case mostly(r.RowNames, processWord):
		r.Rows = MachineRows
	default:
		f.guessOrientation(r, t)
	}
	return nil
}

// guessOrientation leaves a square, or a block with nothing but spaces in it, to the user.
func (f *file) guessOrientation(r *reading, t *table) {
	height, width := len(r.Matrix), len(r.Matrix[0])
	isCounted := slices.ContainsFunc(t.above, func(row *sheet.Row) bool {
		return isNumeric(row) && slices.Equal(row.Numbers, []float64{float64(max(height, width))})
	})
	switch {
	case height == width:
		return
	case isCounted && width > height:
		r.Rows = MachineRows
	case isCounted, f.Delimited && !f.Nested, f.Nested && height > width:
		r.Rows = JobRows
	default:
		return
	}
	if isCounted {
		r.warn("the file counts only its jobs, so all other numbers on %s were taken for times on %s; --lines and --time-columns settle that",
			linesOf(t.rows), text.Count(min(height, width), "machine"))
		return
	}
	r.warn("no title or size says what the numbers on %s are: every row and column was taken for times, of %s; "+
		"--rows, --lines and --time-columns settle that", linesOf(t.rows), r.sizeInWords())
}
