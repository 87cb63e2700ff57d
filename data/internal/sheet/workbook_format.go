package sheet

import (
	"regexp"
	"strings"
)

// cellFormat is what a number format makes of a stored number.
type cellFormat uint8

// Of a format's sections, the one that is latest in this list decides.
const (
	plainFormat cellFormat = iota
	durationFormat
	durationOrDateFormat // only the size of the value tells which
	dateFormat
	dateTimeFormat
)

// builtInFormat classifies the formats that a workbook uses without spelling them out.
func builtInFormat(id int) cellFormat {
	switch id {
	case 18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80:
		return durationFormat
	case 34, 35, 52, 53, 55, 56: // times in some East Asian editions of Excel, dates in the others
		return durationOrDateFormat
	case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81:
		return dateFormat
	case 22, 77:
		return dateTimeFormat
	}
	return plainFormat
}

var (
	// formatToken matches literals, padding and brackets whole, so that their letters do not count as units.
	formatToken = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p|\.0+|y+|m+|d+|h+|s+|[0#?;]`)
	elapsedUnit = regexp.MustCompile(`^\[(h+|m+|s+)\]$`)
)

// customFormat classifies a format code such as [h]:mm or 0.0 "min".
func customFormat(code string) cellFormat {
	// Each token becomes one letter: 0 for a digit, M for a month, n for a minute, w for a weekday.
	var letters strings.Builder
	for _, token := range formatToken.FindAllString(strings.ToLower(code), -1) {
		switch {
		case elapsedUnit.MatchString(token):
			letters.WriteString(strings.Replace(token[1:2], "m", "n", 1))
		case strings.HasPrefix(token, "mmm"):
			letters.WriteByte('M')
		case strings.HasPrefix(token, "ddd"):
			letters.WriteByte('w')
		case token == "general" || token == "#" || token == "?":
			letters.WriteByte('0')
		case strings.ContainsAny(token[:1], "ymdhs0.;"):
			letters.WriteByte(token[0])
		}
	}
	format := plainFormat
	for section := range strings.SplitSeq(letters.String(), ";") {
		format = max(format, sectionFormat(section))
	}
	return format
}

// An m is a minute after hours or before seconds, and otherwise a month.
var minutes = strings.NewReplacer("hm", "hn", "ms", "ns")

func sectionFormat(letters string) cellFormat {
	letters = minutes.Replace(letters)
	clock := strings.ContainsAny(letters, "hns")
	calendar := strings.ContainsAny(letters, "yMmw")
	day := strings.Contains(letters, "d")
	switch {
	case strings.Contains(letters, "0"):
		return plainFormat
	case clock && calendar:
		return dateTimeFormat
	case clock && day:
		return durationOrDateFormat
	case clock:
		return durationFormat
	case calendar || day:
		return dateFormat
	}
	return plainFormat
}

func (f cellFormat) isDuration(days float64) bool {
	// A format such as d h:mm shows the day of a month, so it serves for a duration up to 31 days.
	const afterJanuary = 32
	return f == durationFormat || f == durationOrDateFormat && days < afterJanuary
}
