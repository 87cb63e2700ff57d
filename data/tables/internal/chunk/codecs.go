package chunk

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
)

const (
	// lz4Raw has no name in Arrow v17.
	lz4Raw compress.Compression = 7
	// ownCodecs is added to a codec's number, so that other users of Arrow keep Arrow's codecs.
	ownCodecs compress.Compression = 1 << 16
)

var errSize = errors.New("its size is not what its header says")

// unpackers fill a page exactly. Arrow's codecs lack LZ4, skip gzip's checksum,
// and allocate whatever a damaged page asks for.
var unpackers = map[compress.Compression]func(page, stored []byte) error{
	compress.Codecs.Uncompressed: unpackCopy,
	compress.Codecs.Snappy:       unpackSnappy,
	compress.Codecs.Gzip:         unpackGzip,
	compress.Codecs.Brotli:       unpackBrotli,
	compress.Codecs.Zstd:         unpackZstd,
	compress.Codecs.Lz4:          unpackOldLZ4,
	lz4Raw:                       unpackLZ4,
}

func init() {
	for number, unpack := range unpackers {
		compress.RegisterCodec(number+ownCodecs, codec{unpack: unpack})
	}
}

// codec only decodes.
type codec struct {
	compress.Codec
	unpack func(page, stored []byte) error
}

func (c codec) Decode(page, stored []byte) []byte {
	if len(page) == 0 { // writers differ on how to compress nothing
		return page
	}
	if err := c.unpack(page, stored); err != nil {
		panic(fmt.Errorf("a page cannot be unpacked: %w", err))
	}
	return page
}

func filled(page []byte, size int, err error) error {
	if err == nil && size != len(page) {
		return errSize
	}
	return err
}

func unpackCopy(page, stored []byte) error {
	copy(page, stored)
	return filled(page, len(stored), nil)
}

func unpackSnappy(page, stored []byte) error {
	if size, err := snappy.DecodedLen(stored); err != nil || size != len(page) {
		return errSize
	}
	_, err := snappy.Decode(page, stored)
	return err
}

func unpackGzip(page, stored []byte) error {
	stream, err := gzip.NewReader(bytes.NewReader(stored))
	if err != nil {
		return err
	}
	return unpackStream(page, stream)
}

func unpackBrotli(page, stored []byte) error {
	return unpackStream(page, brotli.NewReader(bytes.NewReader(stored)))
}

func unpackStream(page []byte, stream io.Reader) error {
	if _, err := io.ReadFull(stream, page); err != nil {
		return err
	}
	extra, err := io.Copy(io.Discard, io.LimitReader(stream, 1)) // the checksum is at the end
	return filled(page, len(page)+int(extra), err)
}

var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
})

func unpackZstd(page, stored []byte) error {
	decoder, err := zstdDecoder()
	if err != nil {
		return err
	}
	unpacked, err := decoder.DecodeAll(stored, page[:0])
	copy(page, unpacked)
	return filled(page, len(unpacked), err)
}

func unpackLZ4(page, stored []byte) error {
	size, err := lz4.UncompressBlock(stored, page)
	return filled(page, size, err)
}

// unpackOldLZ4 reads a codec that means Hadoop's frames to some writers and a bare block to others.
func unpackOldLZ4(page, stored []byte) error {
	if unpackHadoop(page, stored) {
		return nil
	}
	return unpackLZ4(page, stored)
}

// unpackHadoop reads blocks that each follow their unpacked and their stored size.
func unpackHadoop(page, stored []byte) bool {
	const header = 8
	for len(stored) >= header {
		size, storedSize := int(binary.BigEndian.Uint32(stored)), int(binary.BigEndian.Uint32(stored[4:]))
		stored = stored[header:]
		if size > len(page) || storedSize > len(stored) || unpackLZ4(page[:size], stored[:storedSize]) != nil {
			return false
		}
		page, stored = page[size:], stored[storedSize:]
	}
	return len(page) == 0 && len(stored) == 0
}
