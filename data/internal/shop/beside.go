package shop

import (
	"math"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// readBeside reads numbers that go with the times, such as setups or due dates, with the decimal mark of the times.
func (f *file) readBeside(r *reading, g grid, read func(at int, c cell, text string) (float64, error)) ([]float64, error) {
	numbers := make([]float64, g.height*g.width)
	marks := markSurvey{decimal: r.marks.decimal, unmarked: r.marks.unmarked}
	err := g.each(func(at int, c cell, text string) (err error) {
		numbers[at], err = read(at, c, text)
		marks.add(at, c, text)
		return err
	})
	if err != nil {
		return nil, err
	}
	return numbers, marks.settle(f, r, numbers)
}

func numberInCell(c cell, noun string) (float64, error) {
	if number := c.row.Number(c.column); !math.IsNaN(number) {
		return number, nil
	}
	switch text := c.row.Cell(c.column); {
	case text == "":
		return 0, c.fault("the %s is missing; fill the cell", noun)
	case text == sheet.Unsaved:
		return 0, notATime(c)
	case isDate.MatchString(text):
		return 0, c.fault("the %s %.40q is a calendar date; write it in the units of the times, counted from the start of the schedule", noun, text)
	default:
		return 0, c.fault("the %s %.40q is not a number; write it as one", noun, text)
	}
}

// durationIn is numberInCell for what must be written as the times are.
func (r *reading) durationIn(c cell, text, noun string) (float64, error) {
	number, err := numberInCell(c, noun)
	if err == nil && number != 0 && strings.Contains(text, ":") != r.Clock {
		return 0, c.fault("of the %s %q and the times, only one is a duration such as 1:30; write all alike", noun, c.row.Cell(c.column))
	}
	return number, err
}

// scaled refuses a number that a scale does not make whole, or takes beyond a limit on either side of 0.
func scaled(g grid, numbers []float64, scale, limit float64, noun string) ([]int, error) {
	whole := make([]int, len(numbers))
	for at, number := range numbers {
		switch size := math.Abs(number * scale); {
		case math.Round(size) > limit:
			return nil, g.at(at/g.width, at%g.width).fault("the %s %.15g is beyond the limit of %.15g", noun, number, limit/scale)
		case !isWhole(size):
			return nil, g.at(at/g.width, at%g.width).fault(
				"the %s %.15g is fractional at the scale of the times, %.15g; round it, or give a finer --scale", noun, number, scale)
		}
		whole[at] = int(math.Round(number * scale))
	}
	return whole, nil
}
