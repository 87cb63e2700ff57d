package plots_test

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

func twoDots(labels plots.Labels) plots.Panel {
	return plots.Scatter(labels, []float64{0, 10.5}, []float64{0, 5.2})
}

// extent returns what a panel's axes and words cover.
func extent(p drawn.Panel) drawn.Box {
	corners := []drawn.Point{p.Area.Min, p.Area.Max}
	for _, text := range p.Words {
		corners = append(corners, text.Extent.Min, text.Extent.Max)
	}
	return drawn.Bounds(corners)
}

func TestGridSetsPanelsInRowsWithAlignedAxes(t *testing.T) {
	for _, c := range []struct {
		columns, panels, across, down int
		width, height                 float64
	}{{1, 2, 1, 2, 130, 85}, {4, 1, 1, 1, 130, 85}, {2, 4, 2, 2, 88, 68}, {3, 7, 3, 3, 70, 58}} {
		var panels []plots.Panel
		for _, title := range numbered("panel ", c.panels) {
			panels = append(panels, twoDots(plots.Labels{Title: title, X: "across", Y: "up"}))
		}
		page := pageOf(t, plots.Grid(c.columns, panels...), plots.Style{})
		wantAbout(t, "width", page.Width/millimetre, c.width*float64(c.across), 0.1)
		wantAbout(t, "height", page.Height/millimetre, c.height*float64(c.down), 0.1)
		wantAbout(t, "panels", float64(len(page.Panels)), float64(c.panels), 0)
		for i, p := range page.Panels {
			wantWords(t, "title", []string{p.Title, p.Note}, fmt.Sprint("panel ", i), "")
			row, column, own := i/c.across, i%c.across, extent(p)
			wantAbout(t, "the left of the axes", p.Area.Min.X, page.Panels[column].Area.Min.X, 0.1)
			wantAbout(t, "the foot of the axes", p.Area.Min.Y, page.Panels[i-column].Area.Min.Y, 0.1)
			left, above := own.Min.X, page.Height-own.Max.Y
			if column > 0 {
				left = (own.Min.X - extent(page.Panels[i-1]).Max.X) / 2
			}
			if row > 0 {
				above = (extent(page.Panels[i-c.across]).Min.Y - own.Max.Y) / 2
			}
			wantAbout(t, "the margin to the left", left/millimetre, 3, 0.7)
			wantAbout(t, "the margin above", above/millimetre, 3, 0.7)
		}
	}
}

func TestNoWordsOfAMixedGridCollide(t *testing.T) {
	v := []float64{1000, 2000, 3500}
	series := plots.Series{Name: "a series with a long name", X: v, Y: v}
	figure := plots.Grid(2, plots.Lines(labels, plots.LineOptions{}, series, series), plots.Map(labels, v, v, v, "value", nil, nil),
		plots.Notice("empty", "There is nothing to show."), plots.Bubbles(labels, v, v, "runs"), twoDots(labels))
	for _, style := range []plots.Style{{}, {Width: 85}, {Width: 300, Height: 170}} {
		page := pageOf(t, figure, style)
		var words []drawn.Text
		for i, p := range page.Panels {
			words = append(words, p.Words...)
			for _, other := range page.Panels[:i] {
				if p.XTicks != nil && other.XTicks != nil && overlap(extent(p), extent(other)) {
					t.Errorf("%+v: panel %d at %v overlaps %v", style, i, extent(p), extent(other))
				}
			}
		}
		for i, text := range words {
			if j := slices.IndexFunc(words[:i], func(other drawn.Text) bool { return overlap(text.Extent, other.Extent) }); j >= 0 {
				t.Errorf("%+v: %v overlaps %v", style, text, words[j])
			}
		}
		if len(page.Panels) != 5 || page.Panels[2].Title != "empty" {
			t.Errorf("%+v: %d panels", style, len(page.Panels))
		}
		if !bytes.Equal(written(t, figure, "svg", style), written(t, figure, "svg", style)) {
			t.Errorf("%+v: writing a figure changes it", style)
		}
	}
}

