package plots

import (
	"fmt"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Gantt draws a schedule as in Fig. 1 of Yamada and Reeves (1998): the critical
// path in its own colour, and the critical blocks framed and numbered. jobs
// names the job at each position. A long schedule runs on over several strips.
func Gantt(title string, schedule flowshop.Schedule, jobs, machines []string) Figure {
	return GanttAlong(TimeAxis{Label: "time", Step: 1}, title, schedule, jobs, machines)
}

// TimeAxis shows a schedule's whole times in another unit.
type TimeAxis struct {
	Label string
	// Step is what a time of 1 measures along the axis. It must be positive.
	Step float64
}

// GanttAlong is Gantt with an axis of one's own.
func GanttAlong(axis TimeAxis, title string, schedule flowshop.Schedule, jobs, machines []string) Figure {
	return Timetable{Title: title, Axis: axis, Schedule: schedule, Jobs: jobs, Machines: machines, WithPath: true}.Figure()
}

// Timetable is a Gantt chart of any variant. It shows the schedule's setups and blocking.
type Timetable struct {
	// Note is a line under the title. WithPath puts its own there.
	Title, Note string
	Axis        TimeAxis
	flowshop.Schedule
	// Jobs names the job at each position.
	Jobs, Machines []string
	// WithPath marks the critical path, which only the schedule of a problem that HasBlocks has.
	WithPath bool
	// DueDates, if set, has one for each position. They get a row under the last machine.
	DueDates []int
}

// Figure draws it.
func (t Timetable) Figure() Figure {
	const jobsPerStrip, maxStrips, mostMachines = 50, 5, 30
	// The size of a strip, in millimetres.
	const marginWidth, jobWidth, leastWidth, mostWidth = 110, 5, 170, 320
	const marginHeight, machineHeight = 28, 5.6
	strips := min((len(t.Jobs)+jobsPerStrip-1)/jobsPerStrip, maxStrips)
	makespan := float64(t.End[len(t.Jobs)-1][len(t.Machines)-1])
	span := t.Axis.Step * max(makespan, 1) / float64(strips)
	rows := t.rows()
	var panels []Panel
	for strip := range strips {
		labels := Labels{X: t.Axis.Label}
		if strip == 0 {
			labels.Title, labels.Note = t.Title, t.Note
		}
		if strip == 0 && t.WithPath {
			labels.Note = "dark: the critical path; framed: its blocks B1, B2, ..."
		}
		p := newPanel(labels)
		p.rowsOf(rows, mostMachines)
		p.legend = t.key()
		p.plot.X.Min, p.plot.X.Max = span*float64(strip), span*float64(strip+1)
		p.plot.Y.Max += 0.5 // room for the tags of the top row
		p.width = vg.Length(min(max(leastWidth, marginWidth+jobWidth*len(t.Jobs)), mostWidth)) * vg.Millimeter
		p.height = vg.Length(marginHeight+machineHeight*float64(min(len(rows), mostMachines))) * vg.Millimeter
		s := ganttStrip{t, len(rows), p.plot.X.Min, p.plot.X.Max}
		p.paint(s.paintWaits)
		p.paint(s.paintDueDates)
		p.paint(s.paint)
		panels = append(panels, p)
	}
	return Grid(1, panels...)
}

type ganttStrip struct {
	Timetable
	rows     int
	from, to float64
}

func (s ganttStrip) heightOf(k int) float64 { return float64(s.rows - 1 - k) }

// span returns the corners of a time on a machine, if any of it is in the strip.
func (s ganttStrip) span(start, end, k int, halfHeight float64, at func(x, y float64) vg.Point) (low, high vg.Point, visible bool) {
	left, right := max(s.Axis.Step*float64(start), s.from), min(s.Axis.Step*float64(end), s.to)
	return at(left, s.heightOf(k)-halfHeight), at(right, s.heightOf(k)+halfHeight), left < right
}

// barHalfHeight is a share of a row.
const barHalfHeight = 0.3

// bar returns the corners of the operations first to last on a machine, if any of them is in the strip.
func (s ganttStrip) bar(first, last, k int, at func(x, y float64) vg.Point) (low, high vg.Point, visible bool) {
	return s.span(s.Start[first][k], s.End[last][k], k, barHalfHeight, at)
}

func (s ganttStrip) paint(c draw.Canvas, at func(x, y float64) vg.Point) {
	// A job's name needs a bar of this height, and about this width for a letter.
	const nameHeight, letterWidth = 5, 3
	const shortestName = 4 // one letter and an ellipsis
	type label struct {
		at       vg.Point
		text     string
		critical bool
	}
	var bars [2][2]vg.Path // off or on the path; at an even or odd position
	var labels []label
	style := textStyle(5.5, text.XCenter, text.YCenter)
	var path, blocks []flowshop.Block
	if s.WithPath {
		path, blocks = s.CriticalPath(), s.Blocks()
	}
	for k := range s.Machines {
		for position, job := range s.Jobs {
			low, high, visible := s.bar(position, position, k, at)
			if !visible {
				continue
			}
			critical, kind := s.WithPath && position >= path[k].First && position <= path[k].Last, 0
			if critical {
				kind = 1
			}
			bars[kind][position%2] = append(bars[kind][position%2], box(low, high)...)
			if room := high.X - low.X; room > letterWidth && high.Y-low.Y > nameHeight {
				if name := drawable(job, max(int(room/letterWidth), shortestName)); style.Width(name) < room {
					labels = append(labels, label{low.Add(high).Scale(0.5), name, critical})
				}
			}
		}
	}
	fill(c, tint(palette[0], 0.22), bars[0][0])
	fill(c, tint(palette[0], 0.42), bars[0][1])
	fill(c, blend(accent, black, 0.08), bars[1][0])
	fill(c, blend(accent, black, 0.38), bars[1][1])
	for _, l := range labels {
		style.Color = black
		if l.critical {
			style.Color = white
		}
		c.FillText(style, l.at, l.text)
	}
	for i, block := range blocks {
		if low, high, visible := s.bar(block.First, block.Last, block.Machine, at); visible {
			c.SetLineStyle(draw.LineStyle{Color: black, Width: 1})
			c.Stroke(box(low, high))
			drawTag(c, vg.Point{X: low.X, Y: high.Y}, fmt.Sprintf("B%d", i+1))
		}
	}
}

// drawTag writes a block's name on a white patch, above the top left corner of its frame.
func drawTag(c draw.Canvas, corner vg.Point, name string) {
	const clearance, patchHeight, patchMargins = 0.6, 5.4, 1.5
	const indent, descent = 0.7, 0.8 // the name has no letter below the line, so it sits lower
	style := textStyle(6, text.XLeft, text.YBottom)
	corner.Y += clearance
	fill(c, white, box(corner, corner.Add(vg.Point{X: style.Width(name) + patchMargins, Y: patchHeight})))
	c.FillText(style, vg.Point{X: corner.X + indent, Y: corner.Y - descent}, name)
}
