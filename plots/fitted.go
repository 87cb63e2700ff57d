package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// fitted is a panel on a page. It has its own copy of the plot, whose words it wraps to their room.
type fitted struct {
	Panel
	letter     string
	keyIsBelow bool
	// area is within the axes. The panel's words stay between start and end, and under top.
	area            vg.Rectangle
	start, end, top vg.Length
	// margins is what the axes' own words take round the area.
	margins vg.Rectangle
}

func (f Figure) fit(i, columns int, cell vg.Point, axesHeight vg.Length, noTitles bool) fitted {
	p := fitted{Panel: f.panels[i]}
	if p.isEmpty() {
		p.Panel = Notice(p.title, "There are no values to show.")
	}
	p.plot = new(*p.plot)
	for _, axis := range []*plot.Axis{&p.plot.X, &p.plot.Y} {
		if axis.Min == 0 && axis.Max == 0 { // gonum would start it at -1
			axis.Max = 1
		}
	}
	if noTitles {
		p.title, p.note = "", ""
	}
	if f.isLettered {
		p.letter = fmt.Sprintf("(%c)", 'a'+i)
	}
	namesRoom := cell.X * 0.5
	if f.sharesRows {
		namesRoom *= vg.Length(min(columns, 2))
		p.shareRows(i%columns == 0, f.panels[i+1:])
	}
	p.wrapRowNames(namesRoom)
	const overhang, leastBesideKey = 10, 72 * vg.Millimeter
	p.plot.Y.Label.Text = wrapEvenly(p.plot.Y.Label.Text, titleStyle, axesHeight+overhang)
	p.keyIsBelow = p.wantsKeyBelow || p.legend != nil && cell.X-p.sideWidth() < leastBesideKey
	p.measure(vg.Rectangle{Max: cell})
	return p
}

// isEmpty reports whether no finite point has given the axes a range.
func (p Panel) isEmpty() bool { return p.plot.X.Min > p.plot.X.Max || p.plot.Y.Min > p.plot.Y.Max }

func (p *fitted) shareRows(hasNames bool, later []Panel) {
	if !hasNames {
		p.plot.Y.Tick.Marker = plot.ConstantTicks{}
	}
	if slices.ContainsFunc(later, func(other Panel) bool { return other.legend != nil }) {
		p.legend = nil
	}
}

func (p *fitted) wrapRowNames(room vg.Length) {
	const mostLines = 2 // as many as a row has room for
	names, areNames := p.plot.Y.Tick.Marker.(plot.ConstantTicks)
	if !areNames {
		return
	}
	names = slices.Clone(names)
	for i, tick := range names {
		for width := max(room, leastAxis); ; width += width / 4 {
			names[i].Label = wrapEvenly(tick.Label, p.plot.Y.Tick.Label, width)
			if strings.Count(names[i].Label, "\n") < mostLines {
				break
			}
		}
	}
	p.plot.Y.Tick.Marker = names
}

// measure finds the margins of the plot, were it drawn in this rectangle.
func (p *fitted) measure(whole vg.Rectangle) {
	inner := p.plot.DataCanvas(draw.Canvas{Rectangle: whole}).Rectangle
	p.margins = vg.Rectangle{Min: inner.Min.Sub(whole.Min), Max: whole.Max.Sub(inner.Max)}
}

func (p fitted) whole() vg.Rectangle {
	return vg.Rectangle{Min: p.area.Min.Sub(p.margins.Min), Max: p.area.Max.Add(p.margins.Max)}
}

// leastHeight keeps the words along the Y axis clear of each other.
func (p fitted) leastHeight() vg.Length {
	least := leastAxis
	if p.plot.Y.Label.Text != "" {
		least = leastNamedAxis
	}
	if names, areNames := p.plot.Y.Tick.Marker.(plot.ConstantTicks); areNames {
		least = max(least, vg.Length(len(names))*lineHeight(keyStyle))
	}
	return least
}

func (p fitted) left() vg.Length { return p.margins.Min.X }

func (p fitted) right() vg.Length {
	if p.keyIsBelow {
		return p.margins.Max.X
	}
	return max(p.margins.Max.X, p.sideWidth())
}

