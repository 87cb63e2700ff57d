package plots_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func everyFigure(name string, values []float64) []plots.Figure {
	labels := plots.Labels{Title: name, Note: name, X: name, Y: name}
	series := plots.Series{Name: name, X: values, Y: values, Low: values, High: values}
	names := slices.Repeat([]string{name}, len(values))
	shop, _ := flowshop.New([][]int{{0, 3}, {2, 0}})
	return []plots.Figure{
		plots.Grid(2, plots.Scatter(labels, values, values), plots.Bubbles(labels, values, values, name),
			plots.Map(labels, values, values, values, name, values, values),
			plots.Groups(labels, values, values, slices.Repeat([]int{9}, len(values)), name), plots.Notice(name, name)),
		plots.Grid(1, plots.Lines(labels, plots.LineOptions{Steps: true, LogX: true}, series, series),
			plots.Points(labels, names, series, series)),
		plots.Grid(3, plots.Boxes(labels, []string{name}, [][]float64{values}),
			plots.HeatMap(labels, names, []string{name}, [][]float64{values}, name),
			plots.Network(labels, []plots.Node{{Weight: 1, Sink: true}}, nil)),
		plots.Gantt(name, shop.Schedule([]int{0, 1}), []string{name, name}, []string{name, name}),
	}
}

func TestAwkwardDataAndNamesStillDraw(t *testing.T) {
	for _, values := range [][]float64{nil, {0}, {7, 7}, {math.NaN(), math.Inf(1)}, {0, math.NaN(), 1e-6, 3e12}} {
		for i, figure := range everyFigure(`<b> & "Łódź" (仕事) \ $x$`+"\x00\n", values) {
			for _, format := range plots.Formats() {
				var out bytes.Buffer
				if err := figure.Write(&out, format, plots.Style{DPI: 40}); err != nil || out.Len() < 500 {
					t.Fatalf("figure %d of %v as %s: %d bytes, %v", i, values, format, out.Len(), err)
				}
				if err := xml.Unmarshal(out.Bytes(), new(any)); format == "svg" &&
					(err != nil || bytes.Contains(out.Bytes(), []byte("NaN"))) {
					t.Fatalf("figure %d of %v is not a sound SVG: %v", i, values, err)
				}
			}
		}
	}
}

func TestStyleSetsSizeResolutionAndGrey(t *testing.T) {
	var out bytes.Buffer
	if err := everyFigure("x", []float64{1, 2, 3})[0].Write(&out, "png",
		plots.Style{Width: 127, DPI: 100, Grey: true}); err != nil {
		t.Fatal(err)
	}
	if !bytes.Contains(out.Bytes(), []byte("pHYs\x00\x00\x0f\x62")) {
		t.Error("the PNG does not say that it has 3938 pixels a metre")
	}
	picture, err := png.Decode(&out)
	if err != nil || picture.Bounds().Dx() != 500 {
		t.Fatal(picture.Bounds(), err)
	}
	inked := 0
	for pixel := range picture.Bounds().Dx() * picture.Bounds().Dy() {
		r, g, b, _ := picture.At(pixel%500, pixel/500).RGBA()
		if r != g || g != b {
			t.Fatalf("pixel %d has a colour", pixel)
		} else if r < 0x8000 {
			inked++
		}
	}
	if inked < 1000 {
		t.Errorf("only %d dark pixels", inked)
	}
}

func Example() {
	panel := plots.Scatter(plots.Labels{Title: "ta011", X: "MEAND", Y: "OBJFN"}, []float64{38, 45, 52}, []float64{0, 17, 31})
	var svg strings.Builder
	err := plots.Grid(1, panel).Write(&svg, "svg", plots.Style{Width: 85})
	fmt.Println(strings.Contains(svg.String(), ">MEAND<"), err)
	// Output: true <nil>
}
