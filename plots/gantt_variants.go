package plots

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	setupInk   = color.NRGBA{110, 110, 110, 255}
	blockedInk = color.NRGBA{150, 80, 0, 255}
	inTimeInk  = palette[2]
	lateInk    = color.NRGBA{180, 0, 40, 255}
)

// wait is a time in which a machine is taken, but does no job's work. Their heights tell them apart in grey.
type wait struct {
	name       string
	ink        color.NRGBA
	halfHeight float64
	// during is empty where there is none.
	during func(t Timetable, position, k int) (start, end int)
}

var waits = []wait{
	{"setup", setupInk, 0.08, func(t Timetable, position, k int) (int, int) {
		if position == 0 {
			return 0, 0
		}
		return t.Leave[position-1][k], t.Leave[position-1][k] + t.Setup[position][k]
	}},
	{"blocked", blockedInk, 0.18, func(t Timetable, position, k int) (int, int) { return t.End[position][k], t.Leave[position][k] }},
}

// each visits the waits of a kind. A schedule that was made by hand may lack what they need.
func (w wait) each(t Timetable, visit func(start, end, k int)) {
	for position := range min(len(t.Leave), len(t.Setup)) {
		for k := range t.Machines {
			if start, end := w.during(t, position, k); start < end {
				visit(start, end, k)
			}
		}
	}
}

// rows leaves one empty above the due dates, for the lines that lead to them.
func (t Timetable) rows() []string {
	if t.DueDates == nil {
		return t.Machines
	}
	return slices.Concat(t.Machines, []string{"", "due"})
}

func (t Timetable) key() (entries []legendEntry) {
	const halfWidth, rowHeight = 6, 14
	for _, w := range waits {
		occurs := false
		w.each(t, func(int, int, int) { occurs = true })
		if occurs {
			entries = append(entries, legendEntry{w.name, func(c draw.Canvas, centre vg.Point) {
				corner := vg.Point{X: halfWidth, Y: rowHeight * vg.Length(w.halfHeight)}
				fill(c, w.ink, box(centre.Sub(corner), centre.Add(corner)))
			}})
		}
	}
	for i := 0; i < 2 && t.DueDates != nil; i++ {
		entries = append(entries, legendEntry{[]string{"in time", "late"}[i], func(c draw.Canvas, centre vg.Point) {
			c.StrokeLine2(dueLine(i == 1), centre.X-halfWidth, centre.Y, centre.X+halfWidth, centre.Y)
		}})
	}
	return entries
}

func (s ganttStrip) paintWaits(c draw.Canvas, at func(x, y float64) vg.Point) {
	for _, w := range waits {
		var bars vg.Path
		w.each(s.Timetable, func(start, end, k int) {
			if low, high, visible := s.span(start, end, k, w.halfHeight, at); visible {
				bars = append(bars, box(low, high)...)
			}
		})
		fill(c, w.ink, bars)
	}
}

func dueLine(isLate bool) draw.LineStyle {
	if isLate {
		return draw.LineStyle{Color: lateInk, Width: 0.7}
	}
	return draw.LineStyle{Color: inTimeInk, Width: 0.7, Dashes: dashes[2]}
}

// paintDueDates joins each job's end to its due date. One that is off the strip is drawn at its edge, without a dot.
func (s ganttStrip) paintDueDates(c draw.Canvas, at func(x, y float64) vg.Point) {
	const dotRadius = 1.4
	last := len(s.Machines) - 1
	for position, dueDate := range s.DueDates {
		end, due := s.Axis.Step*float64(s.End[position][last]), s.Axis.Step*float64(dueDate)
		if end < s.from || end > s.to {
			continue
		}
		style, shown := dueLine(end > due), min(max(due, s.from), s.to)
		foot := at(shown, 0)
		c.StrokeLines(style, []vg.Point{at(end, s.heightOf(last)-barHalfHeight), foot})
		if shown == due {
			var dot vg.Path
			addDot(&dot, foot, dotRadius)
			fill(c, style.Color, dot)
		}
	}
}
