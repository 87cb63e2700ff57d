package tables

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ErrStop is what the visitor of Scan returns to end it early, without an error.
var ErrStop = errors.New("stop scanning")

// batchRows is the most rows in a batch.
const batchRows = 4096

var (
	parquetMagic = []byte("PAR1")
	arrowMagic   = []byte("ARROW1")
	streamMagic  = []byte{0xff, 0xff, 0xff, 0xff}
)

// source is an open file of either format.
type source interface {
	outline() Outline
	// fill reads the next rows of some columns, always the same, into an empty batch. At the end it reads none.
	fill(batch *Table, columns []int) error
}

// Recognize reports whether content starts like a Parquet or Arrow file.
func Recognize(content []byte) bool {
	return bytes.HasPrefix(content, parquetMagic) || bytes.HasPrefix(content, arrowMagic) ||
		bytes.HasPrefix(content, streamMagic)
}

// Describe returns the outline of a Parquet or Arrow file, without reading its rows.
func Describe(path string) (Outline, error) {
	var described Outline
	err := withSource(path, func(_ source, outline Outline) error {
		described = outline
		return nil
	})
	return described, err
}

// Scan reads a Parquet or Arrow file in batches, of which there is at least one.
//
// Another program's columns become the nearest Type, or Text, a duration is written as h:mm:ss, and a
// categorical column has the Type of its values. A list of integers is a List, unless a Parquet footer shows that
// its items exceed 32 bits. An item of a List that is null or too large is an error.
//
// Each column of a Parquet row group is checked against the footer before any row of that
// group is visited. An Arrow stream must have its end mark.
func Scan(path string, visit func(batch *Table) error) error {
	return withSource(path, func(rows source, outline Outline) error {
		return scan(path, rows, outline.Schema, func(Field) bool { return true }, visit)
	})
}

// ScanContent is Scan for a file that has been read. Its errors call that "the table".
func ScanContent(content []byte, visit func(outline Outline, batch *Table) error) error {
	const name = "the table"
	return withSection(name, io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), func(rows source, outline Outline) error {
		return scan(name, rows, outline.Schema, func(Field) bool { return true }, func(batch *Table) error { return visit(outline, batch) })
	})
}

// ScanColumns is Scan for some columns, in the order of the file. Other columns are never
// decoded, though those of a compressed Arrow file are unpacked. A name that the file lacks is an error.
func ScanColumns(path string, names []string, visit func(batch *Table) error) error {
	return withSource(path, func(rows source, outline Outline) error {
		for _, name := range names {
			if !outline.has(name) {
				return fmt.Errorf("%s has no column %q", path, name)
			}
		}
		return scan(path, rows, outline.Schema, func(field Field) bool { return slices.Contains(names, field.Name) }, visit)
	})
}

func scan(path string, rows source, whole Schema, wanted func(Field) bool, visit func(batch *Table) error) error {
	schema := Schema{Name: whole.Name, Description: whole.Description}
	var columns []int
	for c, field := range whole.Fields {
		if wanted(field) {
			schema.Fields = append(schema.Fields, field)
			columns = append(columns, c)
		}
	}
	for first := true; ; first = false {
		batch := New(schema)
		err := guarded(func() error { return rows.fill(batch, columns) })
		if err != nil {
			return unreadable(path, err)
		}
		finished := batch.Len() == 0
		if finished && !first {
			return nil
		}
		if err := visit(batch); errors.Is(err, ErrStop) {
			return nil
		} else if err != nil || finished {
			return err
		}
	}
}

// Collect joins the batches of a scan into one table.
func Collect(scan func(visit func(batch *Table) error) error) (*Table, error) {
	var whole *Table
	err := scan(func(batch *Table) error {
		if whole == nil {
			whole = batch
			return nil
		}
		for i := range batch.Len() {
			whole.AppendFrom(batch, i, nil)
		}
		return nil
	})
	return whole, err
}

func withSource(path string, use func(source, Outline) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return withSection(path, io.NewSectionReader(file, 0, info.Size()), use)
}

func withSection(path string, file *io.SectionReader, use func(source, Outline) error) error {
	var rows source
	var outline Outline
	err := guarded(func() (err error) {
		rows, err = openSource(file)
		if err == nil {
			outline = rows.outline()
		}
		return err
	})
	if err != nil {
		return unreadable(path, err)
	}
	outline.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	return use(rows, outline)
}

func openSource(file *io.SectionReader) (source, error) {
	magic, err := readAt(file, 0, int64(len(arrowMagic)))
	switch {
	case err != nil:
		return nil, errors.New("it is too short")
	case bytes.Equal(magic, arrowMagic):
		return openArrowFile(file)
	case bytes.HasPrefix(magic, streamMagic):
		return openArrowStream(file)
	}
	return openParquet(file)
}
