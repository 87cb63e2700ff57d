package tables

import (
	"github.com/apache/arrow/go/v17/parquet/compress"
	"github.com/klauspost/compress/zstd"
)

// sharedZstd keeps one encoder. Arrow's codec makes a new one, of megabytes, for every page.
type sharedZstd struct {
	compress.Codec
	encoder *zstd.Encoder
}

func init() {
	codec, err := compress.GetCodec(compress.Codecs.Zstd)
	encoder, encoderErr := zstd.NewWriter(nil, zstd.WithZeroFrames(true),
		zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20))
	if err == nil && encoderErr == nil {
		compress.RegisterCodec(compress.Codecs.Zstd, sharedZstd{codec, encoder})
	}
}

// EncodeLevel leaves any level but the default to Arrow.
func (z sharedZstd) EncodeLevel(dst, src []byte, level int) []byte {
	if level != compress.DefaultCompressionLevel {
		return z.Codec.EncodeLevel(dst, src, level)
	}
	return z.encoder.EncodeAll(src, dst[:0])
}
