package plots

import (
	"fmt"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// textLift raises centred text to the middle of its digits, since gonum counts the room below the line.
const textLift = 0.5

var (
	labelFont  = font.Font{Typeface: "Liberation", Variant: "Sans", Size: SmallestFont + 1}
	titleStyle = textStyle(labelFont.Size, text.XCenter, text.YTop)
	noteStyle  = textStyle(SmallestFont, text.XCenter, text.YTop)
)

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: black, Font: font.From(labelFont, size), XAlign: x, YAlign: y, Handler: anyLetters{plot.DefaultTextHandler}}
}

// anyLetters is gonum's plain text, but with the widths of the letters that come from other fonts.
type anyLetters struct{ text.Handler }

func (h anyLetters) Box(line string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = h.Handler.Box(line, f)
	return widthOf(h.Cache().Lookup(f, f.Size), line), height, depth
}

func (h anyLetters) Draw(c vg.Canvas, words string, style text.Style, at vg.Point) {
	h.Handler.Draw(realigning{c, vg.Length(style.XAlign)}, words, style, at)
}

// overhanging text claims no width. gonum would shift an axis to make room for a name that is longer.
type overhanging struct{ text.Handler }

func (h overhanging) Box(line string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = h.Handler.Box(line, f)
	return 0, height, depth
}

// realigning corrects the start of a line, which gonum has found from the widths in its own font.
type realigning struct {
	vg.Canvas
	align vg.Length
}

func (c realigning) FillString(face font.Face, at vg.Point, line string) {
	at.X += c.align * (widthOf(face, line) - face.Width(line))
	c.Canvas.FillString(face, at, line)
}

// drawable shortens a label. It spells a letter that no font has by its code, so that different names stay different.
func drawable(label string, limit int) string {
	var out []rune
	for _, letter := range strings.ToValidUTF8(label, "?") {
		switch {
		case unicode.IsControl(letter):
			out = append(out, ' ')
		case fontWith(letter) == nil:
			out = append(out, []rune(fmt.Sprintf("[%X]", letter))...)
		default:
			out = append(out, letter)
		}
	}
	if len(out) > limit {
		const ellipsis = "..."
		tail := (limit - len(ellipsis)) / 2 // long names often differ only at their ends
		return string(out[:limit-len(ellipsis)-tail]) + ellipsis + string(out[len(out)-tail:])
	}
	return string(out)
}

// wrap breaks words into lines of at most a width, and a word only if it is wider than that itself.
func wrap(words string, style text.Style, width vg.Length) string {
	if style.Width(words) <= width {
		return words
	}
	var lines []string
	for _, word := range strings.Fields(words) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
			continue
		}
		lines = append(lines, "")
		for _, letter := range word {
			if last := lines[len(lines)-1]; last != "" && style.Width(last+string(letter)) > width {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += string(letter)
		}
	}
	return strings.Join(lines, "\n")
}

// wrapEvenly is wrap with lines of about one length.
func wrapEvenly(words string, style text.Style, width vg.Length) string {
	const step = 0.94
	lines := wrap(words, style, width)
	for strings.Contains(lines, "\n") && width > style.Font.Size {
		width *= step
		narrower := wrap(words, style, width)
		if strings.Count(narrower, "\n") > strings.Count(lines, "\n") || len(strings.Fields(narrower)) > len(strings.Fields(lines)) {
			break
		}
		lines = narrower
	}
	return lines
}

func lineHeight(style text.Style) vg.Length { return style.Font.Size + 1 }

func linesHeight(lines string, style text.Style) vg.Length {
	if lines == "" {
		return 0
	}
	return vg.Length(1+strings.Count(lines, "\n")) * lineHeight(style)
}

// drawLines returns the height at which the next line would start.
func drawLines(c draw.Canvas, lines string, style text.Style, at vg.Point) vg.Length {
	for line := range strings.Lines(lines) {
		c.FillText(style, at, line)
		at.Y -= lineHeight(style)
	}
	return at.Y
}
