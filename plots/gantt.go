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
	const jobsPerStrip, maxStrips, mostMachines = 50, 5, 30
	// The size of a strip, in millimetres.
	const marginWidth, jobWidth, leastWidth, mostWidth = 110, 5, 170, 320
	const marginHeight, machineHeight = 28, 5.6
	strips := min((len(jobs)+jobsPerStrip-1)/jobsPerStrip, maxStrips)
	makespan := float64(schedule.End[len(jobs)-1][len(machines)-1])
	span := axis.Step * max(makespan, 1) / float64(strips)
	var panels []Panel
	for strip := range strips {
		labels := Labels{X: axis.Label}
		if strip == 0 {
			labels.Title, labels.Note = title, "dark: the critical path; framed: its blocks B1, B2, ..."
		}
		p := newPanel(labels)
		p.rowsOf(machines, mostMachines)
		p.plot.X.Min, p.plot.X.Max = span*float64(strip), span*float64(strip+1)
		p.plot.Y.Max += 0.5 // room for the tags of the top row
		p.width = vg.Length(min(max(leastWidth, marginWidth+jobWidth*len(jobs)), mostWidth)) * vg.Millimeter
		p.height = vg.Length(marginHeight+machineHeight*float64(min(len(machines), mostMachines))) * vg.Millimeter
		p.paint(ganttStrip{schedule, jobs, axis.Step, p.plot.X.Min, p.plot.X.Max}.paint)
		panels = append(panels, p)
	}
	return Grid(1, panels...)
}

type ganttStrip struct {
	flowshop.Schedule
	jobs           []string
	step, from, to float64
}

// bar returns the corners of the operations first to last on a machine, if any of them is in the strip.
func (s ganttStrip) bar(first, last, k int, at func(x, y float64) vg.Point) (low, high vg.Point, visible bool) {
	const halfHeight = 0.3 // of a row
	start := max(s.step*float64(s.Start[first][k]), s.from)
	end := min(s.step*float64(s.End[last][k]), s.to)
	y := float64(len(s.End[0]) - 1 - k)
	return at(start, y-halfHeight), at(end, y+halfHeight), start < end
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
	for k, part := range s.CriticalPath() {
		for position, job := range s.jobs {
			low, high, visible := s.bar(position, position, k, at)
			if !visible {
				continue
			}
			critical, kind := position >= part.First && position <= part.Last, 0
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
	for i, block := range s.Blocks() {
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
