package plots

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// HeatMap shades a cell for each values[row][column], from the bottom up, and
// writes the value in it if there is room.
func HeatMap(labels Labels, columns, rows []string, values [][]float64, valueLabel string) Panel {
	const mostRows = 16
	const valueMargins, valueHeight = 2, 8 // the room that a value needs in its cell
	p := newPanel(labels)
	p.scale = newColorScale(valueLabel, slices.Concat(values...))
	p.columnsOf(columns)
	categories(&p.plot.Y, rows, mostRows)
	p.paint(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for row, line := range values {
			for column, value := range line {
				if !finite(value) {
					continue
				}
				x, y := float64(column), float64(row)
				low, high, ink := at(x-0.5, y-0.5), at(x+0.5, y+0.5), shade(p.scale.level(value))
				fill(c, ink, box(low, high))
				style, label := textStyle(7, text.XCenter, text.YCenter), strconv.FormatFloat(value, 'g', 3, 64)
				if value >= 100 { // three digits would turn 1234 into 1.23e+03
					label = strconv.FormatFloat(value, 'f', 0, 64)
				}
				style.Color = inkOn(ink)
				if style.Width(label)+valueMargins < high.X-low.X && high.Y-low.Y > valueHeight {
					c.FillText(style, at(x, y), label)
				}
			}
		}
	})
	return p
}
