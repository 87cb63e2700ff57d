package tables

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"path/filepath"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/apache/arrow/go/v17/parquet/pqarrow"

	"github.com/bigvalley/bigvalley/data/files"
)

// groupCells is the size of a row group, which bounds the memory of writers and readers.
const groupCells = 1 << 20

const descriptionKey = "description"

// Writer streams one table to NAME.parquet (Zstd) and NAME.arrow.
type Writer struct {
	pending *Table
	schema  *arrow.Schema
	sinks   [2]sink
	parquet *pqarrow.FileWriter
	arrow   *ipc.FileWriter
}

// sink keeps the draft out of Arrow's reach, which would close it.
type sink struct {
	name   string
	draft  *files.Draft
	digest hash.Hash
	size   int64
}

func (s *sink) Write(p []byte) (int, error) {
	s.digest.Write(p)
	s.size += int64(len(p))
	return s.draft.Write(p)
}

// Seek is how Arrow's file writer asks for the position.
func (s *sink) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return s.size, nil
}

// Create starts the two files of a table in a folder. Defer Discard.
func Create(folder string, schema Schema) (w *Writer, err error) {
	w = &Writer{pending: New(schema), schema: arrowSchema(schema)}
	for i, extension := range []string{".parquet", ".arrow"} {
		w.sinks[i] = sink{name: schema.Name + extension, digest: sha256.New()}
		w.sinks[i].draft, err = files.Create(filepath.Join(folder, w.sinks[i].name))
		if err != nil {
			w.Discard()
			return nil, err
		}
	}
	w.parquet, err = newParquetWriter(w.schema, &w.sinks[0])
	if err == nil {
		w.arrow, err = ipc.NewFileWriter(&w.sinks[1], ipc.WithSchema(w.schema))
	}
	if err != nil {
		w.Discard()
		return nil, err
	}
	return w, nil
}

func newParquetWriter(schema *arrow.Schema, to *sink) (*pqarrow.FileWriter, error) {
	// R's nanoparquet cannot read Arrow's default repeated root, and misreads
	// dictionary-encoded lists after the first row group.
	properties := parquet.NewWriterProperties(parquet.WithCompression(compress.Codecs.Zstd),
		parquet.WithRootRepetition(parquet.Repetitions.Required), parquet.WithDictionaryDefault(false))
	return pqarrow.NewFileWriter(schema, to, properties, pqarrow.NewArrowWriterProperties(pqarrow.WithStoreSchema()))
}

// Write adds the rows of a table, as Table.AppendFrom does.
func (w *Writer) Write(rows *Table, constants Row) error {
	for i := range rows.Len() {
		w.pending.AppendFrom(rows, i, constants)
		if w.pending.Cells() >= groupCells {
			if err := w.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *Writer) flush() error {
	if w.pending.Len() == 0 {
		return nil
	}
	record := arrowRecord(w.schema, w.pending)
	defer record.Release()
	w.pending = New(w.pending.Schema)
	return cmp.Or(w.parquet.Write(record), w.arrow.Write(record), w.sinks[0].draft.Err(), w.sinks[1].draft.Err())
}

// Commit puts the files in place, and returns the SHA-256 of each by file name.
func (w *Writer) Commit() (map[string]string, error) {
	if err := cmp.Or(w.flush(), w.parquet.Close(), w.arrow.Close()); err != nil {
		return nil, err
	}
	digests := map[string]string{}
	for _, s := range w.sinks {
		if err := s.draft.Commit(); err != nil {
			return nil, err
		}
		digests[s.name] = hex.EncodeToString(s.digest.Sum(nil))
	}
	return digests, nil
}

// Discard removes what has not been committed.
func (w *Writer) Discard() {
	for _, s := range w.sinks {
		if s.draft != nil {
			s.draft.Discard()
		}
	}
}

func arrowSchema(schema Schema) *arrow.Schema {
	types := [...]arrow.DataType{
		Int: arrow.PrimitiveTypes.Int64, Float: arrow.PrimitiveTypes.Float64, Text: arrow.BinaryTypes.String,
		Bool: arrow.FixedWidthTypes.Boolean, List: arrow.ListOf(arrow.PrimitiveTypes.Int32),
	}
	described := func(description string) arrow.Metadata {
		return arrow.NewMetadata([]string{descriptionKey}, []string{description})
	}
	fields := make([]arrow.Field, len(schema.Fields))
	for i, field := range schema.Fields {
		fields[i] = arrow.Field{
			Name: field.Name, Type: types[field.Type], Nullable: true, Metadata: described(field.Description),
		}
	}
	metadata := described(schema.Description)
	return arrow.NewSchema(fields, &metadata)
}

func arrowRecord(schema *arrow.Schema, t *Table) arrow.Record {
	record := array.NewRecordBuilder(memory.DefaultAllocator, schema)
	defer record.Release()
	for c, builder := range record.Fields() {
		builder.Reserve(t.rows)
		for i := range t.rows {
			switch cell := t.columns[c].cell(i).(type) {
			case nil:
				builder.AppendNull()
			case int:
				builder.(*array.Int64Builder).Append(int64(cell))
			case float64:
				builder.(*array.Float64Builder).Append(cell)
			case string:
				builder.(*array.StringBuilder).Append(cell)
			case bool:
				builder.(*array.BooleanBuilder).Append(cell)
			case []int32:
				list := builder.(*array.ListBuilder)
				list.Append(true)
				list.ValueBuilder().(*array.Int32Builder).AppendValues(cell, nil)
			}
		}
	}
	return record.NewRecord()
}
