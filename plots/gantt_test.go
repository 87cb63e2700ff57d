package plots_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func gantt(t *testing.T, times [][]int, jobs []string) (flowshop.Schedule, drawn.Page) {
	t.Helper()
	shop, err := flowshop.New(times)
	if err != nil {
		t.Fatal(err)
	}
	schedule := shop.Schedule(perm.Identity(len(times)))
	return schedule, pageOf(t, plots.Gantt("plan", schedule, jobs, numbered("M", len(times[0]))), plots.Style{})
}

// barOf returns the colour of the operation that runs between two times in a row, or "" if there is none.
func barOf(p drawn.Panel, start, end, row float64) string {
	for _, bar := range p.Shapes {
		if bar.Fill != white && spans(p, bar.Points, xy(start, row-0.3), xy(end, row+0.3)) {
			return bar.Fill
		}
	}
	return ""
}

func TestGanttShowsAScheduleWorkedOutByHand(t *testing.T) {
	_, page := gantt(t, [][]int{{2, 1, 1}, {4, 2, 1}, {3, 4, 5}, {1, 0, 2}}, []string{"a", "b", "c", "d"})
	p := page.Panels[0]
	wantWords(t, "labels", []string{p.Title, p.XLabel}, "plan", "time")
	wantWords(t, "machines", p.YTicks, "M2", "M1", "M0")
	wantRange(t, p, xy(0, -0.5), xy(20, 3))
	operations := []struct {
		job             string
		start, end, row float64
	}{
		{"a", 0, 2, 2}, {"b", 2, 6, 2}, {"c", 6, 9, 2}, {"d", 9, 10, 2},
		{"a", 2, 3, 1}, {"b", 6, 8, 1}, {"c", 9, 13, 1},
		{"a", 3, 4, 0}, {"b", 8, 9, 0}, {"c", 13, 18, 0}, {"d", 18, 20, 0},
	}
	if len(page.Panels) != 1 || len(p.Shapes) != len(operations)+2 || len(p.Texts) != len(operations)+2 || len(p.Lines) != 3 {
		t.Fatal(p.Marks)
	}
	wantWords(t, "key", p.Legend, "a", "b", "c", "d")
	inks := map[string]string{}
	for i, job := range p.Legend {
		inks[p.Keys[i].Shapes[0].Fill] = job
	}
	for i, o := range operations {
		if fill := barOf(p, o.start, o.end, o.row); inks[fill] != o.job || brightness(fill) < 128 {
			t.Errorf("%v is filled with %q, and the key has %v", o, fill, inks)
		}
		if name := p.Texts[i]; name.Words != o.job || !p.Near(name.Point, xy((o.start+o.end)/2, o.row)) {
			t.Errorf("%v is named by %v", o, name)
		}
	}
	if !spans(p, p.Lines[1].Points, xy(9, 0.7), xy(13, 1.3)) {
		t.Errorf("the path between the blocks is framed by %v", p.Lines[1])
	}
	for i, block := range []drawn.Box{{Min: xy(0, 1.7), Max: xy(9, 2.3)}, {Min: xy(13, -0.3), Max: xy(20, 0.3)}} {
		if frame := p.Lines[2*i]; !spans(p, frame.Points, block.Min, block.Max) || frame.Stroke != black {
			t.Errorf("block %v is framed by %v", block, frame)
		}
		tag, patch := p.Texts[len(operations)+i], p.Shapes[len(operations)+i]
		corner, cover := p.OnPage(xy(block.Min.X, block.Max.Y)), drawn.Bounds(patch.Points)
		cover = drawn.Box{Min: p.OnPage(cover.Min), Max: p.OnPage(cover.Max)}
		wantWords(t, "tag", []string{tag.Words, patch.Fill}, []string{"B1", "B2"}[i], white)
		wantAbout(t, "the patch's left", cover.Min.X, corner.X, 0.1)
		wantAbout(t, "the patch's foot", cover.Min.Y, corner.Y+1, 0.5) // clear of the frame's stroke
		cover.Min.Y -= 0.5
		if !inside(tag.Extent, cover) || cover.Max.X > tag.Extent.Max.X+2 {
			t.Errorf("%v is not on its patch %v", tag, cover)
		}
	}
}

func TestALongScheduleRunsOnOverStrips(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	times := make([][]int, 101)
	for job := range times {
		times[job] = []int{10 + random.IntN(90), 10 + random.IntN(90)}
	}
	schedule, page := gantt(t, times, numbered("", len(times)))
	if len(page.Panels) != 3 {
		t.Fatalf("%d strips", len(page.Panels))
	}
	span := float64(schedule.End[100][1]) / 3
	for strip, p := range page.Panels {
		from, to := span*float64(strip), span*float64(strip+1)
		wantRange(t, p, xy(from, -0.5), xy(to, 2))
		if p.Title != "" != (strip == 0) || p.Note != "" != (strip == 0) {
			t.Errorf("strip %d has the title %q", strip, p.Title)
		}
		bars, frames := 0, 0
		for machine, path := range schedule.CriticalPath() {
			row := float64(1 - machine)
			within := func(first, last int) (start, end float64) {
				return math.Max(float64(schedule.Start[first][machine]), from), math.Min(float64(schedule.End[last][machine]), to)
			}
			for job := range times {
				if start, end := within(job, job); start < end {
					bars++
					if fill := barOf(p, start, end, row); fill == "" {
						t.Errorf("strip %d: job %d on machine %d is %q", strip, job, machine, fill)
					}
				}
			}
			if start, end := within(path.First, path.Last); path.First < path.Last && start < end {
				if !spans(p, p.Lines[frames].Points, xy(start, row-0.3), xy(end, row+0.3)) {
					t.Errorf("strip %d: block %v is framed by %v", strip, path, p.Lines[frames])
				}
				frames++
			}
		}
		if len(p.Lines) != frames || len(p.Shapes) != bars+frames {
			t.Errorf("strip %d: %d frames and %d shapes for %d blocks and %d operations", strip, len(p.Lines), len(p.Shapes), frames, bars)
		}
	}
}

func TestAGanttChartGrowsWithinLimits(t *testing.T) {
	for _, c := range []struct {
		jobs, machines, strips int
		width, stripHeight     float64
	}{{1, 5, 1, 170, 60}, {20, 5, 1, 210, 60}, {50, 1, 1, 320, 34.4}, {51, 1, 2, 320, 34.4}, {301, 1, 5, 320, 34.4}, {2, 40, 1, 170, 220}} {
		_, page := gantt(t, slices.Repeat([][]int{slices.Repeat([]int{3}, c.machines)}, c.jobs), numbered("", c.jobs))
		wantAbout(t, "strips", float64(len(page.Panels)), float64(c.strips), 0)
		wantAbout(t, "width", page.Width/millimetre, c.width, 0.1)
		const mostForTheKey = 12
		wantAbout(t, "height", page.Height/millimetre/float64(c.strips), c.stripHeight+mostForTheKey/2, mostForTheKey/2)
	}
}

func TestAJobsNameIsShortenedOrLeftOutToFitItsBar(t *testing.T) {
	// A unit of time is about a point wide.
	long := strings.Repeat("i", 30)
	_, page := gantt(t, [][]int{{2}, {8}, {10}, {30}, {390}}, []string{"i", long, "WWW", long, long})
	wantWords(t, "names", textsOf(page.Panels[0].Texts), "iii...ii", long, "B1")
	_, page = gantt(t, [][]int{slices.Repeat([]int{1}, 70)}, []string{"i"})
	wantWords(t, "names in low bars", textsOf(page.Panels[0].Texts))
}
