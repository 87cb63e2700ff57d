package chunk

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/apache/arrow/go/v17/parquet"
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/arrow/go/v17/parquet/schema"
	"github.com/pierrec/lz4/v4"
)

var content = bytes.Repeat([]byte("3 1 2 "), 100)

func lz4Block(t *testing.T, plain []byte) []byte {
	block := make([]byte, lz4.CompressBlockBound(len(plain)))
	size, err := lz4.CompressBlock(plain, block, nil)
	if err != nil {
		t.Fatal(err)
	}
	return block[:size]
}

func hadoopFrame(t *testing.T, plain []byte) []byte {
	block := lz4Block(t, plain)
	frame := binary.BigEndian.AppendUint32(nil, uint32(len(plain)))
	frame = binary.BigEndian.AppendUint32(frame, uint32(len(block)))
	return append(frame, block...)
}

func encoded(t *testing.T, number compress.Compression) []byte {
	codec, err := compress.GetCodec(number)
	if err != nil {
		t.Fatal(err)
	}
	return codec.Encode(nil, content)
}

func TestAPageUnpacksToItsSizeAlone(t *testing.T) {
	codecs := compress.Codecs
	for _, c := range []struct {
		codec  compress.Compression
		stored []byte
	}{
		{codecs.Uncompressed, content},
		{codecs.Snappy, encoded(t, codecs.Snappy)},
		{codecs.Gzip, encoded(t, codecs.Gzip)},
		{codecs.Brotli, encoded(t, codecs.Brotli)},
		{codecs.Zstd, encoded(t, codecs.Zstd)},
		{codecs.Lz4, slices.Concat(hadoopFrame(t, content[:250]), hadoopFrame(t, content[250:]))},
		{codecs.Lz4, lz4Block(t, content)},
		{lz4Raw, lz4Block(t, content)},
	} {
		for _, size := range []int{len(content) - 1, len(content), len(content) + 1} {
			page := make([]byte, size)
			err := unpackers[c.codec](page, c.stored)
			if (err == nil) != (size == len(content)) || err == nil && !bytes.Equal(page, content) {
				t.Errorf("%s into %d bytes: %v", c.codec, size, err)
			}
		}
	}
}

// onePage is a chunk of one page.
type onePage struct {
	file.PageReader
	page file.Page
	done bool
}

func (p *onePage) Page() file.Page { return p.page }
func (p *onePage) Err() error      { return nil }
func (p *onePage) Next() bool {
	more := !p.done
	p.done = true
	return more
}

// decode reads two entries of an optional INT32, and returns their numbers or what was wrong.
func decode(encoding parquet.Encoding, levels, values []byte) (outcome string) {
	defer func() {
		if cause := recover(); cause != nil {
			outcome = fmt.Sprint(cause)
		}
	}()
	data := memory.NewBufferBytes(slices.Concat([]byte{byte(len(levels)), 0, 0, 0}, levels, values))
	column := schema.NewColumn(schema.NewInt32Node("n", parquet.Repetitions.Optional, -1), 1, 0)
	reader := Reader{
		stored: Stored{Column: column, Entries: 2}, dictionary: []Value{{Number: 9}},
		pages: &onePage{page: file.NewDataPageV1(data, 2, encoding, parquet.Encodings.RLE, parquet.Encodings.RLE, 0)},
	}
	for reader.Next() {
		outcome += fmt.Sprint(reader.Number, ";")
	}
	return outcome
}

func TestLevelsAndValuesMustAgree(t *testing.T) {
	bothPresent, oneNull, two := []byte{4, 1}, []byte{2, 1, 2, 0}, []byte{5, 0, 0, 0, 6, 0, 0, 0}
	twoDeltas := []byte{128, 1, 4, 2, 10, 2, 0, 0, 0, 0}
	wrapping := []byte{128, 1, 4, 2, 254, 255, 255, 255, 15, 2, 0, 0, 0, 0}
	encodings := parquet.Encodings
	for i, c := range []struct {
		encoding       parquet.Encoding
		levels, values []byte
		want           string
	}{
		{encodings.Plain, bothPresent, two, "5;6;"},
		{encodings.Plain, bothPresent, two[:4], cutShort},
		{encodings.Plain, oneNull[:2], two, cutShort},
		{encodings.Plain, oneNull, two, "more values than its levels say"},
		{encodings.Plain, []byte{4, 2}, two, "a level that the column lacks"},
		{encodings.RLEDict, bothPresent, []byte{1, 4, 0}, "9;9;"},
		{encodings.RLEDict, bothPresent, []byte{1, 2, 0}, cutShort},
		{encodings.RLEDict, bothPresent, []byte{1, 4, 1}, "outside its dictionary"},
		{encodings.DeltaBinaryPacked, bothPresent, twoDeltas, "5;6;"},
		{encodings.DeltaBinaryPacked, bothPresent, wrapping, "2147483647;-2147483648;"},
		{encodings.DeltaBinaryPacked, oneNull, twoDeltas, "more values than its levels say"},
		{encodings.DeltaByteArray, bothPresent, two, "DELTA_BYTE_ARRAY cannot be decoded"},
	} {
		if got := decode(c.encoding, c.levels, c.values); !strings.Contains(got, c.want) {
			t.Errorf("case %d: %q, want %q", i, got, c.want)
		}
	}
}
