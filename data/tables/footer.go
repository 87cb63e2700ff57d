package tables

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/apache/arrow/go/v17/parquet/metadata"
	"github.com/apache/arrow/go/v17/parquet/schema"
	"github.com/apache/thrift/lib/go/thrift"

	"github.com/bigvalley/bigvalley/data/tables/internal/chunk"
)

// footer is what a Parquet file says of its columns and row groups.
type footer struct {
	file   *io.SectionReader
	raw    metadata.FileMetaData // only the Thrift structure in it is filled in
	schema *schema.Schema
}

// parseFooter does what metadata.NewFileMetaData does, which gives up on a file if one column's type is new to it.
func parseFooter(file *io.SectionReader) (*footer, error) {
	content, _, err := readFooter(file, parquetMagic)
	if err != nil {
		return nil, damaged(err)
	}
	f := &footer{file: file}
	allocate(&f.raw.FileMetaData)
	protocol := thrift.NewTCompactProtocolConf(&thrift.TMemoryBuffer{Buffer: bytes.NewBuffer(content)},
		&thrift.TConfiguration{MaxMessageSize: int32(len(content))})
	if err := f.raw.Read(context.Background(), protocol); err != nil {
		return nil, damaged(errors.New("its footer cannot be decoded"))
	}
	if err := guarded(f.parseSchema); err != nil {
		return nil, damaged(err)
	}
	rows := int64(0)
	for g, group := range f.raw.RowGroups {
		if group.NumRows < 0 || len(group.Columns) != f.schema.NumColumns() {
			return nil, damaged(fmt.Errorf("row group %d does not fit its footer", g+1))
		}
		rows += group.NumRows
	}
	if rows != f.raw.NumRows {
		return nil, damaged(fmt.Errorf("its row groups have %d rows, and its footer says %d", rows, f.raw.NumRows))
	}
	return f, nil
}

// allocate is new for a type that Arrow keeps internal.
func allocate[T any](pointer **T) { *pointer = new(T) }

// parseSchema drops the annotations that Arrow does not know, and leaves such a column its stored type.
func (f *footer) parseSchema() error {
	elements := f.raw.FileMetaData.Schema
	for _, element := range elements {
		if int(element.GetNumChildren()) >= len(elements) {
			return errors.New("its footer lacks columns")
		}
		if element.IsSetLogicalType() && element.LogicalType.CountSetFieldsLogicalType() == 0 {
			element.LogicalType = nil
		}
		convert := func() error {
			_, err := schema.PrimitiveNodeFromThrift(element)
			return err
		}
		if element.IsSetType() && guarded(convert) != nil {
			element.LogicalType, element.ConvertedType = nil, nil
		}
	}
	root, err := schema.FromParquet(elements)
	if err == nil {
		f.schema = schema.NewSchema(root.(*schema.GroupNode))
	}
	return err
}

func (f *footer) value(key string) string {
	if value := f.raw.KeyValueMetadata().FindValue(key); value != nil {
		return *value
	}
	return ""
}

// arrowSchema returns the Arrow schema in the footer, which has the descriptions and the units of durations, or an empty one.
func (f *footer) arrowSchema() *arrow.Schema {
	described := arrow.NewSchema(nil, nil)
	_ = guarded(func() error {
		stored, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(f.value("ARROW:schema"), "="))
		if err != nil {
			return err
		}
		stream, err := openArrowStream(io.NewSectionReader(bytes.NewReader(stored), 0, int64(len(stored))))
		if err == nil {
			described = stream.(*arrowSource).schema
		}
		return err
	})
	return described
}

func (f *footer) openChunk(group, leaf int) (*chunk.Reader, error) {
	entry, column := f.raw.RowGroups[group].Columns[leaf], f.schema.Column(leaf)
	if entry.IsSetCryptoMetadata() {
		return nil, fmt.Errorf("its encryption %w", chunk.ErrUnsupported)
	}
	stored := entry.MetaData
	if stored == nil || parquet.Type(stored.Type) != column.PhysicalType() {
		return nil, errors.New("the footer gives it two types")
	}
	start := stored.DataPageOffset
	if dictionary := stored.GetDictionaryPageOffset(); 0 < dictionary && dictionary < start {
		start = dictionary
	}
	return chunk.Open(chunk.Stored{
		Column: column, Pages: io.NewSectionReader(f.file, start, stored.TotalCompressedSize),
		Codec: compress.Compression(stored.Codec), Entries: stored.NumValues,
	}, allocatorFor(f.file))
}

// exceedsItems reports whether the statistics of an integer leaf show a value that a List cannot hold.
func (f *footer) exceedsItems(leaf *leaf) bool {
	for _, group := range f.raw.RowGroups {
		stored := group.Columns[leaf.index].MetaData
		if stored == nil || stored.Statistics == nil {
			continue
		}
		for _, bound := range [][]byte{stored.Statistics.MinValue, stored.Statistics.MaxValue} {
			if len(bound) == 4 && !leaf.fitsItem(int64(int32(binary.LittleEndian.Uint32(bound)))) ||
				len(bound) == 8 && !leaf.fitsItem(int64(binary.LittleEndian.Uint64(bound))) {
				return true
			}
		}
	}
	return false
}
