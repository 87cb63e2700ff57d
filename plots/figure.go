// Package plots draws figures from slices. A constructor makes a Panel, and
// Grid arranges panels into a Figure. Points that are not finite are left out.
package plots

import (
	"bytes"
	"cmp"
	"fmt"
	"image/png"
	"io"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Formats lists the formats that a figure can be written in.
func Formats() []string { return []string{"png", "svg", "pdf"} }

// Style adapts a figure to a journal. Text keeps its size, 8 points, down to
// 85% of the figure's own size, and then shrinks with it.
type Style struct {
	// Width and Height are in millimetres. Either may be 0: the figure keeps its own size or proportions.
	Width, Height float64
	// DPI is the resolution of a PNG; default 200.
	DPI  int
	Grey bool
}

const defaultDPI = 200

// Figure is a grid of panels.
type Figure struct {
	columns       int
	panels        []Panel
	width, height vg.Length
}

// Grid arranges at least one panel in rows of so many columns.
func Grid(columns int, panels ...Panel) Figure {
	f := Figure{columns: min(columns, len(panels)), panels: panels}
	width, height := 88*vg.Millimeter, 68*vg.Millimeter // half a page wide
	if f.columns == 1 {
		width, height = 130*vg.Millimeter, 85*vg.Millimeter
	} else if f.columns > 2 {
		width, height = 70*vg.Millimeter, 58*vg.Millimeter
	}
	var wanted Panel
	for _, panel := range panels {
		wanted.width, wanted.height = max(wanted.width, panel.width), max(wanted.height, panel.height)
	}
	width = max(width, wanted.width)
	height = cmp.Or(wanted.height, height) // a few rows of boxes need less than the usual
	f.width, f.height = width*vg.Length(f.columns), height*vg.Length(f.rows())
	return f
}

func (f Figure) rows() int { return (len(f.panels) + f.columns - 1) / f.columns }

// Write draws the figure in one of Formats. A figure is not safe for concurrent use.
func (f Figure) Write(w io.Writer, format string, style Style) (err error) {
	defer func() { // gonum/plot reports what it cannot draw by a panic
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the figure could not be drawn: %v", cause)
		}
	}()
	width, height := vg.Length(style.Width)*vg.Millimeter, vg.Length(style.Height)*vg.Millimeter
	width = cmp.Or(width, height*f.width/f.height, f.width)
	height = cmp.Or(height, width*f.height/f.width)
	// Below this share of its own size a panel has no room for its words, so they shrink with it.
	const tightest = 0.85
	scale := min(1, float64(min(width/f.width, height/f.height))/tightest)
	switch format {
	case "png":
		// Scaled text would be blurred, so a larger figure is drawn with fewer dots.
		dpi := cmp.Or(style.DPI, defaultDPI)
		dots := max(int(float64(dpi)*scale), 1)
		larger := vg.Length(dpi) / vg.Length(dots)
		surface := vgimg.NewWith(vgimg.UseWH(width*larger, height*larger), vgimg.UseDPI(dots))
		f.draw(canvas{surface, style.Grey, format}, width*larger, height*larger)
		return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&resolutionWriter{Writer: w, dpi: dpi}, surface.Image())
	case "svg", "pdf":
		var surface vg.CanvasWriterTo = vgsvg.New(width, height)
		if format == "pdf" {
			surface = vgpdf.New(width, height)
		}
		surface.Push()
		surface.Scale(scale, scale)
		f.draw(canvas{surface, style.Grey, format}, width/vg.Length(scale), height/vg.Length(scale))
		surface.Pop()
		var drawn bytes.Buffer
		_, err = surface.WriteTo(&drawn)
		if err == nil && format == "svg" {
			// Few machines have Liberation Sans, and Arial has the same widths.
			_, err = strings.NewReplacer("font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,sans-serif;").
				WriteString(w, drawn.String())
		} else if err == nil {
			_, err = drawn.WriteTo(w)
		}
	default:
		err = fmt.Errorf("unknown figure format %q; the choices are png, svg and pdf", format)
	}
	return err
}

func (f Figure) draw(surface canvas, width, height vg.Length) {
	page := draw.NewCanvas(surface, width, height)
	if surface.format == "svg" { // a viewer may show a transparent one on black
		page.FillPolygon(white, []vg.Point{{}, {X: width}, {X: width, Y: height}, {Y: height}})
	}
	const pad = 3 * vg.Millimeter
	tiles := draw.Tiles{
		Rows: f.rows(), Cols: f.columns, PadX: 2 * pad, PadY: 1.5 * pad,
		PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad,
	}
	grid := make([][]*plot.Plot, tiles.Rows)
	for row := range grid {
		grid[row] = make([]*plot.Plot, f.columns)
	}
	var side, between vg.Length
	for i, panel := range f.panels {
		grid[i/f.columns][i%f.columns] = panel.plot
		side = max(side, panel.sideWidth())
		if i%f.columns < f.columns-1 {
			between = max(between, panel.sideWidth())
		}
	}
	// Legends and colour bars stand in the padding, so that the axes stay aligned.
	tiles.PadX += between
	tiles.PadRight += side
	tile := tiles.At(page, 0, 0)
	for _, panel := range f.panels {
		panel.fit(tile.Size(), side)
	}
	areas := plot.Align(grid, tiles, page)
	for i, panel := range f.panels {
		panel.draw(areas[i/f.columns][i%f.columns])
	}
}
