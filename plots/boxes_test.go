package plots_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

// ranked returns the least value that at least so many of the sample do not exceed.
func ranked(sample []float64, rank float64) float64 {
	least := math.Inf(1)
	for _, candidate := range sample {
		if atMost := slices.DeleteFunc(slices.Clone(sample), func(v float64) bool { return v > candidate }); float64(len(atMost)) >= rank {
			least = min(least, candidate)
		}
	}
	return least
}

func TestBoxesShowTheQuartilesMedianWhiskersAndOutliers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// The first has the box 20 to 30, and values on each fence and just beyond it.
	samples := [][]float64{{4, 5, 20, 22, 23, 24, 27, 28, 30, 45, 46, 46}, {33}}
	for _, size := range []int{2, 7, 10, 41} {
		sample := make([]float64, size)
		for i := range sample {
			sample[i] = math.Round(25 + 4*random.NormFloat64()*random.ExpFloat64())
		}
		samples = append(samples, sample)
	}
	given := append([][]float64{{nan}, append([]float64{nan, math.Inf(1)}, samples[0]...)}, samples[1:]...)
	p := alone(t, plots.Boxes(labels, numbered("s", len(given)), given))
	wantWords(t, "names", p.YTicks, "s6", "s5", "s4", "s3", "s2", "s1", "s0")
	least, most := slices.Min(slices.Concat(samples...)), slices.Max(slices.Concat(samples...))
	wantRange(t, p, xy(least-(most-least)/25, -0.5), xy(most+(most-least)/25, 6.5))
	if len(p.Lines) != 3*len(samples) || len(p.Shapes) != len(samples) {
		t.Fatal(p.Marks)
	}
	outliers := map[drawn.Point]bool{}
	for i, sample := range samples {
		n, y := float64(len(sample)), float64(5-i)
		low, high, median := ranked(sample, n/4), ranked(sample, 3*n/4), (ranked(sample, n/2)+ranked(sample, (n+1)/2))/2
		var within []float64
		for _, value := range sample {
			if math.Abs(value-(low+high)/2) <= 2*(high-low) {
				within = append(within, value)
			} else {
				outliers[xy(value, y)] = topDot(t, p, xy(value, y)).Fill == black
			}
		}
		whisker, frame, middle := p.Lines[3*i], p.Lines[3*i+1], p.Lines[3*i+2]
		if !follows(p, whisker.Points, xy(slices.Min(within), y), xy(slices.Max(within), y)) {
			t.Errorf("the whiskers of %v are %v", sample, whisker)
		}
		for _, body := range [][]drawn.Point{p.Shapes[i].Points, frame.Points} {
			if !spans(p, body, xy(low, y-0.25), xy(high, y+0.25)) || frame.Stroke != black || brightness(p.Shapes[i].Fill) < 180 {
				t.Errorf("the box of %v is %v in %v", sample, p.Shapes[i], frame)
			}
		}
		if !follows(p, middle.Points, xy(median, y-0.25), xy(median, y+0.25)) || middle.Width <= frame.Width {
			t.Errorf("the median of %v is %v", sample, middle)
		}
	}
	if len(p.Dots) != len(outliers) || !outliers[xy(4, 5)] || !outliers[xy(46, 5)] {
		t.Errorf("dots %v for the outliers %v", p.Dots, outliers)
	}
}

func TestBoxesGrowByARowUpToSixtyNames(t *testing.T) {
	for count, want := range map[int][2]float64{2: {45, 2}, 60: {335, 60}, 100: {335, 50}} {
		page := pageOf(t, plots.Grid(1, plots.Boxes(labels, numbered("s", count), [][]float64{{1, 2}})), plots.Style{})
		wantAbout(t, "height", page.Height, want[0]*millimetre, 0.1)
		wantAbout(t, "names", float64(len(page.Panels[0].YTicks)), want[1], 0)
	}
}
