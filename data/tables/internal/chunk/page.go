package chunk

import (
	"fmt"
	"math/bits"

	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"
)

// byteStreamSplit has no name in Arrow v17.
const byteStreamSplit parquet.Encoding = 9

// page is the unread part of a data page.
type page struct {
	left                     int
	repetitions, definitions levels
	values                   decoder
}

type levels struct {
	runs
	highest int
}

func newLevels(data []byte, highest int16) levels {
	return levels{runs{in: data, width: bits.Len(uint(highest))}, int(highest)}
}

func (l *levels) next() int {
	if l.highest == 0 {
		return 0
	}
	level := int(l.runs.next())
	require(level <= l.highest, "a page has a level that the column lacks")
	return level
}

func openPage(found file.DataPage, column *schema.Column, dictionary []Value) page {
	in := input(found.Data())
	var repetitions, definitions []byte
	switch versioned := found.(type) {
	case *file.DataPageV1:
		repetitions = takeLevels(&in, versioned.RepetitionLevelEncoding(), column.MaxRepetitionLevel())
		definitions = takeLevels(&in, versioned.DefinitionLevelEncoding(), column.MaxDefinitionLevel())
	case *file.DataPageV2:
		repetitions = in.take(int(versioned.RepetitionLevelByteLen()))
		definitions = in.take(int(versioned.DefinitionLevelByteLen()))
	}
	return page{
		left:        int(found.NumValues()),
		repetitions: newLevels(repetitions, column.MaxRepetitionLevel()),
		definitions: newLevels(definitions, column.MaxDefinitionLevel()),
		values:      newDecoder(in, found, column, dictionary),
	}
}

func takeLevels(in *input, encoding parquet.Encoding, highest int16) []byte {
	if highest == 0 {
		return nil
	}
	if encoding != parquet.Encodings.RLE {
		panic(unsupported(encoding))
	}
	return in.takeSized()
}

func newDecoder(in input, found file.DataPage, column *schema.Column, dictionary []Value) decoder {
	encoding, physical := parquet.Encoding(found.Encoding()), column.PhysicalType()
	encodings, types := &parquet.Encodings, &parquet.Types
	entries := int(found.NumValues())
	switch {
	case len(in) == 0: // all are null
		return newPlain(in, column)
	case encoding == encodings.Plain:
		return newPlain(in, column)
	case encoding == encodings.PlainDict || encoding == encodings.RLEDict:
		width := int(in.take(1)[0])
		return &lookup{runs{in: in, width: width}, dictionary}
	case encoding == encodings.RLE && physical == types.Boolean:
		return &lookup{runs{in: in.takeSized(), width: 1}, []Value{{Number: 0}, {Number: 1}}}
	case encoding == encodings.DeltaBinaryPacked && (physical == types.Int32 || physical == types.Int64):
		return newDeltas(in, entries, physical == types.Int32)
	case encoding == encodings.DeltaLengthByteArray && physical == types.ByteArray:
		return newDeltaLengths(in, entries)
	case encoding == encodings.DeltaByteArray && (physical == types.ByteArray || physical == types.FixedLenByteArray):
		return newDeltaPrefixes(in, entries)
	case encoding == byteStreamSplit && physical != types.Boolean && physical != types.ByteArray:
		return newPlain(interleave(in, width(column)), column)
	}
	panic(unsupported(encoding))
}

func unsupported(encoding parquet.Encoding) error {
	if encoding > byteStreamSplit || encoding < 0 {
		return fmt.Errorf("its encoding number %d %w", int(encoding), ErrUnsupported)
	}
	return fmt.Errorf("its encoding %s %w", encoding, ErrUnsupported)
}

func readDictionary(found *file.DictionaryPage, column *schema.Column) []Value {
	encoding := parquet.Encoding(found.Encoding())
	if encoding != parquet.Encodings.Plain && encoding != parquet.Encodings.PlainDict {
		panic(unsupported(encoding))
	}
	values, dictionary := newPlain(found.Data(), column), []Value{}
	for range found.NumValues() {
		dictionary = append(dictionary, values.next())
	}
	return dictionary
}
