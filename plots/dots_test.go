package plots_test

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

// heap is so many points at one place.
type heap struct {
	x, y  float64
	count int
}

func piled(heaps ...heap) (x, y []float64) {
	for _, h := range heaps {
		x = append(x, slices.Repeat([]float64{h.x}, h.count)...)
		y = append(y, slices.Repeat([]float64{h.y}, h.count)...)
	}
	return x, y
}

func TestScatterPutsEachPointInItsPlace(t *testing.T) {
	x, y := []float64{10, 25, 47, 31, nan, 20}, []float64{-300, 150, 20, 420, 0, math.Inf(1)}
	p := alone(t, plots.Scatter(labels, x, y))
	wantWords(t, "labels", []string{p.Title, p.Note, p.XLabel, p.YLabel}, "title", "note", "across", "up")
	wantWords(t, "X ticks", p.XTicks, "10", "20", "30", "40")
	wantWords(t, "Y ticks", p.YTicks, "-200", "0", "200", "400")
	wantRange(t, p, xy(10, -300), xy(47, 420))
	if len(p.Dots) != 4 || len(p.Lines)+len(p.Shapes)+len(p.Texts)+len(p.Legend) > 0 {
		t.Fatalf("drawn: %v", p.Marks)
	}
	for i := range 4 {
		if dot := topDot(t, p, xy(x[i], y[i])); dot.Form != "disc" || brightness(dot.Fill) < 60 || brightness(dot.Fill) > 150 {
			t.Errorf("a lone point is %v", dot)
		}
	}
}

func TestScatterIsDarkerWhereItIsCrowded(t *testing.T) {
	heaps := []heap{{0, 0, 1}, {10, 50, 9}, {20, 10, 36}, {30, 100, 81}}
	x, y := piled(heaps...)
	p := alone(t, plots.Scatter(labels, x, y))
	if len(p.Dots) != len(heaps) {
		t.Fatalf("%d dots, although those in one place hide each other", len(p.Dots))
	}
	lighter := 150.0
	for i, h := range heaps { // the darkest is painted last
		dot := topDot(t, p, xy(h.x, h.y))
		if dot != p.Dots[i] || brightness(dot.Fill) > lighter-10 {
			t.Errorf("%d points are %v", h.count, dot)
		}
		lighter = brightness(dot.Fill)
	}
}

// A point within 3 points of a heap is part of the crowd, and one beyond 6 is not.
func TestACrowdReachesEquallyFarOnEverySide(t *testing.T) {
	corners := []heap{{0, 0, 1}, {100, 100, 1}}
	x, y := piled(corners...)
	area := alone(t, plots.Scatter(labels, x, y)).Area
	for _, step := range []drawn.Point{xy(1, 0), xy(-1, 0), xy(0, 1), xy(0, -1)} {
		away := func(points float64) heap {
			return heap{50 + 100*points*step.X/(area.Max.X-area.Min.X), 40 + 100*points*step.Y/(area.Max.Y-area.Min.Y), 1}
		}
		near, far := away(2.99), away(-6.1)
		x, y = piled(corners[0], corners[1], heap{50, 40, 60}, near, far)
		p := alone(t, plots.Scatter(labels, x, y))
		if topDot(t, p, xy(near.x, near.y)).Fill != topDot(t, p, xy(50, 40)).Fill ||
			topDot(t, p, xy(far.x, far.y)).Fill != topDot(t, p, xy(0, 0)).Fill {
			t.Errorf("towards %v: %v", step, p.Dots)
		}
	}
}

func TestManyDotsAreSmallerAndOnlyHiddenOnesAreLeftOut(t *testing.T) {
	var radii, counts []float64
	for _, count := range []int{150, 5000, 21_000} {
		x, y := make([]float64, count), make([]float64, count)
		for i := range x {
			x[i], y[i] = 5*float64(i)/float64(count-1), 7
		}
		y[0] = 0
		for _, panel := range []plots.Panel{plots.Scatter(labels, x, y), plots.Groups(labels, x, y, make([]int, count), "group")} {
			p := alone(t, panel)
			for i := 0; i < count; i += count / 50 {
				if !slices.ContainsFunc(p.Dots, func(d drawn.Dot) bool { return p.Apart(d.Point, xy(x[i], y[i])) < 1.5*d.Radius }) {
					t.Fatalf("of %d points, number %d has no dot", count, i)
				}
			}
			radii, counts = append(radii, p.Dots[0].Radius), append(counts, float64(len(p.Dots)))
		}
	}
	for i := range 2 {
		if radii[i] < 1.5*radii[2+i] || counts[i] < 150 || counts[2+i] > 600 || counts[4+i] > 0.6*counts[2+i] {
			t.Errorf("radii %v of %v dots", radii, counts)
		}
	}
}

