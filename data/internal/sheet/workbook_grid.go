package sheet

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// One far cell stands for all the empty ones before it, so the file's size does not bound them.
const maxWorkbookCells = 12_000_000

var errTooManyCells = fmt.Errorf("the workbook spans more than the limit of %d cells", maxWorkbookCells)

// cellPlace counts from 1, as a workbook does.
type cellPlace struct{ column, line int }

// cellGrid gathers a sheet's cells, in whatever order they are stored.
type cellGrid struct {
	rows          map[int][]cellValue
	hiddenRows    map[int]bool
	hiddenColumns map[int]int // the last column of each hidden range, by its first
	spanned       *int        // the cells of the whole workbook so far
}

func (g *cellGrid) spend(cells int) error {
	*g.spanned += cells
	if *g.spanned > maxWorkbookCells {
		return errTooManyCells
	}
	return nil
}

// at returns a cell, and widens its row to hold it.
func (g *cellGrid) at(place cellPlace) (*cellValue, error) {
	row := g.rows[place.line]
	if missing := place.column - len(row); missing > 0 {
		if err := g.spend(missing); err != nil {
			return nil, err
		}
		row = append(row, make([]cellValue, missing)...)
		g.rows[place.line] = row
	}
	return &row[place.column-1], nil
}

func (g *cellGrid) set(place cellPlace, value cellValue) error {
	if value.text == "" {
		return nil
	}
	cell, err := g.at(place)
	if err != nil {
		return err
	}
	if cell.text != "" {
		return errors.New("it is stored twice")
	}
	*cell = value
	return nil
}

// markUnsaved marks the range of an uncomputed array formula, which writers leave out or pad with zeros.
func (g *cellGrid) markUnsaved(first, last cellPlace) error {
	const rowCost = 10 // in cells, for the memory that a new row takes
	for line := first.line; line <= last.line; line++ {
		// Ranges could overlap, so the visits count too.
		if err := g.spend(rowCost + max(0, last.column-first.column)); err != nil {
			return err
		}
		for column := first.column; column <= last.column; column++ {
			cell, err := g.at(cellPlace{column, line})
			if err != nil {
				return err
			}
			if cell.text == "" || cell.typed && cell.number == 0 {
				*cell = nonNumber(Unsaved)
			}
		}
	}
	return nil
}

// moveTo empties the grid into a sheet.
func (g *cellGrid) moveTo(sheet *Sheet) {
	width := 0
	for _, line := range slices.Sorted(maps.Keys(g.rows)) {
		row := rowOfValues(line, g.rows[line])
		row.Hidden = g.hiddenRows[line]
		sheet.add(row)
		width = max(width, len(row.Numbers))
		delete(g.rows, line)
	}
	hiddenUpTo := 0
	for column := 1; column <= width; column++ {
		hiddenUpTo = max(hiddenUpTo, g.hiddenColumns[column])
		if column <= hiddenUpTo {
			sheet.HiddenColumns = append(sheet.HiddenColumns, column-1)
		}
	}
}

// rowOfValues takes values of which the last is not empty.
func rowOfValues(line int, values []cellValue) Row {
	texts := make([]string, len(values))
	filled := 0
	for i, value := range values {
		texts[i] = value.text
		if value.text != "" {
			filled++
		}
	}
	row := rowOfCells(line, texts)
	for i := range row.Numbers {
		if values[i].typed {
			row.Numbers[i] = values[i].number
		}
	}
	// An error such as #N/A only looks like a comment.
	last := values[len(values)-1]
	row.Comment = filled == 1 && !last.typed && rowOfCells(line, []string{last.text}).Comment
	return row
}
