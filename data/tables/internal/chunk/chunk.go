// Package chunk reads the values that one Parquet column has in one row group.
//
// Arrow v17 finds the pages, and this package decodes them. Arrow's decoders lack
// BYTE_STREAM_SPLIT, take a page that they cannot decode for the end of the row group,
// leave zeros where a page is short of values, and never return if it is short of levels.
//
// Damage is met with a panic, as in Arrow's page reader, so callers recover in any case.
package chunk

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"
)

// ErrUnsupported marks what may be sound, but is stored in a way that is not read here.
var ErrUnsupported = errors.New("cannot be decoded")

// maxHeader leaves room for the two values that a page's header may quote as statistics.
const maxHeader = 1 << 20

// Stored is a chunk as the footer describes it.
type Stored struct {
	Column  *schema.Column
	Pages   *io.SectionReader
	Codec   compress.Compression
	Entries int64 // values and nulls
}

// Value is a number of up to 64 bits, a float's bits, or the bytes of any other type.
type Value struct {
	Number int64
	Bytes  []byte
}

// Reader steps through the entries of a chunk, and holds one page at a time.
type Reader struct {
	// The levels of the current entry, which has a Value if Definition is the column's highest.
	Definition, Repetition int
	Value

	stored     Stored
	pages      file.PageReader
	dictionary []Value
	page       page
	entries    int64 // in the pages so far
}

// Open returns a reader that stands before the first entry.
func Open(stored Stored, allocator memory.Allocator) (*Reader, error) {
	if unpackers[stored.Codec] == nil {
		return nil, fmt.Errorf("its compression %s %w", stored.Codec, ErrUnsupported)
	}
	buffered := bufio.NewReaderSize(stored.Pages, int(min(stored.Pages.Size(), maxHeader)))
	pages, err := file.NewPageReader(pageSource{buffered}, stored.Entries, stored.Codec+ownCodecs, allocator, nil)
	return &Reader{stored: stored, pages: pages}, err
}

// Next moves to the next entry. After the last it reports false, and a Repetition of 0.
func (r *Reader) Next() bool {
	for r.page.left == 0 {
		if !r.turnPage() {
			r.Repetition = 0
			return false
		}
	}
	r.page.left--
	r.Repetition = r.page.repetitions.next()
	r.Definition = r.page.definitions.next()
	if r.Definition == r.page.definitions.highest {
		r.Value = r.page.values.next()
	}
	return true
}

func (r *Reader) turnPage() bool {
	require(r.page.values == nil || r.page.values.spent(), "a page has more values than its levels say")
	if !r.pages.Next() {
		check(r.pages.Err())
		if r.entries != r.stored.Entries {
			panic(fmt.Errorf("its pages have %d values and the footer says %d", r.entries, r.stored.Entries))
		}
		return false
	}
	switch found := r.pages.Page().(type) {
	case *file.DictionaryPage:
		require(r.dictionary == nil && r.entries == 0, "a dictionary is out of place")
		r.dictionary = readDictionary(found, r.stored.Column)
	case file.DataPage:
		r.entries += int64(found.NumValues())
		require(r.entries <= r.stored.Entries, "its pages have more values than the footer says")
		r.page = openPage(found, r.stored.Column, r.dictionary)
	}
	return true
}

// pageSource is what Arrow's page reader reads from.
type pageSource struct{ *bufio.Reader }

// Peek gives what it has, since Arrow asks for more than a header needs.
func (s pageSource) Peek(n int) ([]byte, error) { return s.Reader.Peek(min(n, s.Size())) }

// Read does not return its errors, some of which Arrow would drop.
func (s pageSource) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	require(!errors.Is(err, io.EOF), cutShort)
	check(err)
	return n, nil
}