func TestAGridGivesAllPanelsTheLargestSize(t *testing.T) {
	for want, panels := range map[[2]float64][]plots.Panel{
		{200, 50}: {twoDots(labels).Sized(100, 40), twoDots(labels).Sized(90, 50)},
		{176, 90}: {twoDots(labels).Sized(20, 90), twoDots(labels)},
	} {
		page := pageOf(t, plots.Grid(2, panels...), plots.Style{})
		wantAbout(t, "width", page.Width/millimetre, want[0], 0.1)
		wantAbout(t, "height", page.Height/millimetre, want[1], 0.1)
	}
}

func TestWordsHaveOneSizeAndKeepClearOfTheAxes(t *testing.T) {
	p := alone(t, twoDots(labels))
	var name, tick [2]drawn.Text
	for _, text := range p.Words {
		want := 8.0
		if axis := slices.Index([]string{"across", "up"}, text.Words); axis >= 0 {
			name[axis] = text
		} else if text.Words == "0" {
			tick[map[bool]int{true: 1}[text.Extent.Max.X < p.Area.Min.X]] = text
		}
		if text.Words[0] <= '9' || text.Words == "note" {
			want = 7
		}
		wantAbout(t, "the size of "+text.Words, text.Size, want, 0)
	}
	wantAbout(t, "from the note to the axes", p.Words[1].Extent.Min.Y-p.Area.Max.Y, 7, 2)
	wantAbout(t, "from the Y labels to the axes", p.Area.Min.X-tick[1].Extent.Max.X, 8, 1)
	wantAbout(t, "from the X name to the labels", tick[0].Extent.Min.Y-name[0].Extent.Max.Y, 5, 1.5)
}

func TestLongWordsWrapAndTheTitleIsCentredOverTheAxes(t *testing.T) {
	words := func(word string, count int) string { return strings.TrimSpace(strings.Repeat(word+" ", count)) }
	long := plots.Labels{Title: words("Wide", 20), Note: words("note", 30), X: words("across", 16), Y: words("upwards", 9)}
	v := []float64{0, 10.5}
	for _, panel := range []plots.Panel{twoDots(long), plots.Map(long, v, v, v, "value", nil, nil)} {
		p := pageOf(t, plots.Grid(1, panel), plots.Style{Width: 85}).Panels[0]
		wantWords(t, "words", []string{p.Title, p.Note, p.XLabel, p.YLabel}, long.Title, long.Note, long.X, long.Y)
		wantAbout(t, "the title's middle", p.Words[0].X, (p.Area.Min.X+p.Area.Max.X)/2, 0.3)
	}
}

func TestANarrowPageRestacksItsPanelsAndMovesALongKeyBelow(t *testing.T) {
	v := []float64{100_000, 135_000, 170_000}
	series := plots.Series{Name: "a series with a rather long name", X: v, Y: v}
	figure := plots.Grid(2, twoDots(labels), plots.Lines(labels, plots.LineOptions{}, series, series)).Lettered()
	page := pageOf(t, figure, plots.Style{Width: 56})
	upper, lower := page.Panels[0], page.Panels[1]
	wantWords(t, "letters and key", append([]string{upper.Letter, lower.Letter}, lower.Legend...), "(a)", "(b)", series.Name, series.Name)
	if extent(upper).Min.Y < extent(lower).Max.Y || lower.Words[len(lower.Words)-1].Y > lower.Area.Min.Y || lower.Area.Max.X-lower.Area.Min.X < 25*millimetre {
		t.Errorf("the axes are %v and %v", upper.Area, lower.Area)
	}
	wantWords(t, "ticks that keep clear", lower.XTicks, "100000", "130000", "160000")
	if wide := pageOf(t, figure, plots.Style{Width: 170}).Panels; wide[0].Area.Min.Y != wide[1].Area.Min.Y {
		t.Error("a wide page is restacked too")
	}
}

