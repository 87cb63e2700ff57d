package drawn

import (
	"cmp"
	"encoding/xml"
	"errors"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// mark is a text or one piece of a path, on the page.
type mark struct {
	text          *Text
	points        []Point
	round, closed bool
	style         map[string]string
}

type element struct {
	XMLName   xml.Name
	ViewBox   string    `xml:"viewBox,attr"`
	Transform string    `xml:"transform,attr"`
	Path      string    `xml:"d,attr"`
	Style     string    `xml:"style,attr"`
	X         float64   `xml:"x,attr"`
	Y         float64   `xml:"y,attr"`
	Words     string    `xml:",chardata"`
	Children  []element `xml:",any"`
}

func parse(svg []byte) (page Page, marks []mark, err error) {
	var root element
	if err := xml.Unmarshal(svg, &root); err != nil {
		return page, nil, err
	}
	view := numbers(root.ViewBox)
	if len(view) != 4 || len(root.Children) != 1 || len(root.Children[0].Children) != 1 {
		return page, nil, errors.New("it is not one flipped and scaled group")
	}
	content := root.Children[0].Children[0]
	scale := numbers(content.Transform)
	marks = content.marks(0)
	if len(scale) != 2 || scale[0] != scale[1] || len(marks) == 0 {
		return page, nil, errors.New("it is empty or out of proportion")
	}
	page = Page{Width: view[2] / scale[0], Height: view[3] / scale[0], Scale: scale[0]}
	page.Background = Shape{marks[0].points, marks[0].ink(), 1}
	return page, marks[1:], nil
}

func (e element) marks(angle float64) (marks []mark) {
	style := map[string]string{}
	for pair := range strings.SplitSeq(e.Style, ";") {
		name, value, _ := strings.Cut(pair, ":")
		style[name] = value
	}
	switch e.XMLName.Local {
	case "path":
		return pieces(e.Path, style)
	case "text":
		return []mark{e.textMark(angle, style)}
	}
	if strings.HasPrefix(e.Transform, "rotate") {
		angle += numbers(e.Transform)[0]
	}
	for _, child := range e.Children {
		marks = append(marks, child.marks(angle)...)
	}
	return marks
}

func (e element) textMark(angle float64, style map[string]string) mark {
	const height = 0.8 // from the baseline to the top of the letters, as a share of the font's size
	m, size := mark{style: style}, numbers(style["font-size"])[0]
	face := font.DefaultCache.Lookup(font.Font{Typeface: plot.DefaultFont.Typeface, Variant: "Sans"}, vg.Length(size))
	width := float64(face.Width(e.Words))
	sin, cos := math.Sincos(angle * math.Pi / 180)
	for _, corner := range []Point{{0, 0}, {width, 0}, {width, height * size}, {0, height * size}} {
		x, y := e.X+corner.X, corner.Y-e.Y
		m.points = append(m.points, Point{x*cos - y*sin, x*sin + y*cos})
	}
	m.text = &Text{Centre(m.points...), e.Words, m.ink(), size, angle, Bounds(m.points)}
	return m
}

// pieces splits a path at each move. The only arcs are whole circles, drawn as two halves.
func pieces(path string, style map[string]string) (marks []mark) {
	for _, piece := range strings.Split(path, "M")[1:] {
		m := mark{style: style, round: strings.Contains(piece, "A"), closed: strings.HasSuffix(piece, "Z")}
		for step := range strings.FieldsFuncSeq(piece, func(r rune) bool { return r == 'L' || r == 'A' }) {
			if n := numbers(step); len(n) >= 2 {
				m.points = append(m.points, Point{n[len(n)-2], n[len(n)-1]})
			}
		}
		marks = append(marks, m)
	}
	return marks
}

func numbers(s string) (found []float64) {
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return strings.ContainsRune(" ,()Zp", r) }) {
		if number, err := strconv.ParseFloat(word, 64); err == nil {
			found = append(found, number)
		}
	}
	return found
}

func (m mark) stroked() bool { return m.style["fill"] == "none" }

func (m mark) ink() string {
	if m.stroked() {
		return m.style["stroke"]
	}
	return cmp.Or(m.style["fill"], "#000000")
}

// number returns a property of the style whose default is 1.
func (m mark) number(name string) float64 { return append(numbers(m.style[name]), 1)[0] }

// hairline reports whether the mark is a straight stroke as thin as an axis.
func (m mark) hairline() bool {
	return m.stroked() && len(m.points) == 2 && m.number("stroke-width") == 0.5
}

// asDot recognises circles, and the regular polygons that stand for discs and markers.
func (m mark) asDot() (dot Dot, ok bool) {
	const largestMarker = 3.5 // a larger square or triangle is a Shape
	corners := m.points
	if m.round {
		corners = corners[:2]
	}
	dot = Dot{Point: Centre(corners...), Fill: m.ink(), Form: "disc"}
	for _, corner := range corners {
		dot.Radius += distance(dot.Point, corner) / float64(len(corners))
	}
	if m.stroked() {
		dot.Form = "ring"
	}
	if m.round || m.stroked() || len(corners) < 3 {
		return dot, m.round
	}
	side := 2 * dot.Radius * math.Sin(math.Pi/float64(len(corners)))
	slack := 0.02 + 1e-4*max(dot.X, dot.Y)
	for i, corner := range corners {
		next := corners[(i+1)%len(corners)]
		if math.Abs(distance(dot.Point, corner)-dot.Radius) > slack || math.Abs(distance(corner, next)-side) > slack {
			return dot, false
		}
	}
	if len(corners) <= 4 {
		dot.Form = map[int]string{3: "triangle", 4: "square"}[len(corners)]
		return dot, dot.Radius < largestMarker
	}
	return dot, true
}

// classify sorts marks into their kinds, and converts their places.
func classify(marks []mark, convert func(Point) Point) (sorted Marks) {
	for i := 0; i < len(marks); i++ {
		m := marks[i]
		var points []Point
		for _, p := range m.points {
			points = append(points, convert(p))
		}
		dot, isDot := m.asDot()
		dot.Point = convert(dot.Point)
		switch {
		case m.text != nil:
			text := *m.text
			text.Point = convert(text.Point)
			sorted.Texts = append(sorted.Texts, text)
		case i+1 < len(marks) && cross(m, marks[i+1]):
			dot.Form = "cross"
			sorted.Dots = append(sorted.Dots, dot)
			i++
		case isDot:
			sorted.Dots = append(sorted.Dots, dot)
		case m.stroked():
			if m.closed {
				points = append(points, points[0])
			}
			sorted.Lines = append(sorted.Lines, Line{points, m.ink(), m.number("stroke-width"), m.style["stroke-dasharray"]})
		default:
			sorted.Shapes = append(sorted.Shapes, Shape{points, m.ink(), m.number("fill-opacity")})
		}
	}
	return sorted
}

// cross reports whether two marks are the diagonals of one box.
func cross(a, b mark) bool {
	return a.hairline() && b.hairline() && a.points[0] != b.points[0] && Bounds(a.points) == Bounds(b.points)
}
