package plots

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
	"gonum.org/v1/plot/vg/vgimg"
)

func labelsOf(ticks []plot.Tick) string {
	var labels []string
	for _, tick := range ticks {
		labels = append(labels, tick.Label)
	}
	return strings.Join(strings.Fields(strings.Join(labels, " ")), " ")
}

func TestRoundTicksOfKnownRanges(t *testing.T) {
	for span, want := range map[[2]float64]string{
		{0, 7}: "0 1 2 3 4 5 6 7", {0, 7.1}: "0 2 4 6", {-8, 9}: "-5 0 5", {1203, 1248}: "1210 1220 1230 1240",
		{-0.05, 0.3}: "-0.05 0.00 0.05 0.10 0.15 0.20 0.25 0.30", {-0.01, 0.6}: "0.0 0.1 0.2 0.3 0.4 0.5 0.6",
		{0.1 + 0.2, 0.7}: "0.3 0.4 0.5 0.6 0.7", {0.07, 0.12}: "0.07 0.08 0.09 0.10 0.11 0.12", {5, 5}: "5",
		{1e15, 1e15 + 1}: "1e+15", {-1e308, 1e308}: "-1e+308", {0, 3e-13}: "0.00000000000000 0.00000000000005 0.00000000000010 " +
			"0.00000000000015 0.00000000000020 0.00000000000025 0.00000000000030",
	} {
		ticks := roundTicks(span[0], span[1])
		if got := labelsOf(ticks); got != want || ticks[0].Value < span[0] || ticks[len(ticks)-1].Value > span[1] {
			t.Errorf("%v: %v, want %s", span, ticks, want)
		}
	}
}

func TestRoundTicksTakeTheFinestRoundStepThatGivesAtMostSeven(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		width := math.Pow(10, 10*random.Float64()-5)
		low := width * 5 * random.NormFloat64()
		step := math.Inf(1)
		for exponent := -7; exponent < 7; exponent++ {
			for _, digit := range []float64{1, 2, 5} {
				if candidate := digit * math.Pow10(exponent); width/candidate <= 7 {
					step = min(step, candidate)
				}
			}
		}
		ticks, first := roundTicks(low, low+width), math.Ceil(low/step)
		if len(ticks) != int(math.Floor((low+width)/step)-first)+1 {
			t.Fatalf("%v to %v: %v, want steps of %v", low, low+width, ticks, step)
		}
		for i, tick := range ticks {
			read, _ := strconv.ParseFloat(tick.Label, 64)
			if want := first + float64(i); math.Abs(tick.Value/step-want) > 1e-6 || math.Abs(read/step-want) > 1e-6 {
				t.Fatalf("%v to %v: %v, want steps of %v", low, low+width, ticks, step)
			}
		}
	}
}

func TestLogTicksMarkEveryDigitAndLabelWhatFits(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		ticks     int
		labels    string
	}{
		{21, 29, 4, "22 24 26 28"}, {25, 95, 7, "30 40 50 60 70 80 90"},
		{0.015, 1.5, 18, "0.02 0.05 0.1 0.2 0.5 1"}, {100, 250_000, 29, "100 1000 10000 100000"},
	} {
		ticks := logTicks(math.Log10(c.low), math.Log10(c.high))
		if len(ticks) != c.ticks || labelsOf(ticks) != c.labels {
			t.Errorf("%v to %v: %v", c.low, c.high, ticks)
		}
		for _, tick := range ticks {
			if read, err := strconv.ParseFloat(tick.Label, 64); err == nil && math.Abs(math.Log10(read)-tick.Value) > 1e-9 {
				t.Errorf("%s stands at %v", tick.Label, math.Pow(10, tick.Value))
			}
		}
	}
}

func TestDrawableSpellsAndShortens(t *testing.T) {
	for label, want := range map[string]string{
		"Łódź Ωя": "Łódź Ωя", "a\nb\x00c": "a b c", "\U000e0fff": "[E0FFF]", "a\xffb": "a?b", "éééééééé": "éééééééé", "ééééééééé": "ééé...éé",
	} {
		if got := drawable(label, 8); got != want {
			t.Errorf("%q gives %q, want %q", label, got, want)
		}
	}
}