func TestAPageWithoutRoomForItsAxesGrowsAndItsTextDoesNotShrink(t *testing.T) {
	figure := plots.Grid(2, twoDots(labels), twoDots(labels))
	for _, style := range []plots.Style{{Width: 56, Height: 30}, {Width: 10, Height: 200}, {Width: -1, Height: 1}} {
		page := pageOf(t, figure, style)
		width, height := figure.Size(style)
		wantAbout(t, "the width", page.Width/millimetre, width, 0.1)
		wantAbout(t, "the height", page.Height/millimetre, height, 0.1)
		wantAbout(t, "the smallest text", page.SmallestText(), 7, 0)
		area := page.Panels[0].Area
		wantAbout(t, "the shorter axis", min(area.Max.X-area.Min.X, area.Max.Y-area.Min.Y)/millimetre, 17, 7)
	}
}

func TestTheLargestFontFitsTheSmallestPageByGrowing(t *testing.T) {
	for i, figure := range everyFigure("a name that is rather long for a small page", []float64{1, 20, 300}) {
		for _, style := range []plots.Style{{Width: 30, FontSize: 24}, {Width: 50, Height: 30, FontSize: 24}, {Height: 30, FontSize: 20}} {
			if width, height := figure.Size(style); !(width >= style.Width && width < 1500 && height >= style.Height && height < 4000) {
				t.Errorf("figure %d in %+v is %v x %v", i, style, width, height)
			}
		}
	}
}

func TestAColumnOfPanelsFitsAPageOrSaysThatItDoesNot(t *testing.T) {
	column := plots.Style{Width: 85}
	for panels, misfit := range map[int]string{2: "", 4: "", 8: "more than most pages have"} {
		figure := plots.Grid(2, slices.Repeat([]plots.Panel{twoDots(labels)}, panels)...)
		_, height := figure.Size(column)
		if said := column.Misfit(figure); (height <= 230.01) != (misfit == "") || (said == "") != (misfit == "") || !strings.Contains(said, misfit) {
			t.Errorf("%d panels are %v mm high: %q", panels, height, said)
		}
	}
	if said := (plots.Style{Width: 85, Height: 20}).Misfit(plots.Grid(1, twoDots(labels))); !strings.HasPrefix(said, "is 85 x 4") {
		t.Errorf("a figure that had to grow %q", said)
	}
}

func TestPanelsWithTheSameAxesShareTheirRanges(t *testing.T) {
	far := func(labels plots.Labels) plots.Panel {
		return plots.Scatter(labels, []float64{5, 20}, []float64{-3, 1})
	}
	panels := []plots.Panel{twoDots(labels), far(labels), far(plots.Labels{X: "other", Y: labels.Y})}
	plots.ShareRanges(panels...)
	read := pageOf(t, plots.Grid(3, panels...), plots.Style{}).Panels
	wantRange(t, read[0], xy(0, -3), xy(20, 5.2))
	wantRange(t, read[1], xy(0, -3), xy(20, 5.2))
	wantRange(t, read[2], xy(5, -3), xy(20, 1))
}

func TestPanelsCanBeChosenAndTitlesDropped(t *testing.T) {
	var panels []plots.Panel
	for _, name := range numbered("x", 3) {
		panels = append(panels, twoDots(plots.Labels{Title: "title", Note: "note", X: name}))
	}
	chosen := pageOf(t, plots.Grid(3, panels...).Only(2, 0).Lettered(), plots.Style{NoTitles: true}).Panels
	wantWords(t, "words", []string{chosen[0].Letter, chosen[0].XLabel, chosen[1].Letter, chosen[1].XLabel, chosen[0].Title + chosen[0].Note}, "(a)", "x2", "(b)", "x0", "")
}

func TestNoTextOfAnyFigureIsUnderSevenPointsInAColumn(t *testing.T) {
	for _, figure := range everyFigure("a name of some length", []float64{1, 20, 300}) {
		page := drawn.ReadPage(t, written(t, figure.Lettered(), "svg", plots.Style{Width: 85}))
		wantAbout(t, "the width", page.Width*page.Scale, 85*millimetre, 0.1)
		wantAbout(t, "the smallest text", page.SmallestText(), 7, 0)
	}
}

