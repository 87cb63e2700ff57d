package drawn

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
)

// A panel is painted in this order: the title; the X axis' name, labels, ticks
// and line; the same of the Y axis; the data; the colour bar or the legend.

const (
	tickLength = 3
	// titleReach is the height above the axes within which a title and its note stand.
	titleReach = 80
	// sideGap is how far to the right of the axes a legend or a colour bar begins, at least.
	sideGap = 5
	// belowGap is the same for a legend under the axes.
	belowGap = 15
	// nameSize is that of titles and of the axes' names, which are centred to within offCentre.
	nameSize, offCentre = 8, 10
)

// frame is a panel without its data, and the marks that it was read from: marks[from:to].
type frame struct {
	Panel
	from, to int
	xs, ys   ruler
}

func panelsOf(marks []mark, options []Option) (panels []Panel, err error) {
	var frames []frame
	for i := 0; i < len(marks); i++ {
		if f, ok := frameAt(marks, i); ok {
			frames = append(frames, f)
			i = f.to - 1
		}
	}
	frames = append(frames, frame{from: len(marks)})
	panels = notices(marks[:frames[0].from])
	for i, f := range frames[:len(frames)-1] {
		var errX, errY error
		f.x, errX = f.xs.calibrate(slices.Contains(options, CategoricalX))
		f.y, errY = f.ys.calibrate(slices.Contains(options, CategoricalY))
		if err := errors.Join(errX, errY); err != nil {
			return nil, err
		}
		next := frames[i+1].from
		end := next - trailing(marks[f.to:next], ofNotice)
		f.fillWith(marks[f.to:end])
		f.Words = onPage(marks[f.from:end]).Texts
		panels = append(append(panels, f.Panel), notices(marks[end:next])...)
	}
	return panels, nil
}

// frameAt reads the axes and titles round marks[i], if that is the line of an X axis.
func frameAt(marks []mark, i int) (f frame, ok bool) {
	if !isRule(marks[i]) || marks[i].points[0].Y != marks[i].points[1].Y {
		return f, false
	}
	bottom := Bounds(marks[i].points)
	yTicks := i + 1 + leading(marks[i+1:], isText)
	yLine := yTicks + leading(marks[yTicks:], func(m mark) bool { return isRule(m) && m.points[0].Y == m.points[1].Y })
	if yLine == len(marks) || !isRule(marks[yLine]) {
		return f, false
	}
	left := Bounds(marks[yLine].points)
	f.Area, f.to = Box{Point{bottom.Min.X, left.Min.Y}, Point{bottom.Max.X, left.Max.Y}}, yLine+1
	xTicks := i - trailing(marks[:i], func(m mark) bool { return isRule(m) && m.points[1].Y == bottom.Min.Y })
	f.xs = rulerOf(marks[:xTicks], marks[xTicks:i], f.Area, func(p Point) float64 { return p.X })
	f.ys = rulerOf(marks[:yTicks], marks[yTicks:yLine], f.Area, func(p Point) float64 { return p.Y })
	f.XTicks, f.YTicks = f.xs.labels, f.ys.labels
	f.YLabel = joined(marks[i+1:][:leading(marks[i+1:], func(m mark) bool { return isText(m) && m.text.Angle != 0 })])
	f.from = xTicks - len(f.XTicks)
	names := trailing(marks[:f.from], func(m mark) bool {
		return isText(m) && m.text.Size == nameSize && m.text.Y < bottom.Min.Y && math.Abs(m.text.X-(bottom.Min.X+bottom.Max.X)/2) < offCentre
	})
	f.XLabel = joined(marks[f.from-names : f.from])
	f.from -= names
	titles := trailing(marks[:f.from], func(m mark) bool {
		return isText(m) && m.text.Y > left.Max.Y && m.text.Y < left.Max.Y+titleReach && math.Abs(m.text.X-(bottom.Min.X+bottom.Max.X)/2) < 1
	})
	heading := marks[f.from-titles : f.from]
	notes := trailing(heading, func(m mark) bool { return m.text.Size < nameSize })
	f.Title, f.Note = joined(heading[:titles-notes]), joined(heading[titles-notes:])
	f.from -= titles
	if f.from > 0 && isText(marks[f.from-1]) && panelLetter.MatchString(marks[f.from-1].text.Words) {
		f.from--
		f.Letter = marks[f.from].text.Words
	}
	return f, true
}

