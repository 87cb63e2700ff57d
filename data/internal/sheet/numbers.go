package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Number reads a cell such as 12, 12.0, 12,0, 1.2e1 or 1,234.5, or returns NaN.
// Where IsAmbiguous holds, it takes the mark for a decimal one.
func Number(cell string) float64 {
	const exactDigits = 15
	whole := 0
	for i := range len(cell) {
		digit := cell[i] - '0'
		if digit > 9 || i == exactDigits {
			return markedNumber(cell)
		}
		whole = whole*10 + int(digit)
	}
	if cell == "" {
		return math.NaN()
	}
	return float64(whole)
}

var grouped = regexp.MustCompile(`^-?[1-9]\d{0,2}(?:(,\d{3})+(\.\d+)?|(\.\d{3})+(,\d+)?)$`)

func isASCII(cell string) bool {
	return !strings.ContainsFunc(cell, func(r rune) bool { return r > unicode.MaxASCII })
}

func markedNumber(cell string) float64 {
	if !isASCII(cell) {
		cell = strings.Replace(width.Narrow.String(cell), "\u2212", "-", 1)
	}
	if strings.Trim(cell, "0123456789+-.,eE") != "" {
		return math.NaN()
	}
	if strings.Count(cell, ",")+strings.Count(cell, ".") > 1 && grouped.MatchString(cell) {
		thousands := cell[strings.IndexAny(cell, ",."):][:1]
		cell = strings.ReplaceAll(cell, thousands, "")
	}
	number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return number
}

// IsAmbiguous reports whether a cell such as 1,250 could have a decimal mark or a thousands separator.
func IsAmbiguous(cell string) bool {
	mark := len(cell) - len(",000")
	return mark >= 1 && mark <= 3 && cell[0] != '0' && (cell[mark] == ',' || cell[mark] == '.') &&
		strings.Trim(cell[:mark]+cell[mark+1:], "0123456789") == ""
}

// DecimalMark returns the mark that a number shows to be the decimal one, or 0.
func DecimalMark(cell string) byte {
	last := strings.LastIndexAny(cell, ",.")
	switch {
	case last < 0 || IsAmbiguous(cell):
		return 0
	case strings.Count(cell, cell[last:last+1]) == 1:
		return cell[last]
	case cell[last] == ',':
		return '.'
	}
	return ','
}

var duration = regexp.MustCompile(`^(?:(\d{1,4}) days?,? )?(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$`)

// days reads a duration as spreadsheets and pandas print one, or returns NaN.
func days(cell string) float64 {
	if !strings.Contains(cell, ":") {
		return math.NaN()
	}
	match := duration.FindStringSubmatch(cell)
	if match == nil {
		return math.NaN()
	}
	total := 0.0
	for i, inADay := range []float64{1, 24, 24 * 60, 24 * 60 * 60} {
		part, _ := strconv.ParseFloat(match[i+1], 64) // an absent part is 0
		total += part / inADay
	}
	return total
}

// AppendNumbers appends the numbers that stand anywhere in text. A dash after a digit separates two of them.
func AppendNumbers(found []float64, text string) []float64 {
	for start, end := NextNumber(text, 0); start < end; start, end = NextNumber(text, end) {
		found = append(found, Number(text[start:end]))
	}
	return found
}

// NextNumber finds the first number at or after an offset. Where there is none, start is end.
func NextNumber(text string, from int) (start, end int) {
	isDigit := func(i int) bool { return i >= 0 && i < len(text) && text[i] >= '0' && text[i] <= '9' }
	skipDigits := func(i int) int {
		for isDigit(i) {
			i++
		}
		return i
	}
	start = from
	for start < len(text) && !isDigit(start) {
		start++
	}
	end = skipDigits(start)
	if isDigit(end+1) && text[end] == '.' {
		end = skipDigits(end + 1)
	}
	if isDigit(end+2) && text[end] == 'e' && (text[end+1] == '+' || text[end+1] == '-') { // as numpy.savetxt writes
		end = skipDigits(end + 2)
	}
	if start < end && start > 0 && text[start-1] == '-' && (start == 1 || strings.IndexByte(" \t,;[(=:", text[start-2]) >= 0) {
		start--
	}
	return start, end
}
