package plots

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

type legendEntry struct {
	label string
	mark  func(c draw.Canvas, centre vg.Point)
}

// legendHeading starts a legend with an entry that has no mark.
func legendHeading(noun string) []legendEntry {
	return []legendEntry{{drawable(noun, 20), func(draw.Canvas, vg.Point) {}}}
}

func dotEntry(label string, ink color.Color) legendEntry {
	return legendEntry{label, func(c draw.Canvas, centre vg.Point) {
		var dot vg.Path
		addDot(&dot, centre, 2.5)
		fill(c, ink, dot)
	}}
}

// A key stands legendGap from the axes or their words, and has a column of marks before its labels.
const legendGap, markWidth, keyRowHeight = 6, 20, 10

var keyStyle = textStyle(SmallestFont, text.XLeft, text.YCenter)

func (p Panel) sideWidth() (width vg.Length) {
	if p.scale != nil {
		width = p.scale.width()
	}
	for _, entry := range p.legend {
		width = max(width, markWidth+legendGap+keyStyle.Width(entry.label))
	}
	return width
}

// keyPlaces returns where each entry starts: in a column beside the axes, or in rows under them. Y counts down from the first row.
func (p fitted) keyPlaces() (places []vg.Point) {
	const between = 4
	next := vg.Point{X: p.start}
	for i, entry := range p.legend {
		if !p.keyIsBelow {
			places = append(places, vg.Point{X: p.area.Max.X + legendGap, Y: keyRowHeight * vg.Length(i)})
			continue
		}
		width := markWidth + keyStyle.Width(entry.label)
		if next.X+width > p.end && i > 0 {
			next = vg.Point{X: p.start, Y: next.Y + keyRowHeight}
		}
		places = append(places, next)
		next.X += width + between
	}
	if p.keyIsBelow && next.Y == 0 { // one row is centred under the axes, as far as it has room
		middle := (p.area.Min.X + p.area.Max.X) / 2
		shift := max(min(middle-(p.start+next.X)/2, p.end-next.X), 0)
		for i := range places {
			places[i].X += shift
		}
	}
	return places
}

// keyHeight is that of a key under the axes.
func (p fitted) keyHeight() vg.Length {
	if !p.keyIsBelow || p.legend == nil {
		return 0
	}
	places := p.keyPlaces()
	return places[len(places)-1].Y + keyRowHeight + legendGap/2
}

func (p fitted) drawKey(area draw.Canvas) {
	const firstRow = 4
	top := area.Max.Y - firstRow
	if p.keyIsBelow {
		top = p.whole().Min.Y - legendGap/2 - keyRowHeight/2
	}
	for i, place := range p.keyPlaces() {
		centre := vg.Point{X: place.X + markWidth/2, Y: top - place.Y}
		p.legend[i].mark(area, centre)
		area.FillText(keyStyle, vg.Point{X: centre.X + markWidth/2, Y: centre.Y + textLift}, p.legend[i].label)
	}
}
