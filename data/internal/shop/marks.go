package shop

import (
	"math"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// markSurvey tells from all the times what the mark in one such as 1,250 is.
type markSurvey struct {
	ambiguous []ambiguity
	decimal   byte // as another time shows it
	unmarked  bool // some time above 0 has no mark at all
}

type ambiguity struct {
	cell
	at   int
	text string
}

func (s *markSurvey) add(at int, c cell, text string) {
	switch {
	case sheet.IsAmbiguous(text):
		s.ambiguous = append(s.ambiguous, ambiguity{c, at, text})
	case !strings.ContainsAny(text, ".,"):
		s.unmarked = s.unmarked || c.row.Number(c.column) > 0
	case s.decimal == 0:
		s.decimal = sheet.DecimalMark(text)
	}
}

// settle corrects the numbers whose mark parts thousands, and refuses one that could have either.
func (s *markSurvey) settle(f *file, r *reading, numbers []float64) error {
	if told := f.options.DecimalMark; told != "" && len(s.ambiguous) > 0 {
		s.decimal = map[string]byte{"point": '.', "comma": ','}[told]
		r.heed("decimal-mark")
	}
	// If every time has three decimals or none has, the other reading would only change the unit.
	pointIsDecimal := f.DecimalPoint || f.options.Scale != 0 || !s.unmarked
	for _, a := range s.ambiguous {
		mark := a.text[len(a.text)-len(",000")]
		switch {
		case s.decimal == mark, mark == '.' && (f.DecimalPoint || s.decimal == 0 && pointIsDecimal):
		case s.decimal != 0:
			numbers[a.at] = math.Round(1000 * numbers[a.at])
		default:
			return a.fault("%q could hold a decimal mark or a thousands separator; say --decimal-mark point or --decimal-mark comma", a.text)
		}
	}
	return nil
}