func TestABubblesAreaIsItsCount(t *testing.T) {
	heaps := []heap{{3, 40, 16}, {1, 10, 9}, {8, 25, 4}, {6, 90, 1}}
	x, y := piled(heaps[2], heaps[0], heap{nan, 500, 30}, heaps[3], heaps[1])
	p := alone(t, plots.Bubbles(labels, x, y, "runs"))
	wantRange(t, p, xy(1, 10), xy(8, 90))
	if len(p.Dots) != 7 {
		t.Fatalf("want four discs and three rims: %v", p.Dots)
	}
	unit, darker := topDot(t, p, xy(6, 90)).Radius, -10.0
	for i, h := range heaps { // the smallest is painted last
		dot := topDot(t, p, xy(h.x, h.y))
		wantAbout(t, "area", dot.Radius*dot.Radius/(unit*unit), float64(h.count), 0.04*float64(h.count))
		if light := brightness(dot.Fill); light < darker+10 || light > 150 {
			t.Errorf("%d points are %v", h.count, dot)
		}
		darker = brightness(dot.Fill)
		if rim := p.Dots[2*i]; h.count > 1 && (rim.Fill != white || rim.Radius <= dot.Radius || p.Dots[2*i+1] != dot) {
			t.Errorf("%v has the rim %v", dot, rim)
		}
	}
	wantWords(t, "legend", p.Legend, "runs", "1", "4", "16")
	for i, h := range []heap{heaps[3], heaps[2], heaps[0]} {
		key, dot := p.Keys[i+1].Dots[len(p.Keys[i+1].Dots)-1], topDot(t, p, xy(h.x, h.y))
		if key.Fill != dot.Fill || math.Abs(key.Radius-dot.Radius) > 0.02 {
			t.Errorf("the key of %v is %v", dot, key)
		}
	}
}

func TestBubblesStayVisibleAndWithinARowOfTheLegend(t *testing.T) {
	for _, c := range []struct {
		most              int
		smallest, largest float64
		legend            []string
	}{
		{1, 1.5, 1.5, []string{"n", "1"}}, {2, 1.5, 2.12, []string{"n", "1", "2"}}, {4, 1.1, 2.2, []string{"n", "1", "2", "4"}},
		{36, 0.55, 3.3, []string{"n", "1", "6", "36"}}, {900, 0.3, 4.5, []string{"n", "1", "30", "900"}},
	} {
		x, y := piled(heap{0, 0, 1}, heap{1, 2, c.most})
		p := alone(t, plots.Bubbles(labels, x, y, "n"))
		wantAbout(t, "the smallest radius", topDot(t, p, xy(0, 0)).Radius, c.smallest, 0.02)
		wantAbout(t, "the largest radius", topDot(t, p, xy(1, 2)).Radius, c.largest, 0.02)
		wantWords(t, "legend", p.Legend, c.legend...)
	}
}

func TestMapShadesAPointAsItsColourBarSays(t *testing.T) {
	x, y := []float64{1, 2, 3, 4, 5, 6, 2, 2, 3.5}, []float64{30, 10, 60, 20, 50, 40, 10, 10, 35}
	values := []float64{150, 190, 100, 200, 130, 175, 112, 160, nan}
	p := alone(t, plots.Map(labels, x, y, values, "makespan", nil, nil))
	wantRange(t, p, xy(1, 10), xy(6, 60))
	if len(p.Dots) != 6 {
		t.Fatalf("dots: %v", p.Dots)
	}
	for _, i := range []int{0, 2, 3, 4, 5, 6} { // of three in one place, the lowest shows
		got, want := topDot(t, p, xy(x[i], y[i])).Fill, barShade(t, p, values[i])
		wantAbout(t, "the brightness of "+got+" against "+want, brightness(got), brightness(want), 9)
	}
	if !slices.IsSortedFunc(p.Dots, func(a, b drawn.Dot) int { return cmp.Compare(brightness(b.Fill), brightness(a.Fill)) }) {
		t.Errorf("the lowest are not on top: %v", p.Dots)
	}
}