var panelLetter = regexp.MustCompile(`^\([a-z]\)$`)

// joined undoes the wrapping of a text.
func joined(lines []mark) string {
	var words []string
	for _, line := range lines {
		words = append(words, line.text.Words)
	}
	return strings.Join(words, " ")
}

// rulerOf pairs the long ticks with the texts that were painted last before them.
func rulerOf(before, ticks []mark, area Box, along func(Point) float64) ruler {
	r := ruler{low: along(area.Min), high: along(area.Max)}
	for _, tick := range ticks {
		if distance(tick.points[0], tick.points[1]) > tickLength-tolerance {
			r.places = append(r.places, along(tick.points[0]))
		} else {
			r.shortTicks = true
		}
	}
	r.places = r.places[:min(len(r.places), trailing(before, isText))]
	for _, label := range before[len(before)-len(r.places):] {
		r.labels = append(r.labels, label.text.Words)
	}
	return r
}

// fillWith divides what follows the axes into the data, and the colour bar or the legend.
func (p *Panel) fillWith(marks []mark) {
	toData := func(at Point) Point { return Point{p.x.toData(at.X), p.y.toData(at.Y)} }
	p.Range = Box{toData(p.Area.Min), toData(p.Area.Max)}
	data := len(marks) - trailing(marks, func(m mark) bool {
		return Bounds(m.points).Min.X > p.Area.Max.X+sideGap || Bounds(m.points).Max.Y < p.Area.Min.Y-belowGap
	})
	p.Marks = classify(marks[:data], toData)
	side := marks[data:]
	if leading(side, func(m mark) bool { return !isText(m) }) > 10 { // no key has so many marks
		p.Bar = onPage(side)
		return
	}
	start := 0
	for i, m := range side {
		if isText(m) {
			p.Legend, p.Keys = append(p.Legend, m.text.Words), append(p.Keys, onPage(side[start:i]))
			start = i + 1
		}
	}
}

// ofNotice tells a notice's words from texts among the data, which are smaller.
func ofNotice(m mark) bool {
	return isText(m) && m.text.Angle == 0 && m.text.Size == nameSize
}

// notices reads panels of a title and, after a gap, lines that are centred under it.
func notices(marks []mark) (panels []Panel) {
	for _, text := range onPage(marks).Texts {
		if panelLetter.MatchString(text.Words) {
			continue
		}
		if len(panels) > 0 {
			p := &panels[len(panels)-1]
			above := p.Words[len(p.Words)-1]
			nextLine := same(above.Y-text.Size, text.Y)
			if math.Abs(above.X-text.X) < offCentre && (nextLine || len(p.Words) == 1) {
				if !nextLine {
					p.Title, p.Texts = above.Words, nil
				}
				p.Texts, p.Words = append(p.Texts, text), append(p.Words, text)
				continue
			}
		}
		panels = append(panels, Panel{Marks: Marks{Texts: []Text{text}}, Words: []Text{text}})
	}
	return panels
}

func onPage(marks []mark) Marks { return classify(marks, func(p Point) Point { return p }) }

func isText(m mark) bool { return m.text != nil }

func isRule(m mark) bool { return m.hairline() && m.ink() == "#000000" }

// leading counts the marks at the start that pass a test, and trailing those at the end.
func leading(marks []mark, test func(mark) bool) (n int) {
	for n < len(marks) && test(marks[n]) {
		n++
	}
	return n
}

func trailing(marks []mark, test func(mark) bool) (n int) {
	for n < len(marks) && test(marks[len(marks)-1-n]) {
		n++
	}
	return n
}
