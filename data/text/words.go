package text

import (
	"fmt"
	"math"
	"strings"
	"unicode"
)

// Nearest returns the option that takes the fewest edits to make from word,
// ignoring case. An option that starts with the word counts as one edit away.
func Nearest(word string, options []string) string {
	typed := []rune(strings.ToLower(word))
	typed = typed[:min(len(typed), 100)]
	nearest, least := "", math.MaxInt
	for _, option := range options {
		lower := strings.ToLower(option)
		distance := edits(typed, []rune(lower))
		if len(typed) > 1 && (strings.HasPrefix(lower, string(typed)) || strings.HasSuffix(lower, "-"+string(typed))) {
			distance = min(distance, 1)
		}
		if distance < least {
			nearest, least = option, distance
		}
	}
	return nearest
}

// edits is the Levenshtein distance.
func edits(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// Choose returns the option that word names, in any case and with _ for -, or
// an error that names the nearest. what says what the options are.
func Choose(what, word string, options []string) (string, error) {
	for _, option := range options {
		if strings.EqualFold(strings.ReplaceAll(strings.TrimSpace(word), "_", "-"), strings.ReplaceAll(option, "_", "-")) {
			return option, nil
		}
	}
	return "", fmt.Errorf("unknown %s %q; did you mean %q? The choices are %s",
		what, word, Nearest(word, options), strings.Join(options, ", "))
}

// FileName makes a short file name from any text.
func FileName(name string) string {
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, name))
	if trimmed := strings.Trim(string(safe[:min(len(safe), 48)]), ".-"); trimmed != "" {
		return trimmed
	}
	return "_"
}

// Printable replaces control characters, so that a name cannot break a line or drive a terminal.
func Printable(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, name)
}

// Count writes a number with its noun: "1 run", "3 runs".
func Count(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "optimum"):
		return fmt.Sprintf("%d %sa", n, strings.TrimSuffix(noun, "um"))
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

const formulaStarts = "=+-@\t\r"

// SpreadsheetCell puts an apostrophe before text that a spreadsheet would run as a formula.
func SpreadsheetCell(value string) string {
	if value != "" && strings.ContainsRune(formulaStarts, rune(value[0])) {
		return "'" + value
	}
	return value
}

// ShellWord quotes text, if need be, so that a POSIX shell reads it as one word.
func ShellWord(word string) string {
	isSpecial := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./:=,+", r)
	}
	if word != "" && !strings.ContainsFunc(word, isSpecial) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