// starRadius checks that a shape is an upright star of five tips round a point.
func starRadius(t *testing.T, p drawn.Panel, star drawn.Shape, at drawn.Point) float64 {
	t.Helper()
	centre, radius := p.OnPage(at), p.Apart(star.Points[0], at)
	for i, corner := range star.Points {
		corner = p.OnPage(corner)
		bearing := math.Atan2(corner.X-centre.X, corner.Y-centre.Y) * 180 / math.Pi
		reach := math.Hypot(corner.X-centre.X, corner.Y-centre.Y) / radius
		if len(star.Points) != 10 || math.Abs(math.Remainder(bearing-36*float64(i), 360)) > 2 ||
			math.Abs(reach-[]float64{1, 0.4}[i%2]) > 0.05 {
			t.Fatalf("corner %d of %v is not that of a star at %v", i, star, at)
		}
	}
	return radius
}

func TestMapPutsAStarAtEachMark(t *testing.T) {
	values, markedX, markedY := []float64{2, 3}, []float64{0, 5, 5, nan}, []float64{9, -1, -1, 4}
	p := alone(t, plots.Map(labels, values, values, values, "", markedX, markedY))
	wantRange(t, p, xy(0, -1), xy(5, 9))
	if len(p.Shapes) != 9 {
		t.Fatalf("%d shapes, want three layers of three stars", len(p.Shapes))
	}
	for i := range 3 {
		under := 8.0
		for layer, fill := range []string{white, black, vermilion} {
			star := p.Shapes[3*i+layer]
			radius := starRadius(t, p, star, xy(markedX[i], markedY[i]))
			if star.Fill != fill || radius > under-0.5 || radius < 4 {
				t.Errorf("layer %d of a star is %s with radius %v", layer, star.Fill, radius)
			}
			under = radius
		}
	}
}

func TestManyStarsAreSmallAndDoNotPileUp(t *testing.T) {
	x, y := make([]float64, 400), make([]float64, 400)
	for i := range x {
		x[i] = float64(i)
	}
	y[0] = 1
	p := alone(t, plots.Map(labels, nil, nil, nil, "", x, y))
	radius := starRadius(t, p, p.Shapes[2], xy(0, 1))
	wantAbout(t, "radius", radius, 2.5, 0.05)
	wantAbout(t, "stars in the row", float64(len(p.Shapes)/3-1), (p.Area.Max.X-p.Area.Min.X)/(3*radius), 2)
}

func TestGroupsHaveTheirColourAndTheirNumberAtTheMedian(t *testing.T) {
	x := []float64{9, 1, 2, 20, 14, 30, 11, 17, 5, 25}
	y := []float64{100, 300, 800, 0, 500, 600, 900, 200, nan, nan}
	groups := []int{1, 1, 1, 2, 2, 2, 2, 2, 1, 3}
	p := alone(t, plots.Groups(labels, x, y, groups, "cluster"))
	wantRange(t, p, xy(1, 0), xy(30, 900))
	if len(p.Dots) != 8+2*2 || p.Dots[0].Fill != okabeIto[1] {
		t.Fatalf("want the larger group first, and two badges: %v", p.Dots)
	}
	for i, group := range groups[:8] {
		if dot := topDot(t, p, xy(x[i], y[i])); dot.Fill != okabeIto[group-1] {
			t.Errorf("point %d of group %d is %v", i, group, dot)
		}
	}
	wantWords(t, "badges", textsOf(p.Texts), "2", "1")
	for i, median := range []drawn.Point{xy(17, 500), xy(2, 300)} {
		badge := p.DotsAt(median)
		if p.Apart(p.Texts[i].Point, median) > 0.5 || len(badge) != 2 || badge[0].Fill != okabeIto[1-i] ||
			badge[1].Fill != white || badge[1].Radius >= badge[0].Radius {
			t.Errorf("at %v: %v and %v", median, badge, p.Texts[i])
		}
	}
	wantWords(t, "legend", p.Legend, "cluster", "1", "2", "3")
}

func TestGroupsBeyondTheSeventhShareAColourAndAKey(t *testing.T) {
	for count, lastKey := range map[int]string{8: "8", 10: "8+"} {
		var x []float64
		var groups []int
		for group := 1; group <= count; group++ {
			x, groups = append(x, float64(group)), append(groups, group)
		}
		p := alone(t, plots.Groups(labels, x, x, groups, "cluster"))
		wantWords(t, "legend", p.Legend, "cluster", "1", "2", "3", "4", "5", "6", "7", lastKey)
		for i, want := range slices.Concat(okabeIto, []string{pale, pale, pale})[:count] {
			dot, key := p.DotsAt(xy(x[i], x[i]))[0], p.Keys[min(i+1, 8)].Dots[0]
			if dot.Fill != want || key.Fill != want || p.Texts[i].Words != strconv.Itoa(i+1) {
				t.Errorf("group %d is %v with the key %v", i+1, dot, key)
			}
		}
	}
}

