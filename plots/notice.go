package plots

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Notice stands in for a panel that has nothing to show, and says why.
func Notice(title, words string) Panel {
	p := newPanel(Labels{Title: title})
	p.plot.HideAxes()
	p.paint(func(c draw.Canvas, _ func(x, y float64) vg.Point) {
		style := textStyle(8, text.XCenter, text.YCenter)
		c.FillText(style, c.Center(), wrap(drawable(words, 400), style, c.Size().X))
	})
	return p
}

func wrap(words string, style text.Style, width vg.Length) string {
	var lines []string
	for _, word := range strings.Fields(words) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
