package sheet

import "testing"

func TestCustomFormats(t *testing.T) {
	for want, codes := range map[cellFormat][]string{
		plainFormat: {"General", "@", ";;;", "0.00E+00", `0.0 "min"`, `0 "h"`, `0\ \h`, "0 h", `General" days"`, `00\:00`,
			"[Red]0;[Magenta]-0", "#,##0 [$DM-407]", `0;"missed"`, "# ?/? h", `"TRUE";"TRUE";"FALSE"`, "_s@", "General h"},
		durationFormat: {"h:mm", "h:mm:ss", "mm:ss", "mm:ss.00", "[h]:mm", "[HH]:MM:SS", "[mm]:ss", "[m]", "[ss]", "h:mm;@",
			"h:mm AM/PM", `[$-F400]h:mm:ss\ AM/PM`, `[h]"h "mm"m"`, `[=0]0;[Red]h:mm`, `h\d`},
		durationOrDateFormat: {"d h:mm", `d "days" hh:mm:ss`},
		dateFormat:           {"yyyy-mm-dd", "DD.MM.YY", "m/d", "mmm", "mm", "dd", "dddd", `[$-409]d\-mmm;@`},
		dateTimeFormat:       {`yyyy\-mm\-dd\ hh:mm:ss`, "m/d h:mm", "ddd h:mm", "h:mm d/m", "h mmm"},
	} {
		for _, code := range codes {
			if got := customFormat(code); got != want {
				t.Errorf("%s is format %d, want %d", code, got, want)
			}
		}
	}
}

func TestBuiltInFormats(t *testing.T) {
	for want, ids := range map[cellFormat][]int{
		plainFormat: {0, 1, 13, 37, 44, 48, 49, 59, 164}, durationFormat: {18, 20, 21, 32, 45, 46, 47, 79},
		durationOrDateFormat: {34, 55}, dateFormat: {14, 17, 31, 58}, dateTimeFormat: {22},
	} {
		for _, id := range ids {
			if got := builtInFormat(id); got != want {
				t.Errorf("%d is format %d, want %d", id, got, want)
			}
		}
	}
}
