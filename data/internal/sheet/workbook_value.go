package sheet

import (
	"math"
	"strconv"
)

// cellValue is what a workbook's cell holds. The zero value is an empty cell.
type cellValue struct {
	text   string
	number float64
	typed  bool // the workbook says what number it is, if any; otherwise the text decides
}

func nonNumber(text string) cellValue {
	return cellValue{text: text, number: math.NaN(), typed: true}
}

// numberValue reads a stored number as its format means it.
func (e epoch) numberValue(stored string, format cellFormat) cellValue {
	number, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsNaN(number) || math.IsInf(number, 0):
		return nonNumber(stored)
	case format == plainFormat:
		return cellValue{text: plainText(number), number: number, typed: true}
	case format.isDuration(number):
		return durationValue(number)
	}
	return e.dateValue(number, format)
}

// plainText keeps whole numbers whole, as they may be names, and hides the binary noise of the others.
func plainText(number float64) string {
	const excelDigits = 15
	if number == math.Trunc(number) && math.Abs(number) < math.MaxInt64 {
		return strconv.FormatInt(int64(number), 10)
	}
	return strconv.FormatFloat(number, 'g', excelDigits, 64)
}
