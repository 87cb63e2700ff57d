// Package sheet turns a text file or a workbook into rows of cells, however it was saved.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

const maxRows = 2_000_000

var errTooManyRows = fmt.Errorf("the file has more than the limit of %d lines", maxRows)

// Sheet is a text file, or one sheet of a workbook.
type Sheet struct {
	Name string // of a workbook's sheet
	Rows []Row
	// Delimited says that cells have explicit borders, as in CSV, and not just spaces between them.
	Delimited bool
	// Guessed says that the text's code page had to be guessed.
	Guessed bool
	// Hidden and HiddenColumns, which count from 0, are what a workbook does not show.
	Hidden        bool
	HiddenColumns []int
}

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

// Text returns the cells with spaces between them.
func (r *Row) Text() string { return strings.TrimSpace(strings.Join(r.Cells(), " ")) }

// Read returns the sheets of a file's content: one for a text file. With lists,
// a line such as "1 2 3,45" is two cells of a CSV file and not three numbers.
func Read(content []byte, lists bool) ([]Sheet, error) {
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return readWorkbook(content)
	case bytes.HasPrefix(content, []byte{0xd0, 0xcf, 0x11, 0xe0}):
		return nil, errors.New("this is an old or encrypted Excel file; save it as xlsx or CSV")
	case bytes.HasPrefix(content, []byte{0x1f, 0x8b}):
		return nil, errors.New("this is a gzip file; unpack it first")
	}
	decoded, guessed, err := text.Decode(content)
	if err != nil {
		return nil, err
	}
	if strings.Count(decoded, "\n") > maxRows {
		return nil, errTooManyRows
	}
	sheet, err := readText(decoded, lists)
	sheet.Guessed = guessed
	return []Sheet{sheet}, err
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

// Number reads a cell such as 12, 12.0, 12,0 or 1.2e1, or returns NaN. 1,000 and
// 1.000 could be one or a thousand, so they are not numbers.
func Number(cell string) float64 {
	whole := 0
	for i := range len(cell) {
		if digit := cell[i] - '0'; digit <= 9 && i < 15 {
			whole = whole*10 + int(digit)
			continue
		}
		cell = strings.Replace(cell, "\u2212", "-", 1)
		if strings.Trim(cell, "0123456789+-.,eE") != "" || IsAmbiguous(cell) {
			return math.NaN()
		}
		number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
		if err != nil {
			return math.NaN()
		}
		return number
	}
	if cell == "" {
		return math.NaN()
	}
	return float64(whole)
}

// IsAmbiguous reports whether a cell could have a decimal mark or a thousands separator.
func IsAmbiguous(cell string) bool {
	mark := len(cell) - 4
	return mark >= 1 && mark <= 3 && cell[0] != '0' && strings.Trim(cell[:mark]+cell[mark+1:], "0123456789") == "" &&
		(cell[mark] == ',' || cell[mark:] == ".000")
}