func TestOutliersStandAtTheEdgeAndAreCounted(t *testing.T) {
	x, y := make([]float64, 300), make([]float64, 300)
	for i := range x {
		x[i], y[i] = float64(i%20), float64(i%11)
	}
	scatter := func(x, y []float64) plots.Panel { return plots.KeyedScatter(labels, x, y) }
	wantWords(t, "without any", alone(t, plots.WithoutOutliers(x, y, scatter)).Legend, "dense", "sparse")
	y[5], x[6], y[7] = 1000, 500, 14
	p := alone(t, plots.WithoutOutliers(x, y, scatter))
	wantRange(t, p, xy(-0.76, -0.56), xy(19.76, 14.56))
	wantWords(t, "key", p.Legend, "dense", "sparse", "2 beyond")
	if len(p.Lines) != 2 || !p.Near(drawn.Centre(p.Lines[0].Points[:3]...), xy(5, 14.56)) || !p.Near(drawn.Centre(p.Lines[1].Points[:3]...), xy(19.76, 6)) {
		t.Errorf("the triangles are %v", p.Lines)
	}
}

func TestNoticeWrapsItsWordsRoundTheMiddle(t *testing.T) {
	words := strings.TrimSpace(strings.Repeat("no two optima differ ", 15))
	page := pageOf(t, plots.Grid(1, plots.Notice("why", words)), plots.Style{})
	p := page.Panels[0]
	wantWords(t, "notice", []string{p.Title, strings.Join(textsOf(p.Texts), " ")}, "why", words)
	if len(page.Panels) != 1 || len(p.XTicks)+len(p.YTicks) > 0 {
		t.Fatalf("panels: %v", page.Panels)
	}
	for i, line := range p.Texts {
		wantAbout(t, "the middle of a line", line.X, page.Width/2, 3)
		if i < len(p.Texts)-1 {
			wantAbout(t, "the width of a full line", line.Extent.Max.X-line.Extent.Min.X, page.Width-35, 20)
		}
	}
	wantAbout(t, "the middle line", (p.Texts[0].Y+p.Texts[len(p.Texts)-1].Y)/2, page.Height/2, 10)
}

func TestEmptyAxesGiveWayToANotice(t *testing.T) {
	for _, point := range []drawn.Point{xy(1, nan), xy(nan, 1)} {
		p := alone(t, plots.Points(labels, nil, plots.Series{X: []float64{point.X}, Y: []float64{point.Y}}))
		wantWords(t, "notice", append(textsOf(p.Texts), p.Title), "There are no values to show.", "title")
	}
}

