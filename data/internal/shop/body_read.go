package shop

import (
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

func (f *file) readBody(b body, header size, s shape) (*reading, error) {
	r := newReading("a matrix under its size", b.rows)
	// Labels may differ in their number of words, so the columns count from the end.
	all := grid{s.rows, s.columns * s.cells, func(i, k int) cell {
		return cell{b.rows[i], len(b.rows[i].Numbers) - s.columns*s.cells + k}
	}}
	read := f.readTimes
	if s.cells == 2 {
		read = f.readPairs
	}
	if err := read(r, all); err != nil {
		return nil, err
	}
	r.use(linesOf(b.rows), "the times")
	if every(b.rows, func(row *sheet.Row) bool { return !isNumeric(row) }) {
		for i, row := range b.rows {
			r.RowNames = append(r.RowNames, cleanName(strings.Join(row.Cells()[:all.at(i, 0).column], " ")))
		}
	}
	r.doubtLabels(all.width)
	if names := b.columnNames(s); names != nil && r.ColumnNames == nil {
		r.ColumnNames = names
		r.useRows("the columns' titles", b.above)
	}
	r.named = isTimesHeading(b.above)
	if b.filler != nil {
		r.Layout = "blocks"
		r.filler = b.filler
	}
	f.orientBody(r, b, header, s)
	r.doubtTitles()
	r.doubtFiller()
	return r, nil
}

// columnNames returns the row above the body if that names its columns, as "M1 M2 M3" does.
func (b body) columnNames(s shape) []string {
	names := b.above.Cells()
	if corner := len(names) - s.columns; (corner == 0 || corner == 1) && s.columns > 1 && b.filler == nil && len(values(b.above)) == 0 {
		names = names[corner:]
		if orientationOf(nil, names) != "" {
			return mapped(names, cleanName)
		}
	}
	return nil
}

// doubtTitles warns of a row or column that the size counts in, though its own name says otherwise.
func (r *reading) doubtTitles() {
	for _, names := range [][]string{r.RowNames, r.ColumnNames} {
		for _, name := range names {
			if as := roleOf(name); as.matters && len(stem(name)) > 2 && !isSeries(names) {
				r.warn("%q was read as times, since the size counts it in, but its name suggests %s; "+
					"--lines and --time-columns say where the times are", name, as.name)
			}
		}
	}
}

// doubtLabels warns of a row that has more numbers before its times than the first, or fewer.
func (r *reading) doubtLabels(width int) {
	for _, row := range r.body {
		if numbersIn(row) != numbersIn(r.body[0]) {
			r.warn("line %d and line %d differ in the numbers that stand before their last %d, and these were taken for names; "+
				"--time-columns says where the times are", r.body[0].Line, row.Line, width)
			return
		}
	}
}

// doubtFiller warns of a block whose heading does not go with the others.
func (r *reading) doubtFiller() {
	for _, lines := range r.filler {
		headings := mapped(lines, func(row *sheet.Row) string { return row.Text() })
		if at, cause := oddName(headings, lines); at >= 0 && !slices.ContainsFunc(lines, isNumeric) && distinct(headings) > 1 {
			r.warn("line %d (%.24q) was taken for the heading of a row of times, but %s; --lines says which rows hold times",
				lines[at].Line, headings[at], cause)
		}
	}
}

// orientBody decides what the rows are. Pairs name their machines; otherwise the
// user's word comes first, then labels, then the shape, then conventions.
func (f *file) orientBody(r *reading, b body, header size, s shape) {
	labelled := orientationOf(r.RowNames, r.ColumnNames)
	if labelled == "" && b.filler != nil {
		labelled = orientationOf([]string{b.above.Text()}, nil)
	}
	// Taillard's header goes on with the seed, an upper bound and a lower bound.
	taillardStyle := header.named && stem(b.above.Text()) == "processing times" && strings.HasSuffix(b.above.Text(), " :") ||
		len(header.extra) == 3 && header.extra[1] >= header.extra[2]
	switch {
	case s.cells == 2 && s.orientation != "":
		r.Rows = JobRows
	case f.options.Rows != "":
		r.Rows = f.options.Rows
		r.heed("rows")
	case labelled != "":
		r.Rows = labelled
		if header.named && s.rows != s.columns && labelled != s.orientation {
			r.warn("the labels say that a row is one of the %s, but %s; --rows settles it", labelled, header)
		}
	case s.rows != s.columns || s.rows == 1:
		r.Rows = s.orientation
	case len(b.filler) == 2, b.isPublished:
		r.Rows = JobRows
	case taillardStyle:
		r.Rows = MachineRows
	}
}
