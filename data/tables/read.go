package tables

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/arrio"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"
)

// ErrStop is what the visitor of Scan returns to end it early, without an error.
var ErrStop = errors.New("stop scanning")

var (
	parquetMagic = []byte("PAR1")
	arrowMagic   = []byte("ARROW1")
	streamMagic  = []byte{0xff, 0xff, 0xff, 0xff}
)

// Recognize reports whether content starts like a Parquet or Arrow file.
func Recognize(content []byte) bool {
	return bytes.HasPrefix(content, parquetMagic) || bytes.HasPrefix(content, arrowMagic) ||
		bytes.HasPrefix(content, streamMagic)
}

// Scan reads a Parquet or Arrow file in batches, of which there is at least one.
// Another program's columns become the nearest Type, or Text.
func Scan(path string, visit func(batch *Table) error) error {
	source, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	unreadable := func(err error) error { return fmt.Errorf("%s is not a readable Parquet or Arrow file: %w", path, err) }

	var schema Schema
	var records arrio.Reader
	if err := guarded(func() error {
		found, reader, err := openRecords(source)
		if err == nil {
			schema, records = ownSchema(name, found), reader
		}
		return err
	}); err != nil {
		return unreadable(err)
	}
	for first := true; ; first = false {
		batch := New(schema)
		err := guarded(func() error { return readBatch(records, batch) })
		finished := errors.Is(err, io.EOF)
		if err != nil && !finished {
			return unreadable(err)
		}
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

// guarded turns the panics with which Arrow meets some damage into errors.
func guarded(read func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return read()
}

func openRecords(source *os.File) (*arrow.Schema, arrio.Reader, error) {
	magic := make([]byte, len(arrowMagic))
	if _, err := source.ReadAt(magic, 0); err != nil {
		return nil, nil, errors.New("it is too short")
	}
	if bytes.Equal(magic, arrowMagic) {
		reader, err := ipc.NewFileReader(source)
		if err != nil {
			return nil, nil, err
		}
		return reader.Schema(), reader, nil
	}
	if bytes.HasPrefix(magic, streamMagic) {
		reader, err := ipc.NewReader(source)
		if err != nil {
			return nil, nil, err
		}
		return reader.Schema(), reader, nil
	}
	parquetFile, err := file.NewParquetReader(source)
	if err != nil {
		return nil, nil, err
	}
	reader, err := pqarrow.NewFileReader(parquetFile, pqarrow.ArrowReadProperties{BatchSize: 4096}, memory.DefaultAllocator)
	if err != nil {
		return nil, nil, err
	}
	schema, err := reader.Schema()
	if err != nil {
		return nil, nil, err
	}
	records, err := reader.GetRecordReader(context.Background(), nil, nil)
	return schema, records, err
}

func ownSchema(name string, found *arrow.Schema) Schema {
	schema := Schema{Name: name}
	schema.Description, _ = found.Metadata().GetValue(descriptionKey)
	for _, field := range found.Fields() {
		own := Field{Name: field.Name, Type: Text}
		own.Description, _ = field.Metadata.GetValue(descriptionKey)
		_, isList := field.Type.(arrow.ListLikeType)
		switch id := field.Type.ID(); {
		case arrow.IsInteger(id):
			own.Type = Int
		case arrow.IsFloating(id):
			own.Type = Float
		case id == arrow.BOOL:
			own.Type = Bool
		case isList && arrow.TypeEqual(field.Type.(arrow.ListLikeType).Elem(), arrow.PrimitiveTypes.Int32):
			own.Type = List
		}
		schema.Fields = append(schema.Fields, own)
	}
	return schema
}

func readBatch(records arrio.Reader, batch *Table) error {
	record, err := records.Read()
	if err != nil {
		return err
	}
	batch.rows = int(record.NumRows())
	for c, values := range record.Columns() {
		for i := range batch.rows {
			cell, err := ownCell(values, i, batch.columns[c].Type)
			if err != nil {
				return err
			}
			batch.columns[c].append(cell)
		}
	}
	return nil
}

func ownCell(values arrow.Array, i int, own Type) (any, error) {
	if values.IsNull(i) {
		return nil, nil
	}
	switch typed := values.(type) {
	case *array.Int64:
		return int(typed.Value(i)), nil
	case *array.Float64:
		return typed.Value(i), nil
	case *array.Boolean:
		return typed.Value(i), nil
	case array.ListLike:
		if items, ok := typed.ListValues().(*array.Int32); ok {
			start, end := typed.ValueOffsets(i)
			return items.Int32Values()[start:end], nil
		}
	}
	switch own {
	case Int:
		if number, err := strconv.Atoi(values.ValueStr(i)); err == nil {
			return number, nil
		}
		return nil, nil // an unsigned number too large for an int
	case Float:
		return strconv.ParseFloat(values.ValueStr(i), 64)
	}
	return strings.Clone(values.ValueStr(i)), nil
}
