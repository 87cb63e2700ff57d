package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// worksheetReader reads a sheet's XML. The row reader of excelize cannot serve: it takes an
// XML error for the end of the sheet, and tells neither a cell's type nor its formula.
type worksheetReader struct {
	book          *workbook
	stream        *xmlStream
	grid          cellGrid
	place         cellPlace // of the latest cell; one without an address follows it
	unsavedRanges []string
	// isCalculated has the columns with formulas, and says whether any stores something else than 0.
	isCalculated map[int]bool
}

func (b *workbook) readWorksheet(content []byte, sheet *Sheet) error {
	reader := worksheetReader{book: b, isCalculated: map[int]bool{}, grid: cellGrid{
		rows: map[int][]cellValue{}, hiddenRows: map[int]bool{}, hiddenColumns: map[int]int{}, spanned: &b.spanned,
	}}
	if err := streamXML(content, "worksheet", reader.readSections); err != nil {
		return err
	}
	for _, address := range reader.unsavedRanges {
		first, last, err := parseRange(address)
		if err != nil {
			return err
		}
		if err := reader.grid.markUnsaved(first, last); err != nil {
			return err
		}
	}
	reader.grid.moveTo(sheet)
	for _, column := range slices.Sorted(maps.Keys(reader.isCalculated)) {
		if !reader.isCalculated[column] {
			sheet.ZeroFormulas = append(sheet.ZeroFormulas, column-1)
		}
	}
	return nil
}

func (r *worksheetReader) readSections(stream *xmlStream) {
	r.stream = stream
	for section := range stream.children() {
		for element := range stream.children() {
			switch section.Name.Local + "/" + element.Name.Local {
			case "cols/col":
				stream.fail(r.readColumns(element))
			case "sheetData/row":
				stream.fail(r.readRow(element))
			}
		}
	}
}

// isHidden also holds for a row or column that was dragged shut.
func isHidden(element xml.StartElement, size string) bool {
	return xmlTrue(xmlAttribute(element, "hidden")) || isZero(xmlAttribute(element, size))
}

func (r *worksheetReader) readColumns(element xml.StartElement) error {
	if !isHidden(element, "width") {
		return nil
	}
	first, firstErr := strconv.Atoi(xmlAttribute(element, "min"))
	last, lastErr := strconv.Atoi(xmlAttribute(element, "max"))
	if firstErr != nil || lastErr != nil || first < 1 {
		return errors.New("its hidden columns have no valid range")
	}
	r.grid.hiddenColumns[first] = max(r.grid.hiddenColumns[first], last)
	return nil
}

func (r *worksheetReader) readRow(element xml.StartElement) error {
	line := r.place.line + 1
	if stored := xmlAttribute(element, "r"); stored != "" {
		line, _ = strconv.Atoi(stored)
	}
	if line < 1 || line > excelize.TotalRows {
		return fmt.Errorf("the row after row %d has no number from 1 to %d", r.place.line, excelize.TotalRows)
	}
	r.place = cellPlace{line: line}
	for child := range r.stream.children() {
		if child.Name.Local == "c" {
			r.stream.fail(r.readCell(child))
		}
	}
	if isHidden(element, "ht") {
		r.grid.hiddenRows[r.place.line] = true
	}
	return nil
}

func (r *worksheetReader) readCell(element xml.StartElement) (err error) {
	r.place.column++
	if address := xmlAttribute(element, "r"); address != "" {
		r.place, err = parsePlace(address)
	}
	if err != nil {
		return err
	}
	cell := readStoredCell(r.stream, element)
	if cell.fills != "" && r.book.unsaved(cell) {
		r.unsavedRanges = append(r.unsavedRanges, cell.fills)
	}
	if cell.formula && !r.book.unsaved(cell) {
		r.isCalculated[r.place.column] = r.isCalculated[r.place.column] || !isZero(cell.value)
	}
	value, err := r.book.value(cell)
	if err == nil {
		err = r.grid.set(r.place, value)
	}
	if err != nil {
		column, _ := excelize.ColumnNumberToName(r.place.column)
		return fmt.Errorf("cell %s%d: %w", column, r.place.line, err)
	}
	return nil
}

func parsePlace(address string) (cellPlace, error) {
	column, line, err := excelize.CellNameToCoordinates(address)
	if err != nil || column < 1 {
		return cellPlace{}, fmt.Errorf("%.20q is not the address of a cell", address)
	}
	return cellPlace{column, line}, nil
}

func parseRange(address string) (first, last cellPlace, err error) {
	from, to, _ := strings.Cut(address, ":")
	first, firstErr := parsePlace(from)
	last, lastErr := parsePlace(cmp.Or(to, from))
	return first, last, cmp.Or(firstErr, lastErr)
}
