package plots

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Gantt draws a schedule as in Fig. 1 of Yamada and Reeves (1998), with a colour for
// each job. The critical path is framed, and its blocks are numbered. jobs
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
	const marginHeight, machineHeight = 28, 6.4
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
			labels.Note = "framed: the critical path, with its blocks B1, B2, ..."
		}
		p := newPanel(labels)
		p.rowsOf(rows, mostMachines)
		p.plot.X.Min, p.plot.X.Max = span*float64(strip), span*float64(strip+1)
		p.plot.Y.Max += 0.5 // room for the tags of the top row
		p.width = vg.Length(min(max(leastWidth, marginWidth+jobWidth*len(t.Jobs)), mostWidth)) * vg.Millimeter
		p.height = vg.Length(marginHeight+machineHeight*float64(min(len(rows), mostMachines))) * vg.Millimeter
		s := ganttStrip{t, len(rows), p.plot.X.Min, p.plot.X.Max}
		p.legend, p.wantsKeyBelow = append(t.key(), s.jobKey()...), true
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

// jobInks are light enough for black text, and take turns along the order. Neighbours differ in brightness too.
var jobInks = []color.NRGBA{
	{119, 170, 221, 255}, {238, 221, 136, 255}, {238, 136, 102, 255}, {153, 221, 255, 255}, {68, 187, 153, 255},
	{255, 190, 205, 255}, {170, 170, 0, 255}, {221, 221, 221, 255}, {190, 150, 220, 255}, {200, 230, 140, 255},
}

func jobInk(position int) color.NRGBA { return jobInks[position%len(jobInks)] }

// jobKey lists the strip's jobs in their order, for the bars that are too short for a name.
func (s ganttStrip) jobKey() (entries []legendEntry) {
	const mostJobs, longestName = 150, 40
	last := len(s.Machines) - 1
	for position, job := range s.Jobs {
		if s.Axis.Step*float64(s.End[position][last]) < s.from || s.Axis.Step*float64(s.Start[position][0]) > s.to {
			continue
		}
		entries = append(entries, legendEntry{drawable(job, longestName), func(c draw.Canvas, centre vg.Point) {
			low, high := vg.Point{X: -1, Y: -3.5}, vg.Point{X: 8, Y: 3.5} // nearer its own label than the one before
			fill(c, jobInk(position), box(centre.Add(low), centre.Add(high)))
		}})
	}
	if len(entries) > mostJobs {
		return nil
	}
	return entries
}

func (s ganttStrip) paint(c draw.Canvas, at func(x, y float64) vg.Point) {
	bars := make([]vg.Path, len(jobInks))
	s.eachBar(at, func(position int, low, high vg.Point) {
		bars[position%len(bars)] = append(bars[position%len(bars)], box(low, high)...)
	})
	for position, path := range bars {
		fill(c, jobInk(position), path)
	}
	style := textStyle(SmallestFont, text.XCenter, text.YCenter)
	s.eachBar(at, func(position int, low, high vg.Point) {
		if name := nameWithin(s.Jobs[position], high.Sub(low), style); name != "" {
			c.FillText(style, low.Add(high).Scale(0.5).Add(vg.Point{Y: textLift}), name)
		}
	})
	if s.WithPath {
		s.paintPath(c, at)
	}
}

func (s ganttStrip) eachBar(at func(x, y float64) vg.Point, visit func(position int, low, high vg.Point)) {
	for k := range s.Machines {
		for position := range s.Jobs {
			if low, high, visible := s.bar(position, position, k, at); visible {
				visit(position, low, high)
			}
		}
	}
}

// nameWithin shortens a name to a bar of this size, or is empty.
func nameWithin(name string, bar vg.Point, style text.Style) string {
	const letterWidth, shortestName = 3.5, 5 // two letters and an ellipsis
	const gap = 2                            // so that two names do not read as one
	if bar.X < letterWidth || bar.Y < style.Font.Size-1 {
		return ""
	}
	for letters := max(int(bar.X/letterWidth), shortestName); letters >= shortestName; letters-- {
		if short := drawable(name, letters); style.Width(short)+gap <= bar.X {
			return short
		}
	}
	return ""
}

func (s ganttStrip) paintPath(c draw.Canvas, at func(x, y float64) vg.Point) {
	blocks := s.Blocks()
	for _, part := range s.CriticalPath() {
		low, high, visible := s.bar(part.First, part.Last, part.Machine, at)
		if !visible {
			continue
		}
		c.SetLineStyle(draw.LineStyle{Color: black, Width: 1.3})
		c.Stroke(box(low, high))
		if block := slices.Index(blocks, part); block >= 0 {
			drawTag(c, vg.Point{X: low.X, Y: high.Y}, fmt.Sprintf("B%d", block+1))
		}
	}
}

// drawTag writes a block's name on a white patch, above the top left corner of its frame.
func drawTag(c draw.Canvas, corner vg.Point, name string) {
	const clearance, patchHeight, patchMargins = 0.7, 6.1, 1.5
	const indent, descent = 0.7, 1 // the name has no letter below the line, so it sits lower
	style := textStyle(SmallestFont, text.XLeft, text.YBottom)
	corner.Y += clearance
	fill(c, white, box(corner, corner.Add(vg.Point{X: style.Width(name) + patchMargins, Y: patchHeight})))
	c.FillText(style, vg.Point{X: corner.X + indent, Y: corner.Y - descent}, name)
}
