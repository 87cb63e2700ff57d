// Package sheet turns a text file, a workbook or a Parquet or Arrow table into rows of cells, however it was saved.
package sheet

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
)

// Sheet is a text file, one sheet of a workbook, or one record of a list of instances in JSON.
type Sheet struct {
	Name string // of a workbook's sheet
	Rows []Row
	// Delimited says that cells have explicit borders, as in CSV, and not just spaces between them.
	Delimited bool
	// Nested says that the rows come from arrays in brackets, each under its name.
	Nested bool
	// DecimalPoint says that the format rules out a point between thousands.
	DecimalPoint bool
	// Guessed says that the text's code page had to be guessed.
	Guessed bool
	// Hidden and HiddenColumns, which count from 0, are what a workbook does not show.
	Hidden        bool
	HiddenColumns []int
	// ZeroFormulas are the columns, from 0, that have formulas and store 0 for all of them.
	ZeroFormulas []int
}

// Recalculate is the remedy for formulas without values. Saving alone may keep the zeros that some libraries write.
const Recalculate = "open the workbook, recalculate all of it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it"

// Unsaved is the text of a workbook's formula that was saved without its value.
const Unsaved = "(a formula without a stored value)"

// Row is a line that is not blank. It has no empty cells at its end.
type Row struct {
	Line int
	// Numbers has an entry for each cell, which is NaN if the cell is not a number.
	// A duration, whose text is h:mm or h:mm:ss, counts in days.
	Numbers    []float64
	Comment    bool
	AfterBlank bool
	Hidden     bool

	spaced string // the line, if spaces separate its cells; they are split on demand to save memory
	cells  []string
}

// Cells returns the text of the cells.
func (r *Row) Cells() []string {
	if r.cells == nil {
		return strings.Fields(r.spaced)
	}
	return r.cells
}

// Cell returns the text of a cell, which is empty outside the row.
func (r *Row) Cell(column int) string { return At(r.Cells(), column) }

// Number returns the number in a cell, or NaN.
func (r *Row) Number(column int) float64 {
	if column < 0 || column >= len(r.Numbers) {
		return math.NaN()
	}
	return r.Numbers[column]
}

// Text returns the cells with spaces between them.
func (r *Row) Text() string { return strings.TrimSpace(strings.Join(r.Cells(), " ")) }

// Has reports whether any cell holds one of the characters.
func (r *Row) Has(characters string) bool {
	for _, cell := range r.cells {
		if strings.ContainsAny(cell, characters) {
			return true
		}
	}
	return strings.ContainsAny(r.spaced, characters)
}

// IsDelimited reports whether the row's cells have explicit borders.
func (r *Row) IsDelimited() bool { return r.cells != nil }

// Difference returns a row whose cell a holds that cell less cell b.
func (r *Row) Difference(a, b int) *Row {
	const places = 1e9 // beyond which a difference is only rounding
	row := *r
	row.Numbers = slices.Clone(r.Numbers)
	row.Numbers[a] = math.Round((r.Numbers[a]-r.Numbers[b])*places) / places
	row.cells = slices.Clone(r.Cells())
	if !strings.Contains(row.cells[a], ":") {
		row.cells[a] = format(row.Numbers[a])
	}
	return &row
}

// Part returns the cells from first up to end as a row of their own.
func (r *Row) Part(first, end int) *Row {
	cells := r.Cells()
	end = min(end, len(cells))
	first = min(first, end)
	for end > first && cells[end-1] == "" {
		end--
	}
	part := *r
	part.spaced = ""
	part.cells = cells[first:end]
	part.Numbers = r.Numbers[first:end]
	return &part
}

// At returns one of some cells, which is empty outside them.
func At(cells []string, column int) string {
	if column >= 0 && column < len(cells) {
		return cells[column]
	}
	return ""
}

// IsWorkbook reports whether content starts like an xlsx file.
func IsWorkbook(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// Read returns the sheets of a file that holds tables or arrays of numbers.
func Read(content []byte) ([]Sheet, error) {
	if IsWorkbook(content) {
		sheets, err := readWorkbook(content)
		for i := range sheets {
			sheets[i].DecimalPoint = true
		}
		return sheets, err
	}
	if tables.Recognize(content) {
		sheet, err := readColumnar(content)
		return []Sheet{sheet}, err
	}
	text, err := OpenText(content, false)
	if err != nil {
		return nil, err
	}
	if hasArrays(text.Content) {
		return readNested(text)
	}
	sheet, err := text.sheet()
	return []Sheet{sheet}, err
}

func refuseForeign(content []byte) error {
	switch {
	case bytes.HasPrefix(content, []byte{0xd0, 0xcf, 0x11, 0xe0}):
		return errors.New("this is an old or encrypted Excel file; save it as xlsx or CSV")
	case bytes.HasPrefix(content, []byte{0x1f, 0x8b}):
		return errors.New("this is a gzip file; unpack it first")
	}
	return nil
}

func (s *Sheet) add(row Row) {
	if len(row.Numbers) > 0 {
		row.AfterBlank = len(s.Rows) > 0 && s.Rows[len(s.Rows)-1].Line < row.Line-1
		s.Rows = append(s.Rows, row)
	}
}

func rowOfCells(line int, cells []string) Row {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	row := Row{Line: line, cells: cells, Numbers: make([]float64, len(cells))}
	for i, cell := range cells {
		row.Numbers[i] = Number(cell)
		if math.IsNaN(row.Numbers[i]) {
			row.Numbers[i] = days(cell)
		}
	}
	// "#" alone may head a column of job numbers.
	row.Comment = len(cells) > 0 && isComment(cells[0]) &&
		(len(cells) == 1 || cells[0] != "#" && math.IsNaN(row.Numbers[len(cells)-1]))
	return row
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") ||
		strings.HasPrefix(line, "%") || strings.HasPrefix(line, "```")
}
