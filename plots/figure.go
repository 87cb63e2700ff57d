// Package plots draws figures from slices. A constructor makes a Panel, and
// Grid arranges panels into a Figure. Points that are not finite are left out.
package plots

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Formats lists the formats that a figure can be written in.
func Formats() []string { return []string{"png", "svg", "pdf"} }

// Style adapts a figure to a journal. The figure is laid out anew for its size, and its text keeps its own.
type Style struct {
	// Width and Height are in millimetres. Either may be 0, and then follows from the panels.
	// A figure comes out larger where its words would leave no room for its axes; see Figure.Size.
	Width, Height float64
	// DPI is the resolution of a PNG; default 200.
	DPI  int
	Grey bool
	// FontSize is that of the smallest text, in points; at least SmallestFont. Titles and the axes' names are a seventh larger.
	FontSize float64
	// NoTitles leaves out the panels' titles and notes, but not their letters.
	NoTitles bool
}

// scale is the magnification, since a larger font is a smaller page, magnified.
func (s Style) scale() float64 { return max(s.FontSize, SmallestFont) / SmallestFont }

// SmallestFont is the size of tick labels, keys and notes, in points.
const SmallestFont = 7

const defaultDPI = 200

// Figure is a grid of panels.
type Figure struct {
	columns int
	panels  []Panel
	// sharesRows says that the panels have the same named rows, and one key.
	sharesRows bool
	isLettered bool
}

// Grid arranges at least one panel in rows of so many columns, or of fewer where a Style is too narrow for them.
func Grid(columns int, panels ...Panel) Figure {
	return Figure{columns: min(columns, len(panels)), panels: panels}
}

// Panels returns their number.
func (f Figure) Panels() int { return len(f.panels) }

// Only returns the figure with some of its panels, by their indexes. There must be at least one.
func (f Figure) Only(indexes ...int) Figure {
	all := f.panels
	f.panels = nil
	for _, i := range indexes {
		f.panels = append(f.panels, all[i])
	}
	f.columns = min(f.columns, len(f.panels))
	return f
}

// Lettered returns the figure with (a), (b) and so on at its panels, if it has from 2 to 26.
func (f Figure) Lettered() Figure {
	f.isLettered = len(f.panels) > 1 && len(f.panels) <= 'z'-'a'+1
	return f
}

// Size returns the width and the height that the figure has in a style, in millimetres.
func (f Figure) Size(style Style) (width, height float64) {
	size := f.layOut(style).size.Scale(vg.Length(style.scale()) / vg.Millimeter)
	return float64(size.X), float64(size.Y)
}

// Misfit says so if a figure comes out larger than the style asks, or at the style's width is higher than a journal's page.
// It is otherwise empty.
func (s Style) Misfit(f Figure) string {
	const slack = 0.1
	if s.Width <= 0 && s.Height <= 0 { // any size fits, so the layout is not needed
		return ""
	}
	width, height := f.Size(s)
	switch {
	case s.Width > 0 && width > s.Width+slack, s.Height > 0 && height > s.Height+slack:
		return fmt.Sprintf("is %.0f x %.0f mm, since a smaller one has no room for its words", width, height)
	case s.Width > 0 && s.Height == 0 && height > float64(pageHeight/vg.Millimeter)+slack:
		return fmt.Sprintf("is %.0f mm high, which is more than most pages have", height)
	}
	return ""
}

// Write draws the figure in one of Formats. A figure is not safe for concurrent use.
func (f Figure) Write(w io.Writer, format string, style Style) (err error) {
	defer func() { // gonum/plot reports what it cannot draw by a panic
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the figure could not be drawn: %v", cause)
		}
	}()
	if !slices.Contains(Formats(), format) {
		return fmt.Errorf("unknown figure format %q; the choices are png, svg and pdf", format)
	}
	page, scale := f.layOut(style), style.scale()
	if format == "png" {
		return page.writePNG(w, scale, style)
	}
	size := page.size.Scale(vg.Length(scale))
	var surface vg.CanvasWriterTo = vgsvg.New(size.X, size.Y)
	if format == "pdf" {
		surface = newPDF(size)
	}
	surface.Push()
	surface.Scale(scale, scale)
	page.draw(canvas{surface, style.Grey, format})
	surface.Pop()
	var drawn bytes.Buffer
	if _, err := surface.WriteTo(&drawn); err != nil {
		return err
	}
	if format == "svg" { // few machines have Liberation Sans, and Arial has the same widths
		_, err = strings.NewReplacer("font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,sans-serif;").WriteString(w, drawn.String())
		return err
	}
	_, err = drawn.WriteTo(w)
	return err
}

// ErrTooManyPixels refuses a PNG that could exhaust the memory.
var ErrTooManyPixels = errors.New("a PNG of this size has too many pixels")

// writePNG magnifies by drawing with more dots, since scaled text would be blurred.
func (p page) writePNG(w io.Writer, scale float64, style Style) error {
	dpi := cmp.Or(style.DPI, defaultDPI)
	dots := int(float64(dpi) * scale)
	size := p.size.Scale(vg.Length(float64(dpi) * scale / float64(dots)))
	const mostPixels = 200e6 // at four bytes each
	if pixels := size.X.Dots(float64(dots)) * size.Y.Dots(float64(dots)); pixels > mostPixels {
		return fmt.Errorf("%w: %.0f million at %d dpi, and the limit is %.0f million; take at most %.0f dpi, or SVG or PDF",
			ErrTooManyPixels, pixels/1e6, dpi, mostPixels/1e6, math.Floor(float64(dpi)*math.Sqrt(mostPixels/pixels)))
	}
	surface := vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(dots))
	p.draw(canvas{surface, style.Grey, "png"})
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&resolutionWriter{Writer: w, dpi: dpi}, surface.Image())
}
