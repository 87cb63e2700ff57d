package chunk

import (
	"bytes"
	"encoding/binary"

	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/schema"
)

// decoder yields the values of a page.
type decoder interface {
	next() Value
	// spent is false if values are certainly left over, which means that some went to the wrong rows.
	spent() bool
}

type plain struct {
	in       input
	physical parquet.Type
	width    int
}

func newPlain(in input, column *schema.Column) decoder {
	if column.PhysicalType() == parquet.Types.Boolean {
		return &booleans{packed{data: in, width: 1}}
	}
	return &plain{in, column.PhysicalType(), width(column)}
}

func width(column *schema.Column) int {
	if column.PhysicalType() == parquet.Types.FixedLenByteArray {
		return column.TypeLength()
	}
	return column.PhysicalType().ByteSize()
}

func (p *plain) next() Value {
	switch p.physical {
	case parquet.Types.Int32, parquet.Types.Float:
		return Value{Number: int64(int32(binary.LittleEndian.Uint32(p.in.take(4))))}
	case parquet.Types.Int64, parquet.Types.Double:
		return Value{Number: int64(binary.LittleEndian.Uint64(p.in.take(8)))}
	case parquet.Types.ByteArray:
		return Value{Bytes: p.in.takeSized()}
	}
	return Value{Bytes: p.in.take(p.width)}
}

// spent allows the zeros with which fastparquet pads a page.
func (p *plain) spent() bool { return len(bytes.TrimLeft(p.in, "\x00")) == 0 }

type booleans struct{ bits packed }

func (b *booleans) next() Value { return Value{Number: int64(b.bits.next())} }
func (b *booleans) spent() bool { return true }

// lookup decodes positions in a dictionary.
type lookup struct {
	positions  runs
	dictionary []Value
}

func (l *lookup) next() Value {
	position := l.positions.next()
	require(position < uint64(len(l.dictionary)), "a page points outside its dictionary")
	return l.dictionary[position]
}

func (l *lookup) spent() bool { return true }

// interleave undoes BYTE_STREAM_SPLIT, which stores the first bytes of all values, then the second, and so on.
func interleave(streams []byte, width int) []byte {
	require(len(streams)%width == 0, cutShort)
	values, count := make([]byte, len(streams)), len(streams)/width
	for stream := range width {
		for i, b := range streams[stream*count : (stream+1)*count] {
			values[i*width+stream] = b
		}
	}
	return values
}
