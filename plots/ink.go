package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	black  = color.NRGBA{0, 0, 0, 255}
	white  = color.NRGBA{255, 255, 255, 255}
	pale   = color.NRGBA{200, 200, 200, 255}
	grey   = color.NRGBA{130, 130, 130, 255}
	stripe = color.NRGBA{243, 243, 243, 255}
	accent = color.NRGBA{213, 94, 0, 255}
	// The palette of Okabe and Ito, which colour-blind readers can tell apart.
	palette = []color.NRGBA{{0, 114, 178, 255}, accent, {0, 158, 115, 255}, {204, 121, 167, 255},
		{230, 159, 0, 255}, {86, 180, 233, 255}, black}
	// lightInks stand back from the accent, also in grey.
	lightInks = []color.NRGBA{{110, 195, 240, 255}, {120, 205, 160, 255}, {220, 160, 200, 255}}
	dashes    = [][]vg.Length{nil, {4, 2}, {1, 1.5}, {5, 1.5, 1, 1.5}}
	shapes    = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}, draw.RingGlyph{}}
)

// Series differ in dashes and shape too, so that they survive a grey print.
func lineStyle(series int) draw.LineStyle {
	return draw.LineStyle{Color: palette[series%len(palette)], Width: 1, Dashes: dashes[series%len(dashes)]}
}

func glyphStyle(series int) draw.GlyphStyle {
	return draw.GlyphStyle{Color: palette[series%len(palette)], Radius: 2.2, Shape: shapes[series%len(shapes)]}
}

func thin(ink color.Color) draw.LineStyle { return draw.LineStyle{Color: ink, Width: 0.5} }

func tint(ink color.NRGBA, strength float64) color.NRGBA { return blend(white, ink, strength) }

func blend(a, b color.NRGBA, share float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 255}
}

// shade goes from dark at 0 to light at 1 through the viridis colours, steadily in brightness.
func shade(level float64) color.NRGBA {
	stops := []color.NRGBA{{68, 1, 84, 255}, {59, 82, 139, 255}, {33, 145, 140, 255}, {94, 201, 98, 255}, {240, 225, 40, 255}}
	const belowOne = 0.9999 // so that a next stop exists
	at := min(max(level, 0), belowOne) * float64(len(stops)-1)
	return blend(stops[int(at)], stops[int(at)+1], at-math.Floor(at))
}

// inkOn returns the colour of text that can be read on a background.
func inkOn(background color.Color) color.Color {
	const midGrey = 130
	if color.GrayModel.Convert(background).(color.Gray).Y < midGrey {
		return white
	}
	return black
}

func fill(c draw.Canvas, ink color.Color, path vg.Path) {
	if len(path) > 0 {
		c.SetColor(ink)
		c.Fill(path)
	}
}

func box(a, b vg.Point) vg.Path { return vg.Rectangle{Min: a, Max: b}.Path() }

var smallDot, largeDot = unitPolygon(8), unitPolygon(20)

func unitPolygon(count int) (corners []vg.Point) {
	for i := range count {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
		corners = append(corners, vg.Point{X: vg.Length(cos), Y: vg.Length(sin)})
	}
	return corners
}

// addDot appends a disc. A polygon is far quicker to draw than an arc, and at this size looks the same.
func addDot(path *vg.Path, centre vg.Point, radius vg.Length) {
	corners := smallDot
	if radius > 1.5 { // an octagon would show its corners
		corners = largeDot
	}
	path.Move(centre.Add(corners[0].Scale(radius)))
	for _, corner := range corners[1:] {
		path.Line(centre.Add(corner.Scale(radius)))
	}
	path.Close()
}

// colorScale maps values to shades, and draws the bar that explains them.
type colorScale struct {
	label     string
	low, high float64
}

func newColorScale(label string, values []float64) *colorScale {
	s := &colorScale{drawable(label, 40), math.Inf(1), math.Inf(-1)}
	for _, value := range values {
		if finite(value) {
			s.low, s.high = min(s.low, value), max(s.high, value)
		}
	}
	if s.low > s.high {
		s.low = 0
	}
	if s.high <= s.low {
		s.high = s.low + 1
	}
	return s
}

func (s *colorScale) level(value float64) float64 { return (value - s.low) / (s.high - s.low) }

const toLeft, toRight, toTicks, toName = 8, 14, 2, 4 // the first two from the axes, the others from the bar

func (s *colorScale) width() (widest vg.Length) {
	for _, tick := range roundTicks(s.low, s.high) {
		widest = max(widest, keyStyle.Width(tick.Label))
	}
	return toRight + widest + toName + lineHeight(titleStyle)
}

func (s *colorScale) draw(area draw.Canvas) {
	const bands = 48
	left, right := area.Max.X+toLeft, area.Max.X+toRight
	height := func(level float64) vg.Length { return area.Min.Y + vg.Length(level)*area.Size().Y }
	for band := range bands {
		middle := (float64(band) + 0.5) / bands
		bottom := float64(band) / bands
		top := min(float64(band)+1.5, bands) / bands // half under the next band, or a viewer shows seams
		fill(area, shade(middle), box(vg.Point{X: left, Y: height(bottom)}, vg.Point{X: right, Y: height(top)}))
	}
	style, widest := textStyle(7, text.XLeft, text.YCenter), vg.Length(0)
	for _, tick := range roundTicks(s.low, s.high) {
		area.FillText(style, vg.Point{X: right + toTicks, Y: height(s.level(tick.Value))}, tick.Label)
		widest = max(widest, style.Width(tick.Label))
	}
	style = textStyle(8, text.XCenter, text.YTop)
	style.Rotation = math.Pi / 2
	area.FillText(style, vg.Point{X: right + widest + toName, Y: height(0.5)}, s.label)
}
