package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
)

// readColumnar takes a Parquet or Arrow table as the CSV file of it would be, with its titles in line 1.
func readColumnar(content []byte) (Sheet, error) {
	s, line, cells := Sheet{Delimited: true, DecimalPoint: true}, 1, 0
	err := tables.ScanContent(content, func(outline tables.Outline, batch *tables.Table) error {
		cells += batch.Cells()
		if max(cells, outline.Cells) > files.MaxSize/8 { // as in a workbook, a cell takes some bytes
			return fmt.Errorf("unpacked, it is larger than the limit of %d MB", files.MaxSize>>20)
		}
		if len(outline.Fields) == 0 {
			return errors.New("it has no columns")
		}
		if line == 1 && hasTwins(outline.Fields) {
			return errors.New("two of its columns have the same name")
		}
		if line == 1 {
			s.add(rowOfCells(line, titlesOf(outline)))
		}
		for i := range batch.Len() {
			line++
			row := rowOfCells(line, cellsOf(batch, i))
			if len(row.Numbers) == 0 { // unlike a blank line, that is a job without times
				return fmt.Errorf("line %d: all its cells are missing", line)
			}
			s.add(row)
		}
		return nil
	})
	return s, err
}

func hasTwins(fields []tables.Field) bool {
	names := map[string]bool{}
	for _, field := range fields {
		names[field.Name] = true
	}
	return len(names) < len(fields)
}

func titlesOf(outline tables.Outline) (titles []string) {
	for _, field := range outline.Fields {
		if slices.Contains(outline.Index, field.Name) && strings.HasPrefix(field.Name, "__") { // pandas made that name up
			field.Name = ""
		}
		titles = append(titles, field.Name)
	}
	return titles
}

func cellsOf(batch *tables.Table, row int) (cells []string) {
	for _, field := range batch.Fields {
		cell := batch.Cell(row, field.Name)
		if number, isFloat := cell.(float64); isFloat {
			cell = strconv.FormatFloat(number, 'f', -1, 64)
		}
		cells = append(cells, tables.Format(cell))
	}
	return cells
}