func TestNetworkJoinsItsNodesAndMarksSinksAndTheBestFunnel(t *testing.T) {
	nodes := []plots.Node{
		{X: 0, Y: 100, Weight: 1}, {X: 5, Y: 150, Weight: 26}, {X: 25, Y: 120, Weight: 101, Best: true},
		{X: 10, Y: 50, Weight: 26, Sink: true}, {X: 20, Y: 70, Weight: 1, Sink: true, Best: true},
	}
	edges := [][2]int{{1, 0}, {0, 3}, {2, 4}}
	page := pageOf(t, plots.Grid(1, plots.Network(labels, nodes, edges)), plots.Style{})
	wantAbout(t, "width", page.Width, 170*millimetre, 0.1)
	wantAbout(t, "height", page.Height, 100*millimetre, 0.1)
	p := page.Panels[0]
	wantWords(t, "X ticks", p.XTicks)
	wantRange(t, p, xy(p.Area.Min.X, 46), xy(p.Area.Max.X, 154))
	at := func(i int) drawn.Point { // X runs from -1 to 26
		return xy(p.Area.Min.X+(nodes[i].X+1)/27*(p.Area.Max.X-p.Area.Min.X), nodes[i].Y)
	}
	if len(p.Lines) != len(edges) || len(p.Dots) != 7 {
		t.Fatalf("drawn: %v", p.Marks)
	}
	for i, edge := range edges {
		if !follows(p, p.Lines[i].Points, at(edge[0]), at(edge[1])) || (p.Lines[i].Stroke == p.Lines[2].Stroke) != (i == 2) { // the last leads into the best funnel
			t.Errorf("edge %v is %v", edge, p.Lines[i])
		}
	}
	wantWords(t, "legend", p.Legend, "best funnel", "other funnels", "sink")
	best, other, sink := p.Keys[0].Dots, p.Keys[1].Dots, p.Keys[2].Dots
	if len(best) != 1 || len(other) != 1 || len(sink) != 2 || best[0].Fill != vermilion || other[0].Fill == vermilion ||
		sink[1].Fill != vermilion {
		t.Fatalf("keys: %v", p.Keys)
	}
	for i, radius := range []float64{1, 2.75, 4.5, 3.25, 1.5} { // a quarter of the weight gives half the growth
		dot, under := topDot(t, p, at(i)), p.DotsAt(at(i))[0]
		wantAbout(t, "radius", dot.Radius, radius, 0.03)
		hasRing := under.Fill == black && under.Radius > dot.Radius
		if want := map[bool]string{true: vermilion, false: other[0].Fill}[nodes[i].Best]; dot.Fill != want || hasRing != nodes[i].Sink {
			t.Errorf("%v is drawn as %v", nodes[i], p.DotsAt(at(i)))
		}
	}
}

func TestABusyEdgeIsThickerAndOnTop(t *testing.T) {
	nodes := []plots.Node{{Y: 9, Weight: 1}, {X: 1, Y: 5, Weight: 1, Funnel: 1}, {X: 2, Weight: 1, Funnel: 2}}
	p := alone(t, plots.Funnels(labels, nodes, []plots.Link{{From: 1, To: 2, Weight: 9}, {From: 0, To: 1, Weight: 1}}))
	light, busy := p.Lines[0], p.Lines[1]
	if math.Round(busy.Points[0].Y) != 5 || busy.Width < 4*light.Width || busy.Stroke != p.Dots[2].Fill || busy.Stroke == p.Dots[1].Fill {
		t.Errorf("the lines are %v, and the nodes %v", p.Lines, p.Dots)
	}
}

func TestTheNumbersOfGroupsWithOneMedianStayApart(t *testing.T) {
	v := []float64{0, 5, 10, 0, 5, 10}
	p := alone(t, plots.Groups(labels, v, v, []int{1, 1, 1, 2, 2, 2}, "cluster"))
	wantAbout(t, "between the numbers", p.Apart(p.Texts[0].Point, p.Texts[1].Point), 10, 1)
}
