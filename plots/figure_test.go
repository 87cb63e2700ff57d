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
		if text.Words[0] <= '9' {
			want = 7
		}
		wantAbout(t, "the size of "+text.Words, text.Size, want, 0)
	}
	wantAbout(t, "from the note to the axes", p.Words[1].Extent.Min.Y-p.Area.Max.Y, 7, 2)
	wantAbout(t, "from the Y labels to the axes", p.Area.Min.X-tick[1].Extent.Max.X, 9, 0.5)
	wantAbout(t, "from the X name to the labels", tick[0].Extent.Min.Y-name[0].Extent.Max.Y, 5, 1.5)
}

func TestLongWordsShrinkToFillTheirRoom(t *testing.T) {
	long := plots.Labels{Title: strings.Repeat("W", 60), X: strings.Repeat("X", 90), Y: strings.Repeat("Y", 50)}
	v := []float64{0, 10.5}
	for _, panel := range []plots.Panel{twoDots(long), plots.Map(long, v, v, v, "value", nil, nil)} {
		p := alone(t, panel)
		overhang := 0.0 // half the width of the colour bar's column
		if len(p.Bar.Shapes) > 0 {
			overhang = 7.5 * millimetre
		}
		for _, text := range p.Words {
			switch text.Words {
			case long.Title:
				wantAbout(t, "the title's width", text.Extent.Max.X-text.Extent.Min.X, 124*millimetre-2*overhang+10, 1) // 5 into each margin
			case long.X:
				wantAbout(t, "the X name's width", text.Extent.Max.X-text.Extent.Min.X, p.Area.Max.X-p.Area.Min.X+overhang, 10)
			case long.Y:
				wantAbout(t, "the Y name's length", text.Extent.Max.Y-text.Extent.Min.Y, p.Area.Max.Y-p.Area.Min.Y-12, 12)
			}
		}
	}
	tooLong := twoDots(plots.Labels{X: strings.Repeat("W", 120)})
	wantAbout(t, "the least size", drawn.Read(t, written(t, plots.Grid(1, tooLong), "svg", plots.Style{}))[0].Words[0].Size, 4.4, 0.01)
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

func TestEmptyAxesRunFromZeroToOne(t *testing.T) {
	wantRange(t, alone(t, plots.Points(labels, nil)), xy(0, 0), xy(1, 1))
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

func TestEveryFormatHasTheSizeOfTheStyle(t *testing.T) {
	figure := plots.Grid(1, twoDots(labels))
	for style, want := range map[plots.Style]struct{ width, height, textScale, dpi float64 }{
		{}:                                  {130, 85, 1, 200},
		{Width: 117, DPI: 100}:              {117, 76.5, 1, 100},
		{Height: 170, DPI: 60}:              {260, 170, 1, 60},
		{Width: 55.25, DPI: 300}:            {55.25, 36.125, 0.5, 300},
		{Width: 99, Height: 28.9, DPI: 250}: {99, 28.9, 0.4, 250},
	} {
		page := pageOf(t, figure, style)
		wantAbout(t, "the SVG's width", page.Width*page.Scale, want.width*millimetre, 0.1)
		wantAbout(t, "the SVG's height", page.Height*page.Scale, want.height*millimetre, 0.1)
		wantAbout(t, "the title's size", page.Panels[0].Words[0].Size*page.Scale, 8*want.textScale, 0.01)

		var width, height float64
		pdf := written(t, figure, "pdf", style)
		_, err := fmt.Sscanf(string(regexp.MustCompile(`/MediaBox.*`).Find(pdf)), "/MediaBox [0 0 %f %f]", &width, &height)
		if content := pdfContent(t, pdf); err != nil || !strings.Contains(content, "(across)") {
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
	if err := plots.Grid(1, plots.Network(labels, nil, [][2]int{{0, 1}})).Write(io.Discard, "svg", plots.Style{}); err == nil {
		t.Error("an edge without nodes was drawn")
	}
}
