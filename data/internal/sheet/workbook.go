package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/bigvalley/bigvalley/data/files"
)

func readWorkbook(content []byte) (sheets []Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("this is not a readable xlsx workbook: %w", err)
		}
	}()
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, err
	}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, files.MaxSize+1)
		if unpacked > files.MaxSize {
			return nil, fmt.Errorf("unpacked, it is larger than the limit of %d MB", files.MaxSize>>20)
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(content),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: files.MaxSize, UnzipXMLSizeLimit: files.MaxSize})
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }()
	for _, name := range book.GetSheetList() {
		sheet, err := readWorksheet(book, name)
		if err != nil {
			return nil, err
		}
		if len(sheet.Rows) > 0 {
			sheets = append(sheets, sheet)
		}
	}
	if len(sheets) == 0 {
		sheets = append(sheets, Sheet{})
	}
	return sheets, nil
}

func readWorksheet(book *excelize.File, name string) (Sheet, error) {
	// One far cell stands for all the empty ones before it, so the file's size does not bound them.
	const maxCells = 12_000_000
	sheet, total := Sheet{Name: name, Delimited: true}, 0
	rows, err := book.Rows(name)
	if err != nil {
		return sheet, err
	}
	defer func() { _ = rows.Close() }()
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return sheet, err
		}
		total += len(cells) + 1
		if total > maxCells {
			return sheet, fmt.Errorf("sheet %q spans more than the limit of %d cells", name, maxCells)
		}
		sheet.add(rowOfCells(line, cells))
	}
	return sheet, rows.Error()
}
