package plots

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image/color"
	"io"
	"math"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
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

// FillString draws PDF text that is not ASCII as outlines, since gonum writes it in another encoding.
func (c canvas) FillString(face font.Face, at vg.Point, text string) {
	if c.format != "pdf" || !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, text)
		return
	}
	var buffer sfnt.Buffer
	units := fixed.I(int(face.Face.UnitsPerEm()))
	scale := face.Font.Size / vg.Length(units)
	for _, letter := range text {
		glyph, _ := face.Face.GlyphIndex(&buffer, letter) // glyph 0 is the font's box
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, units, nil)
		var outline vg.Path
		for _, segment := range segments {
			var p [3]vg.Point
			for i, argument := range segment.Args {
				p[i] = vg.Point{X: at.X + vg.Length(argument.X)*scale, Y: at.Y - vg.Length(argument.Y)*scale}
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				outline.Move(p[0])
			case sfnt.SegmentOpLineTo:
				outline.Line(p[0])
			case sfnt.SegmentOpQuadTo:
				outline.QuadTo(p[0], p[1])
			default:
				outline.CubeTo(p[0], p[1], p[2])
			}
		}
		if len(outline) > 0 {
			c.Fill(outline)
		}
		at.X += face.Width(string(letter))
	}
}

// drawable shortens a label and spells the letters that the font lacks by their
// code, so that different names stay different. The font covers Latin, Greek and Cyrillic.
func drawable(label string, limit int) string {
	face := font.DefaultCache.Lookup(labelFont, labelFont.Size).Face
	var out []rune
	var buffer sfnt.Buffer
	for _, letter := range strings.ToValidUTF8(label, "?") {
		if glyph, _ := face.GlyphIndex(&buffer, letter); unicode.IsControl(letter) {
			out = append(out, ' ')
		} else if glyph == 0 {
			out = append(out, []rune(fmt.Sprintf("[%X]", letter))...)
		} else {
			out = append(out, letter)
		}
	}
	if len(out) > limit {
		const ellipsis = "..."
		return string(out[:limit-len(ellipsis)]) + ellipsis
	}
	return string(out)
}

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
