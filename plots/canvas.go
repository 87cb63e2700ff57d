package plots

import (
	"encoding/binary"
	"hash/crc32"
	"image/color"
	"io"
	"math"
	"regexp"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/bidi"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// canvas turns colours to grey on request, and makes any text safe to draw.
type canvas struct {
	vg.Canvas
	grey   bool
	format string
}

func (c canvas) SetColor(ink color.Color) {
	if c.grey && ink != nil {
		straight := color.NRGBAModel.Convert(ink).(color.NRGBA)
		level := color.GrayModel.Convert(color.NRGBA{straight.R, straight.G, straight.B, 255}).(color.Gray).Y
		ink = color.NRGBA{level, level, level, straight.A}
	}
	c.Canvas.SetColor(ink)
}

// FillString draws the letters of other fonts as outlines. An SVG leaves them to its viewer.
func (c canvas) FillString(face font.Face, at vg.Point, line string) {
	if c.format == "svg" {
		c.Canvas.FillString(face, at, line)
		return
	}
	eachRun(asSeen(line), func(stretch string) {
		if stretch != "" {
			c.Canvas.FillString(face, at, stretch)
		}
		at.X += face.Width(stretch)
	}, func(f *sfnt.Font, letter rune) {
		if outline := outlineOf(f, letter, face.Font.Size, at); len(outline) > 0 {
			c.Fill(outline)
		}
		at.X += advanceOf(f, letter, face.Font.Size)
	})
}

var rightToLeft = regexp.MustCompile(`[\p{Hebrew}\p{Arabic}]+( [\p{Hebrew}\p{Arabic}]+)*`)

// asSeen turns round the words that are read from right to left, and leaves the rest of a label in its place.
func asSeen(line string) string { return rightToLeft.ReplaceAllStringFunc(line, bidi.ReverseString) }

// resolutionWriter adds the chunk that tells other programs a PNG's resolution.
type resolutionWriter struct {
	io.Writer
	dpi, written int
}

func (w *resolutionWriter) Write(p []byte) (int, error) {
	const headerEnd = 33 // the signature and the IHDR chunk
	if w.written == headerEnd && len(p) > 0 {
		if _, err := w.Writer.Write(resolutionChunk(w.dpi)); err != nil {
			return 0, err
		}
	}
	w.written += len(p)
	return w.Writer.Write(p)
}

// resolutionChunk returns a pHYs chunk: its length, its name, the dots per unit across and down, the unit and a checksum.
func resolutionChunk(dpi int) []byte {
	const length, metre, metresPerInch = "\x00\x00\x00\x09", 1, 0.0254
	perMetre := uint32(math.Ceil(float64(dpi) / metresPerInch))
	chunk := []byte(length + "pHYs")
	chunk = binary.BigEndian.AppendUint32(chunk, perMetre)
	chunk = binary.BigEndian.AppendUint32(chunk, perMetre)
	chunk = append(chunk, metre)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[len(length):]))
}