// titleGap is between the last line of a heading and the axes.
const titleGap = 5

func (p fitted) above() vg.Length {
	heading := linesHeight(p.title, titleStyle) + linesHeight(p.note, noteStyle)
	heading = max(heading, linesHeight(p.letter, titleStyle))
	if heading > 0 {
		heading += titleGap
	}
	return max(heading, p.margins.Max.Y)
}

func (p fitted) below() vg.Length { return p.margins.Min.Y + p.keyHeight() }

// addedHeight is what a usual height does not allow for.
func (p fitted) addedHeight() vg.Length {
	wraps := strings.Count(p.title+p.note+p.plot.X.Label.Text, "\n")
	return p.keyHeight() + vg.Length(wraps)*lineHeight(titleStyle)
}

// setColumn takes the left and right ends of the panel and of its axes. The heading is centred over the axes.
func (p *fitted) setColumn(start, left, right, end vg.Length) {
	p.start, p.end = start, end
	p.area.Min.X, p.area.Max.X = left, right
	const intoMargin = 5
	overhang := min(left-start-titleStyle.Width(p.letter+"  "), end-right+intoMargin)
	room := right - left + 2*overhang
	p.title, p.note = wrapEvenly(p.title, titleStyle, room), wrapEvenly(p.note, noteStyle, room)
	p.plot.X.Label.Text = wrapEvenly(p.plot.X.Label.Text, titleStyle, room)
	p.thinTicks(right - left)
	across := p.margins
	p.measure(vg.Rectangle{Max: vg.Point{X: right - left + across.Min.X + across.Max.X, Y: lowest}})
	p.margins.Min.X, p.margins.Max.X = across.Min.X, across.Max.X
}

// thinTicks leaves out labels of the X axis until the others keep clear of each other.
func (p *fitted) thinTicks(width vg.Length) {
	const clearance = 5
	axis := &p.plot.X
	if axis.Min >= axis.Max {
		return
	}
	ticks := axis.Tick.Marker.Ticks(axis.Min, axis.Max)
	extent := func(tick plot.Tick) vg.Length {
		if axis.Tick.Label.Rotation != 0 {
			return axis.Tick.Label.Font.Size / vg.Length(math.Sin(axis.Tick.Label.Rotation))
		}
		return axis.Tick.Label.Width(tick.Label) + clearance
	}
	labelled := slices.DeleteFunc(slices.Clone(ticks), plot.Tick.IsMinor)
	stride := 1
	for i := 0; i+stride < len(labelled); i += stride {
		a, b := labelled[i], labelled[i+stride]
		if width*vg.Length((b.Value-a.Value)/(axis.Max-axis.Min)) < (extent(a)+extent(b))/2 {
			stride++
			i = -stride // from the first again
		}
	}
	ticks = slices.DeleteFunc(slices.Clone(ticks), func(tick plot.Tick) bool { return !tick.IsMinor() && slices.Index(labelled, tick)%stride != 0 })
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

func (p fitted) draw(paper draw.Canvas) {
	letterStyle := titleStyle
	letterStyle.XAlign = text.XLeft
	paper.FillText(letterStyle, vg.Point{X: p.start, Y: p.top}, p.letter)
	y, middle := p.area.Max.Y+titleGap+linesHeight(p.title, titleStyle)+linesHeight(p.note, noteStyle), (p.area.Min.X+p.area.Max.X)/2
	y = drawLines(paper, p.title, titleStyle, vg.Point{X: middle, Y: y})
	drawLines(paper, p.note, noteStyle, vg.Point{X: middle, Y: y})

	// The margins depend a little on the size, since labels at the ends of an axis reach beyond it.
	for range 2 {
		p.measure(p.whole())
	}
	p.plot.Draw(draw.Canvas{Canvas: paper.Canvas, Rectangle: p.whole()})
	area := draw.Canvas{Canvas: paper.Canvas, Rectangle: p.area}
	if p.scale != nil {
		p.scale.draw(area)
	}
	p.drawKey(area)
}