// pdfContent returns the first stream of a PDF, which holds its page.
func pdfContent(t *testing.T, pdf []byte) string {
	t.Helper()
	_, stream, _ := bytes.Cut(pdf, []byte("stream\n"))
	reader, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestAHeightAloneKeepsTheShapeOfSeveralRows(t *testing.T) {
	figure := plots.Grid(1, twoDots(labels), twoDots(labels))
	usualWidth, usualHeight := figure.Size(plots.Style{})
	width, _ := figure.Size(plots.Style{Height: 2 * usualHeight})
	wantAbout(t, "width", width, 2*usualWidth, 0.1)
}

func TestEveryFormatHasTheSizeOfTheStyle(t *testing.T) {
	figure := plots.Grid(1, twoDots(labels))
	for style, want := range map[plots.Style]struct{ width, height, textScale, dpi float64 }{
		{}:                                {130, 85, 1, 200},
		{Width: 117, DPI: 100}:            {117, 76.5, 1, 100},
		{Height: 170, DPI: 60}:            {260, 170, 1, 60},
		{Width: 55, DPI: 300}:             {55, 60, 1, 300},
		{Width: 99, Height: 60, DPI: 250}: {99, 60, 1, 250},
		{Width: 195, FontSize: 10.5}:      {195, 127.5, 1.5, 200},
	} {
		page := pageOf(t, figure, style)
		wantAbout(t, "the SVG's width", page.Width*page.Scale, want.width*millimetre, 0.1)
		wantAbout(t, "the SVG's height", page.Height*page.Scale, want.height*millimetre, 0.1)
		wantAbout(t, "the title's size", page.Panels[0].Words[0].Size*page.Scale, 8*want.textScale, 0.01)

		var width, height float64
		pdf := written(t, figure, "pdf", style)
		_, err := fmt.Sscanf(string(regexp.MustCompile(`/MediaBox.*`).Find(pdf)), "/MediaBox [0 0 %f %f]", &width, &height)
		if content := pdfContent(t, pdf); err != nil || !strings.Contains(content, "\x00a\x00c\x00r\x00o\x00s\x00s") || len(pdf) > 30_000 { // the whole font has ten times that
			t.Errorf("%+v: %v in the PDF %.300q", style, err, content)
		}
		wantAbout(t, "the PDF's width", width, want.width*millimetre, 0.1)
		wantAbout(t, "the PDF's height", height, want.height*millimetre, 0.1)

		file := written(t, figure, "png", style)
		picture, err := png.Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		size := picture.Bounds().Size()
		wantAbout(t, "the PNG's width", float64(size.X), want.width/25.4*want.dpi, 1)
		wantAbout(t, "the PNG's height", float64(size.Y), want.height/25.4*want.dpi, 1)
		perMetre := int(math.Ceil(want.dpi * 1000 / 25.4))
		dots := string([]byte{0, 0, byte(perMetre >> 8), byte(perMetre)})
		if bytes.Count(file, []byte("pHYs")) != 1 || !bytes.HasPrefix(file[37:], []byte("pHYs"+dots+dots+"\x01")) {
			t.Errorf("%+v: the PNG begins %q", style, file[:60])
		}
		// The PNG has its dots where the SVG has them.
		for _, dot := range page.Panels[0].Dots {
			at := page.Panels[0].OnPage(dot.Point)
			pixel := picture.At(int(at.X/page.Width*float64(size.X)), int((1-at.Y/page.Height)*float64(size.Y)))
			wantAbout(t, fmt.Sprintf("%+v: the pixel at %v", style, at),
				float64(color.GrayModel.Convert(pixel).(color.Gray).Y), brightness(dot.Fill), 40)
		}
	}
}

func TestGreyKeepsBrightnessAndTransparency(t *testing.T) {
	figure := plots.Grid(1, plots.Lines(labels, plots.LineOptions{}, sevenSeries()...))
	p := pageOf(t, figure, plots.Style{Grey: true}).Panels[0]
	for i, line := range p.Lines {
		if line.Stroke[1:] != strings.Repeat(line.Stroke[1:3], 3) || p.Shapes[i].Opacity > 0.3 {
			t.Errorf("%v in the band %v", line, p.Shapes[i])
		}
		wantAbout(t, "brightness", brightness(line.Stroke), brightness(okabeIto[i]), 1)
	}
}

func TestAnSVGNamesAFontThatMostMachinesHave(t *testing.T) {
	svg := written(t, plots.Grid(1, twoDots(labels)), "svg", plots.Style{})
	if texts := bytes.Count(svg, []byte("<text")); bytes.Count(svg, []byte("Arial")) != texts {
		t.Errorf("not all of %d texts fall back on Arial", texts)
	}
}

// shortWriter fails the one write that would pass its room.
type shortWriter struct{ room int }

func (w *shortWriter) Write(p []byte) (int, error) {
	hadRoom := w.room >= 0
	w.room -= len(p)
	if hadRoom && w.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestWriteReportsWhatWentWrong(t *testing.T) {
	figure := plots.Grid(1, twoDots(labels))
	for _, format := range plots.Formats() {
		if err := figure.Write(&shortWriter{40}, format, plots.Style{DPI: 20}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s on a full disk: %v", format, err)
		}
	}
	if err := figure.Write(io.Discard, "gif", plots.Style{}); err == nil || !strings.Contains(err.Error(), `"gif"`) {
		t.Errorf("an unknown format: %v", err)
	}
	if err := plots.Grid(1, plots.Network(labels, []plots.Node{{}}, [][2]int{{0, 1}})).Write(io.Discard, "svg", plots.Style{}); err == nil {
		t.Error("an edge without nodes was drawn")
	}
}
