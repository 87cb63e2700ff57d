package tables

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/apache/arrow/go/v17/arrow/memory"
)

const damagedAdvice = "the file is damaged or cut off, so copy or write it again"

func damaged(cause error) error { return fmt.Errorf("%w; %s", cause, damagedAdvice) }

// unopened explains an error of opening an Arrow file, in which only the words tell a new type from damage.
func unopened(cause error) error {
	if strings.Contains(cause.Error(), "could not convert field type") {
		return fmt.Errorf("%w; unless the file is damaged, save it without that column, or as Parquet", cause)
	}
	return damaged(cause)
}

func unreadable(path string, err error) error {
	return fmt.Errorf("%s is not a readable Parquet or Arrow file: %w", path, err)
}

// guarded turns the panics with which readers meet damage into errors.
func guarded(read func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case error:
			err = cause
		default:
			err = fmt.Errorf("%v", cause)
		}
	}()
	return read()
}

// readAt takes an offset and a size that may be damaged.
func readAt(file *io.SectionReader, offset, size int64) ([]byte, error) {
	if offset < 0 || size < 0 || size > file.Size()-offset {
		return nil, errors.New("a part of it lies beyond its end")
	}
	content := make([]byte, size)
	_, err := io.ReadFull(io.NewSectionReader(file, offset, size), content)
	return content, err
}

// readFooter returns the footer, and where it starts. In both formats its size and the magic follow it.
func readFooter(file *io.SectionReader, magic []byte) (footer []byte, start int64, err error) {
	end := file.Size() - int64(4+len(magic))
	tail, err := readAt(file, end, file.Size()-end)
	if err != nil || !bytes.HasSuffix(tail, magic) {
		return nil, 0, errors.New("it does not end in a footer")
	}
	start = end - int64(binary.LittleEndian.Uint32(tail))
	footer, err = readAt(file, start, end-start)
	return footer, start, err
}

// cappedAllocator refuses the sizes that damage asks for, since running out of memory cannot be recovered from.
type cappedAllocator struct {
	memory.Allocator
	limit int64
}

func allocatorFor(file *io.SectionReader) cappedAllocator {
	// What one page or buffer may unpack to: always the least, and up to the most in proportion to the file.
	const least, most, ratio = 64 << 20, 2 << 30, 1024
	return cappedAllocator{memory.NewGoAllocator(), max(file.Size(), min(least+ratio*file.Size(), most))}
}

func (a cappedAllocator) Allocate(size int) []byte {
	a.admit(size)
	return a.Allocator.Allocate(size)
}

func (a cappedAllocator) Reallocate(size int, old []byte) []byte {
	a.admit(size)
	return a.Allocator.Reallocate(size, old)
}

func (a cappedAllocator) admit(size int) {
	if int64(size) > a.limit {
		panic(fmt.Errorf("a part of it claims to unpack to %d MB", size>>20))
	}
}
