// Package flat checks the FlatBuffers in which Arrow keeps its metadata. Arrow v17 allocates
// by the lengths in them unchecked, and a program cannot recover from running out of memory.
package flat

import (
	"errors"

	flatbuffers "github.com/google/flatbuffers/go"
)

// The numbers of fields, and of the kinds of message, in Arrow's File.fbs, Message.fbs and Schema.fbs.
const (
	footerSchema, footerDictionaries, footerRecords = 1, 2, 3
	messageKind, messageHeader, messageBodySize     = 1, 2, 3
	schemaFields, schemaMetadata                    = 1, 2
	fieldChildren, fieldMetadata                    = 5, 6
	dictionaryRecord                                = 1
	recordBuffers, recordVariadicCounts             = 2, 4
	kindSchema, kindDictionary, kindRecord          = 1, 2, 3
)

// The sizes in bytes of the items of vectors.
const offsetSize, countSize, bufferSize, blockSize = 4, 8, 16, 24

// maxDepth is how deep Arrow lets types nest.
const maxDepth = 64

var errDamaged = errors.New("its metadata cannot be decoded")

// Block is where a message lies in a file.
type Block struct{ Start, End int64 }

// Blocks checks the footer of a file, and returns its dictionaries and record batches.
func Blocks(footer []byte) (blocks []Block, err error) {
	defer catch(&err)
	top := root(footer)
	checkSchema(top.child(footerSchema))
	for _, field := range []int{footerDictionaries, footerRecords} {
		for _, at := range top.vector(field, blockSize) {
			start, header, body := top.GetInt64(at), top.GetInt32(at+8), top.GetInt64(at+16)
			blocks = append(blocks, Block{start, start + int64(header) + body})
		}
	}
	return blocks, nil
}

// CheckMessage checks the header of a message.
func CheckMessage(header []byte) (err error) {
	defer catch(&err)
	message := root(header)
	switch content := message.child(messageHeader); message.GetByteSlot(slot(messageKind), 0) {
	case kindSchema:
		checkSchema(content)
	case kindDictionary:
		checkRecord(content.child(dictionaryRecord))
	case kindRecord:
		checkRecord(content)
	default:
		return errDamaged
	}
	BodySize(header)
	return nil
}

// BodySize returns how many bytes follow a checked header.
func BodySize(header []byte) int64 { return root(header).GetInt64Slot(slot(messageBodySize), 0) }

func checkSchema(schema table) {
	room := len(schema.Bytes) / offsetSize // offsets may lead to the same fields again and again
	var checkFields func(parent table, field, depth int)
	checkFields = func(parent table, field, depth int) {
		for _, at := range parent.vector(field, offsetSize) {
			room--
			require(room > 0 && depth < maxDepth)
			child := parent.follow(at)
			child.vector(fieldMetadata, offsetSize)
			checkFields(child, fieldChildren, depth+1)
		}
	}
	schema.vector(schemaMetadata, offsetSize)
	checkFields(schema, schemaFields, 0)
}

func checkRecord(record table) {
	buffers := len(record.vector(recordBuffers, bufferSize))
	for _, at := range record.vector(recordVariadicCounts, countSize) {
		require(record.GetUint64(at) <= uint64(buffers))
	}
}

// table panics where an offset leads outside the bytes.
type table struct{ *flatbuffers.Table }

func root(content []byte) table { return table{&flatbuffers.Table{Bytes: content}}.follow(0) }

func slot(field int) flatbuffers.VOffsetT {
	return flatbuffers.VOffsetT((flatbuffers.VtableMetadataFields + field) * flatbuffers.SizeVOffsetT)
}

func (t table) follow(at flatbuffers.UOffsetT) table {
	return table{&flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(at)}}
}

func (t table) child(field int) table {
	offset := flatbuffers.UOffsetT(t.Offset(slot(field)))
	require(offset != 0)
	return t.follow(t.Pos + offset)
}

// vector returns where each item lies.
func (t table) vector(field, itemSize int) []flatbuffers.UOffsetT {
	offset := flatbuffers.UOffsetT(t.Offset(slot(field)))
	if offset == 0 {
		return nil
	}
	start, length := t.Vector(offset), t.VectorLen(offset)
	require(int(start)+length*itemSize <= len(t.Bytes))
	items := make([]flatbuffers.UOffsetT, length)
	for i := range items {
		items[i] = start + flatbuffers.UOffsetT(i*itemSize)
	}
	return items
}

func require(sound bool) {
	if !sound {
		panic(errDamaged)
	}
}

func catch(err *error) {
	if recover() != nil {
		*err = errDamaged
	}
}
