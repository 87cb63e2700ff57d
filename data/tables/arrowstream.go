package tables

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"

	"github.com/bigvalley/bigvalley/data/tables/internal/flat"
)

func openArrowStream(file *io.SectionReader) (source, error) {
	reader, err := ipc.NewReaderFromMessageReader(&messages{file: file}, ipc.WithAllocator(allocatorFor(file)))
	if err != nil {
		return nil, unopened(err)
	}
	return &arrowSource{schema: reader.Schema(), next: func() (arrow.Record, error) {
		if reader.Next() {
			return reader.Record(), nil
		}
		return nil, reader.Err()
	}}, nil
}

// messages stands in for Arrow's reader, which takes a cut between two parts, or four zeros, for the end.
type messages struct {
	file *io.SectionReader
	at   int64
}

func (m *messages) Retain()  {}
func (m *messages) Release() {}

func (m *messages) Message() (*ipc.Message, error) {
	if m.at == m.file.Size() {
		return nil, errors.New("the stream lacks the mark that closing it writes")
	}
	header, err := m.header()
	switch {
	case err != nil:
		return nil, err
	case len(header) == 0 && m.at < m.file.Size():
		return nil, errors.New("the stream goes on after its end mark")
	case len(header) == 0:
		return nil, io.EOF
	}
	body, err := m.take(flat.BodySize(header))
	return ipc.NewMessage(memory.NewBufferBytes(header), memory.NewBufferBytes(body)), err
}

// header reads and checks the first part of a message. It is empty at the end mark.
func (m *messages) header() ([]byte, error) {
	size, err := m.take(4)
	if bytes.Equal(size, streamMagic) { // absent before Arrow 0.15
		size, err = m.take(4)
	}
	if err != nil {
		return nil, err
	}
	header, err := m.take(int64(binary.LittleEndian.Uint32(size)))
	if err != nil || len(header) == 0 {
		return nil, err
	}
	return header, flat.CheckMessage(header)
}

func (m *messages) take(size int64) ([]byte, error) {
	content, err := readAt(m.file, m.at, size)
	m.at += size
	return content, err
}
