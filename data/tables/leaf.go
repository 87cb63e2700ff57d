package tables

import (
	"encoding/base64"
	"math"
	"math/big"
	"time"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/float16"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/schema"

	"github.com/bigvalley/bigvalley/data/tables/internal/chunk"
)

// leaf is a Parquet column of single values.
type leaf struct {
	index    int // among the leaves of the file
	own      Type
	unsigned bool
	cell     func(chunk.Value) any
	entry    *chunk.Reader // at the next entry to be used
}

func newLeaf(column *schema.Column, index int) *leaf {
	l := &leaf{index: index}
	l.own, l.cell = annotatedCells(column.LogicalType())
	if l.cell == nil {
		l.own, l.cell = storedCells(column.PhysicalType())
	}
	if integer, ok := column.LogicalType().(*schema.IntLogicalType); ok && !integer.IsSigned() {
		l.unsigned = true
		mask := uint64(1)<<(8*column.PhysicalType().ByteSize()) - 1 // undoes the extension of the sign
		l.cell = func(v chunk.Value) any { return unsignedCell(uint64(v.Number) & mask) }
	}
	return l
}

func (l *leaf) fitsItem(number int64) bool { return fitsItem(number) && (number >= 0 || !l.unsigned) }

func storedCells(physical parquet.Type) (Type, func(chunk.Value) any) {
	switch physical {
	case parquet.Types.Boolean:
		return Bool, func(v chunk.Value) any { return v.Number != 0 }
	case parquet.Types.Int32, parquet.Types.Int64:
		return Int, func(v chunk.Value) any { return int(v.Number) }
	case parquet.Types.Float:
		return Float, func(v chunk.Value) any { return widen(math.Float32frombits(uint32(v.Number))) }
	case parquet.Types.Double:
		return Float, func(v chunk.Value) any { return math.Float64frombits(uint64(v.Number)) }
	case parquet.Types.Int96:
		return Text, func(v chunk.Value) any { return parquet.Int96(v.Bytes).ToTime().UTC().Format(timestampLayout) }
	case parquet.Types.ByteArray:
		return Text, func(v chunk.Value) any { return bytesCell(v.Bytes) }
	}
	return Text, func(v chunk.Value) any { return base64.StdEncoding.EncodeToString(v.Bytes) }
}

// timestampLayout is the one that Arrow prints.
const timestampLayout = "2006-01-02 15:04:05.999999999Z0700"

var timeUnits = map[schema.TimeUnitType]arrow.TimeUnit{
	schema.TimeUnitMillis: arrow.Millisecond, schema.TimeUnitMicros: arrow.Microsecond, schema.TimeUnitNanos: arrow.Nanosecond,
}

// annotatedCells returns no function if the stored value says it all.
func annotatedCells(logical schema.LogicalType) (Type, func(chunk.Value) any) {
	switch typed := logical.(type) {
	case schema.StringLogicalType:
		return Text, func(v chunk.Value) any { return string(v.Bytes) }
	case schema.NullLogicalType:
		return Text, func(chunk.Value) any { return nil }
	case schema.Float16LogicalType:
		return Float, func(v chunk.Value) any { return widen(float16.FromLEBytes(v.Bytes).Float32()) }
	case *schema.DecimalLogicalType:
		return Text, func(v chunk.Value) any { return decimalText(v, typed.Scale()) }
	case schema.DateLogicalType:
		return Text, func(v chunk.Value) any { return arrow.Date32(v.Number).ToTime().Format(time.DateOnly) }
	case *schema.TimeLogicalType:
		return Text, timeCells(typed.TimeUnit(), "15:04:05.999999999")
	case *schema.TimestampLogicalType:
		return Text, timeCells(typed.TimeUnit(), timestampLayout)
	}
	return Text, nil
}

func timeCells(unit schema.TimeUnitType, layout string) func(chunk.Value) any {
	return func(v chunk.Value) any { return arrow.Timestamp(v.Number).ToTime(timeUnits[unit]).Format(layout) }
}

// decimalText takes the digits from a number, or from bytes in big-endian two's complement.
func decimalText(v chunk.Value, scale int32) string {
	digits := big.NewInt(v.Number)
	if len(v.Bytes) > 0 {
		digits.SetBytes(v.Bytes)
		if int8(v.Bytes[0]) < 0 {
			digits.Sub(digits, new(big.Int).Lsh(big.NewInt(1), uint(8*len(v.Bytes))))
		}
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	fraction := new(big.Rat).SetFrac(digits, unit)
	decimals, _ := fraction.FloatPrec()
	return fraction.FloatString(decimals)
}
