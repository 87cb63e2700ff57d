package plots_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os/exec"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
)

// inkIn returns the mean darkness of a square, from 0 to 255.
func inkIn(picture image.Image, x, y, side int) (sum float64) {
	for pixel := range side * side {
		sum += 255 - float64(color.GrayModel.Convert(picture.At(x+pixel%side, y+pixel/side)).(color.Gray).Y)
	}
	return sum / float64(side*side)
}

func TestPopplerDrawsThePDFAsThePNGIs(t *testing.T) {
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("needs Poppler")
	}
	const side, tolerance = 16, 30
	figures := append(everyFigure("Łódź", []float64{1, 20, 300}), plots.Grid(1, plots.Lines(labels, plots.LineOptions{}, sevenSeries()...)))
	for i, figure := range figures {
		style := plots.Style{DPI: 100, FontSize: 14, Width: 250}
		poppler := exec.Command("pdftoppm", "-png", "-r", "100", "-")
		poppler.Stdin = bytes.NewReader(written(t, figure, "pdf", style))
		output, err := poppler.Output()
		if err != nil {
			t.Fatal(err)
		}
		theirs, errTheirs := png.Decode(bytes.NewReader(output))
		ours, errOurs := png.Decode(bytes.NewReader(written(t, figure, "png", style)))
		if errTheirs != nil || errOurs != nil {
			t.Fatal(errTheirs, errOurs)
		}
		for y := 0; y+side < ours.Bounds().Dy(); y += side {
			for x := 0; x+side < ours.Bounds().Dx(); x += side {
				if a, b := inkIn(ours, x, y, side), inkIn(theirs, x, y, side); max(a-b, b-a) > tolerance {
					t.Fatalf("figure %d at (%d, %d): the PNG has the darkness %.0f, and the PDF %.0f", i, x, y, a, b)
				}
			}
		}
	}
}
