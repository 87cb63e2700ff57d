package tables

import (
	"errors"
	"math"
	"strings"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
)

func ownType(found arrow.DataType) Type {
	switch typed := found.(type) {
	case *arrow.DictionaryType:
		return ownType(typed.ValueType)
	case *arrow.RunEndEncodedType:
		return ownType(typed.Encoded())
	case arrow.ListLikeType:
		if ownType(typed.Elem()) == Int {
			return List
		}
	}
	switch id := found.ID(); {
	case arrow.IsInteger(id):
		return Int
	case arrow.IsFloating(id):
		return Float
	case id == arrow.BOOL:
		return Bool
	}
	return Text
}

// locate follows dictionaries and runs to where a value is kept. It returns no array for null.
func locate(values arrow.Array, i int) (arrow.Array, int) {
	if values.IsNull(i) {
		return nil, 0
	}
	switch typed := values.(type) {
	case *array.Null:
		return nil, 0
	case *array.Dictionary:
		return locate(typed.Dictionary(), typed.GetValueIndex(i))
	case *array.RunEndEncoded:
		return locate(typed.Values(), typed.GetPhysicalIndex(i))
	}
	return values, i
}

func appendArrow(to *column, values arrow.Array, i int) error {
	values, i = locate(values, i)
	switch {
	case values == nil:
		to.append(nil)
	case to.Type == List:
		return appendArrowList(to, values.(array.ListLike), i)
	default:
		to.append(arrowCell(values, i))
	}
	return nil
}

func appendArrowList(to *column, lists array.ListLike, i int) error {
	start, end := lists.ValueOffsets(i)
	if start < 0 || end < start || end > int64(lists.ListValues().Len()) {
		return errors.New("its list lies outside the column")
	}
	if end-start > mostItems {
		return errLongList
	}
	for at := start; at < end; at++ {
		items, j := locate(lists.ListValues(), int(at))
		if items == nil {
			return errNullItem
		}
		item, ok := arrowInteger(items, j)
		if !ok || !fitsItem(item) {
			return errLargeItem
		}
		to.Items = append(to.Items, int32(item))
	}
	to.endList(true)
	return nil
}

// arrowInteger reports false for what is no integer, or too large for an int64.
func arrowInteger(values arrow.Array, i int) (int64, bool) {
	switch typed := values.(type) {
	case *array.Int8:
		return int64(typed.Value(i)), true
	case *array.Int16:
		return int64(typed.Value(i)), true
	case *array.Int32:
		return int64(typed.Value(i)), true
	case *array.Int64:
		return typed.Value(i), true
	case *array.Uint8:
		return int64(typed.Value(i)), true
	case *array.Uint16:
		return int64(typed.Value(i)), true
	case *array.Uint32:
		return int64(typed.Value(i)), true
	case *array.Uint64:
		return int64(typed.Value(i)), typed.Value(i) <= math.MaxInt64
	}
	return 0, false
}

func arrowCell(values arrow.Array, i int) any {
	if number, ok := arrowInteger(values, i); ok {
		return int(number)
	}
	switch typed := values.(type) {
	case *array.Uint64:
		return unsignedCell(typed.Value(i))
	case *array.Float16:
		return widen(typed.Value(i).Float32())
	case *array.Float32:
		return widen(typed.Value(i))
	case *array.Float64:
		return typed.Value(i)
	case *array.Boolean:
		return typed.Value(i)
	case *array.Duration:
		return durationCell(int64(typed.Value(i)), typed.DataType().(*arrow.DurationType).Unit)
	case *array.Binary, *array.LargeBinary, *array.BinaryView:
		return bytesCell(values.(interface{ Value(int) []byte }).Value(i))
	}
	return strings.Clone(values.ValueStr(i))
}
