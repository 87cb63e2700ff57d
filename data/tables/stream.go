package tables

import (
	"crypto/sha256"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/ipc"

	"github.com/bigvalley/bigvalley/data/files"
)

// Stream writes the batches of one table as they come. Close ends the table, and leaves its writer open.
type Stream interface {
	Write(batch *Table) error
	Close() error
}

// NewJSONStream writes as WriteJSON does.
func NewJSONStream(w io.Writer) Stream { return &jsonStream{to: w} }

// NewCSVStream writes as WriteCSV does, with the names before the first batch.
func NewCSVStream(w io.Writer) Stream { return &csvStream{to: w} }

type csvStream struct {
	to         io.Writer
	hasStarted bool
}

func (s *csvStream) Write(batch *Table) error {
	isFirst := !s.hasStarted
	s.hasStarted = true
	return batch.WriteCSV(s.to, isFirst)
}

func (*csvStream) Close() error { return nil }

// StreamFormats lists those of NewFileStream, as the files' extensions.
func StreamFormats() []string { return []string{"csv", "json", "arrow", "parquet"} }

// NewFileStream writes into a draft, which keeps any error for its Commit. The batches must have this schema.
func NewFileStream(draft *files.Draft, format string, schema Schema) (Stream, error) {
	s, to := recordStream{schema: arrowSchema(schema)}, &sink{draft: draft, digest: sha256.New()}
	var err error
	switch format {
	case "csv":
		return NewCSVStream(draft), nil
	case "json":
		return NewJSONStream(draft), nil
	case "arrow":
		s.recordWriter, err = ipc.NewFileWriter(to, ipc.WithSchema(s.schema))
	case "parquet":
		s.recordWriter, err = newParquetWriter(s.schema, to)
	default:
		err = fmt.Errorf("unknown format %q", format)
	}
	return s, err
}

type recordWriter interface {
	Write(arrow.Record) error
	Close() error
}

type recordStream struct {
	recordWriter
	schema *arrow.Schema
}

func (s recordStream) Write(batch *Table) error {
	if batch.Len() == 0 {
		return nil
	}
	record := arrowRecord(s.schema, batch)
	defer record.Release()
	return s.recordWriter.Write(record)
}
