package shop

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// cell is a place in a sheet.
type cell struct {
	row    *sheet.Row
	column int
}

func (c cell) fault(format string, arguments ...any) error {
	return errorAt(c.row.Line, "column %d: %s", c.column+1, fmt.Sprintf(format, arguments...))
}

// grid is the cells that a layout takes for the times.
type grid struct {
	height, width int
	at            func(i, k int) cell
}

func gridOf(rows []*sheet.Row, columns []int) grid {
	return grid{len(rows), len(columns), func(i, k int) cell { return cell{rows[i], columns[k]} }}
}

// each visits the cells with their text, which is empty in rows of whole numbers.
func (g grid) each(visit func(at int, c cell, text string) error) error {
	var row *sheet.Row
	var texts []string
	for at := range g.height * g.width {
		c := g.at(at/g.width, at%g.width)
		if c.row != row {
			row, texts = c.row, nil
			if row.Has(".,:") {
				texts = row.Cells()
			}
		}
		if err := visit(at, c, sheet.At(texts, c.column)); err != nil {
			return err
		}
	}
	return nil
}

// readTimes gives a reading its matrix of whole numbers, and the scale that makes them whole.
func (f *file) readTimes(r *reading, g grid) error {
	if err := flowshop.CheckSize(g.height, g.width); err != nil && flowshop.CheckSize(g.width, g.height) != nil {
		return LineError{r.Line, "the table's " + err.Error()}
	}
	numbers, err := f.numbersOf(r, g)
	if err != nil {
		return err
	}
	r.Scale = f.options.Scale
	if r.Scale == 0 {
		findScale(r, numbers)
	}
	whole := make([]int, len(numbers))
	for at, number := range numbers {
		scaled := math.Round(number * r.Scale)
		if scaled > flowshop.MaxTime {
			return g.at(at/g.width, at%g.width).fault("the time %.0f is above the limit of %d", scaled, flowshop.MaxTime)
		}
		if f.options.Scale != 0 && !isWhole(number*r.Scale) {
			return g.at(at/g.width, at%g.width).fault(
				"the time %v is still fractional at --scale %v; without that flag the scale is found", number, r.Scale)
		}
		whole[at] = int(scaled)
	}
	r.Matrix = slices.Collect(slices.Chunk(whole, g.width))
	return nil
}

func (f *file) numbersOf(r *reading, g grid) ([]float64, error) {
	numbers := make([]float64, g.height*g.width)
	var plain *cell
	err := g.each(func(at int, c cell, text string) error {
		numbers[at] = c.row.Number(c.column)
		if !(numbers[at] >= 0) {
			return notATime(c)
		}
		r.marks.add(at, c, text)
		if strings.Contains(text, ":") {
			r.Clock = true
		} else if numbers[at] > 0 && plain == nil {
			plain = new(c)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if r.Clock && plain != nil {
		return nil, plain.fault("%q is a plain number, but other times are durations such as 1:30; write all alike", plain.row.Cell(plain.column))
	}
	return numbers, r.marks.settle(f, r, numbers)
}

func notATime(c cell) error {
	switch text := c.row.Cell(c.column); {
	case text == "":
		return c.fault("the cell is empty, but every job needs a time on every machine (with a time of 0 it still waits for that machine)")
	case text == sheet.Unsaved:
		return c.fault("the formula has no stored value; %s", sheet.Recalculate)
	case c.row.Number(c.column) < 0:
		return c.fault("the time %s is negative", text)
	default:
		return c.fault("%.40q is not a number", text)
	}
}

// isWhole allows for the error of a float32, which many programs keep their times in.
func isWhole(number float64) bool {
	const least, relative, most = 1e-6, 1e-7, 1e-3
	return math.Abs(number-math.Round(number)) < min(max(least, relative*number), most)
}

const (
	minutesInADay = 24 * 60
	secondsInADay = 60 * minutesInADay
)

// findScale takes the first scale that makes all times whole. If none does within the limit of a time, it rounds.
func findScale(r *reading, numbers []float64) {
	// The last three are for thirds and other parts of an hour or a day.
	decimal := []float64{1, 10, 100, 1e3, 1e4, 1e5, 1e6}
	scales := slices.Concat(decimal, []float64{60, 3600, secondsInADay})
	if r.Clock {
		decimal = []float64{minutesInADay, secondsInADay, 10 * secondsInADay, 100 * secondsInADay, 1000 * secondsInADay}
		scales = decimal
	}
	largest := slices.Max(numbers)
	r.Scale = scales[0]
	for _, scale := range scales {
		if math.Round(largest*scale) > flowshop.MaxTime {
			continue
		}
		if every(numbers, func(number float64) bool { return isWhole(number * scale) }) {
			r.Scale = scale
			return
		}
		if slices.Contains(decimal, scale) {
			r.Scale = scale
		}
	}
	r.setAside(fmt.Sprintf("the digits beyond 1/%.0f", r.Scale), role{name: "rounded off", matters: true, isGuess: true}, "")
	r.warn("the times were rounded to multiples of 1/%.0f, since a finer scale would take one above the limit of %d", r.Scale, flowshop.MaxTime)
}
