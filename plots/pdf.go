package plots

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"
	"math/cmplx"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdf is a canvas that embeds only the glyphs that it uses, and keeps any letter as text. gonum's own does neither.
type pdf struct {
	document *fpdf.Fpdf
	height   vg.Length
	pdfState
	saved []pdfState
}

// pdfState maps a point to origin + axis*point, as complex numbers. That covers all that the figures do.
type pdfState struct {
	origin, axis complex128
	ink          color.NRGBA
	lineWidth    vg.Length
	dashes       []vg.Length
}

const pdfFont = "LiberationSans"

func newPDF(size vg.Point) *pdf {
	document := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}})
	document.SetCatalogSort(true)
	document.AddUTF8FontFromBytes(pdfFont, "", bytes.Clone(liberationsansregular.TTF)) // it writes into them
	document.AddPage()
	return &pdf{document: document, height: size.Y, pdfState: pdfState{axis: 1, ink: black, lineWidth: 1}}
}

func (c *pdf) Size() (width, height vg.Length) {
	across, _ := c.document.GetPageSize()
	return vg.Length(across), c.height
}

func (c *pdf) Push()                                       { c.saved = append(c.saved, c.pdfState) }
func (c *pdf) Pop()                                        { c.pdfState, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }
func (c *pdf) Translate(by vg.Point)                       { c.origin += c.axis * complex(by.X.Points(), by.Y.Points()) }
func (c *pdf) Rotate(angle float64)                        { c.axis *= cmplx.Rect(1, angle) }
func (c *pdf) Scale(factor, _ float64)                     { c.axis *= complex(factor, 0) }
func (c *pdf) SetLineWidth(width vg.Length)                { c.lineWidth = width }
func (c *pdf) SetLineDash(dashes []vg.Length, _ vg.Length) { c.dashes = dashes }
func (c *pdf) DrawImage(vg.Rectangle, image.Image)         { panic("a figure has no images") }

func (c *pdf) SetColor(ink color.Color) {
	c.ink = black
	if ink != nil {
		c.ink = color.NRGBAModel.Convert(ink).(color.NRGBA)
	}
	c.document.SetAlpha(float64(c.ink.A)/math.MaxUint8, "Normal")
}

func (c *pdf) rgb() (r, g, b int) { return int(c.ink.R), int(c.ink.G), int(c.ink.B) }

// place turns a point upside down too, since fpdf counts from the top.
func (c *pdf) place(p vg.Point) (x, y float64) {
	at := c.origin + c.axis*complex(p.X.Points(), p.Y.Points())
	return real(at), c.height.Points() - imag(at)
}

func (c *pdf) scaled(length vg.Length) float64 { return cmplx.Abs(c.axis) * length.Points() }

func (c *pdf) Stroke(path vg.Path) {
	if c.lineWidth <= 0 {
		return
	}
	var dashes []float64
	for _, dash := range c.dashes {
		dashes = append(dashes, c.scaled(dash))
	}
	c.document.SetDashPattern(dashes, 0)
	c.document.SetLineWidth(c.scaled(c.lineWidth))
	c.document.SetDrawColor(c.rgb())
	c.trace(path)
	c.document.DrawPath("D")
}

func (c *pdf) Fill(path vg.Path) {
	c.document.SetFillColor(c.rgb())
	c.trace(path)
	c.document.DrawPath("F")
}

func (c *pdf) trace(path vg.Path) {
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			c.document.MoveTo(c.place(step.Pos))
		case vg.LineComp:
			c.document.LineTo(c.place(step.Pos))
		case vg.ArcComp:
			c.traceArc(step)
		case vg.CurveComp:
			c.traceCurve(step)
		default:
			c.document.ClosePath()
		}
	}
}

// traceArc serves markers, which are too small to show the corners.
func (c *pdf) traceArc(arc vg.PathComp) {
	const corners = 24
	for i := range corners + 1 {
		sin, cos := math.Sincos(arc.Start + arc.Angle*float64(i)/corners)
		c.document.LineTo(c.place(arc.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(arc.Radius))))
	}
}

func (c *pdf) traceCurve(curve vg.PathComp) {
	fromX, fromY := c.document.GetXY()
	toX, toY := c.place(curve.Pos)
	x1, y1 := c.place(curve.Control[0])
	x2, y2 := c.place(curve.Control[len(curve.Control)-1])
	if len(curve.Control) == 1 { // a quadratic curve is a cubic one with its handles two thirds of the way there
		x1, y1, x2, y2 = (fromX+2*x1)/3, (fromY+2*y1)/3, (toX+2*x2)/3, (toY+2*y2)/3
	}
	c.document.CurveBezierCubicTo(x1, y1, x2, y2, toX, toY)
}

func (c *pdf) FillString(face font.Face, at vg.Point, line string) {
	const degreesARadian = 180 / math.Pi
	x, y := c.place(at)
	c.document.SetFont(pdfFont, "", c.scaled(face.Font.Size))
	c.document.SetFillColor(c.rgb())
	c.document.SetTextColor(c.rgb())
	c.document.TransformBegin()
	c.document.TransformRotate(cmplx.Phase(c.axis)*degreesARadian, x, y)
	c.document.Text(x, y, line)
	c.document.TransformEnd()
}

func (c *pdf) WriteTo(w io.Writer) (int64, error) {
	var out bytes.Buffer
	if err := c.document.Output(&out); err != nil {
		return 0, err
	}
	return out.WriteTo(w)
}