func TestALetterComesFromAFontOfTheMachine(t *testing.T) {
	const georgian = 'ა' // which the built-in font lacks
	folder := t.TempDir()
	if err := cmp.Or(os.WriteFile(filepath.Join(folder, "Other.TTF"), dejavusans.TTF, 0o600), os.WriteFile(filepath.Join(folder, "Bad.ttf"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	library := fontLibrary{folders: []string{filepath.Join(folder, "missing"), folder}}
	found := library.with(georgian)
	if found == nil || library.with('\U000e0fff') != nil || library.with(georgian+1) != found {
		t.Fatal("the wrong letters were found")
	}
	machineFonts.with(georgian)
	machineFonts.found[georgian] = found
	face := font.Face{Font: font.From(labelFont, 100), Face: found}
	render := func(draw func(vg.Canvas)) image.Image {
		surface := vgimg.NewWith(vgimg.UseWH(100, 130), vgimg.UseDPI(72))
		draw(surface)
		return surface.Image()
	}
	face.Font.Typeface = "Other"
	own, at := font.DefaultCache.Lookup(labelFont, 100), vg.Point{X: 12, Y: 30}
	text := render(func(c vg.Canvas) { c.FillString(face, at, string(georgian)) })
	outlines := render(func(c vg.Canvas) { canvas{c, false, "png"}.FillString(own, at, string(georgian)) })
	inked, different := 0, 0
	for pixel := range 100 * 130 {
		a, _, _, _ := text.At(pixel%100, pixel/100).RGBA()
		b, _, _, _ := outlines.At(pixel%100, pixel/100).RGBA()
		if a < 0x8000 {
			inked++
		}
		if max(a, b)-min(a, b) > 0x8000 {
			different++
		}
	}
	if inked < 500 || different > inked/50 || math.Abs(float64(widthOf(own, "a"+string(georgian))-own.Width("a")-face.Width(string(georgian)))) > 0.1 {
		t.Errorf("%d of %d pixels differ, or the width does", different, inked)
	}
}

func TestShadesAreThoseOfViridisAndBlendsAreRounded(t *testing.T) {
	for _, c := range [][2]color.NRGBA{
		{shade(-1), {68, 1, 84, 255}}, {shade(0.5), {33, 145, 140, 255}}, {shade(0.375), {46, 114, 140, 255}},
		{shade(2), {240, 225, 40, 255}}, {tint(black, 0.25), {191, 191, 191, 255}},
		{blend(color.NRGBA{0, 100, 200, 255}, color.NRGBA{7, 200, 0, 255}, 0.1), {1, 110, 180, 255}},
	} {
		if c[0] != c[1] {
			t.Errorf("%v, want %v", c[0], c[1])
		}
	}
}

func TestADotIsAClosedPolygonThatStaysCloseToItsCircle(t *testing.T) {
	for radius, corners := range map[vg.Length]int{1: 8, 5: 20} {
		var path vg.Path
		addDot(&path, vg.Point{X: 10, Y: 20}, radius)
		if len(path) != corners+1 || path[0].Type != vg.MoveComp || path[corners].Type != vg.CloseComp {
			t.Errorf("radius %v: %v", radius, path)
		}
	}
}

func TestAPointFarOffThePageIsDrawnNearer(t *testing.T) {
	p := plot.New()
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 1
	var got []vg.Point
	painter(func(_ draw.Canvas, at func(x, y float64) vg.Point) {
		got = []vg.Point{at(1e30, -1e30), at(-1e30, 1e30), at(2, -1)}
	}).Plot(draw.NewCanvas(&recorder.Canvas{}, 100, 50), p)
	if want := []vg.Point{{X: 1100, Y: -1000}, {X: -1000, Y: 1050}, {X: 200, Y: -50}}; !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

func TestRightToLeftWordsAreTurnedRound(t *testing.T) {
	for line, want := range map[string]string{"": "", "job (1)": "job (1)", "אבג": "גבא", "shop אבג: 12": "shop גבא: 12"} {
		if got := asSeen(line); got != want {
			t.Errorf("%q is drawn as %q, want %q", line, got, want)
		}
	}
}

func TestWrappedLinesAreEven(t *testing.T) {
	const words = "OBJFN (makespan above 1582)"
	if got := wrapEvenly(words, titleStyle, titleStyle.Width(words)-1); got != "OBJFN (makespan\nabove 1582)" {
		t.Errorf("%q", got)
	}
}
