package text

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"
)

// Nearest returns the option that takes the fewest edits to make from word,
// ignoring case. An option that starts with the word counts as one edit away.
func Nearest(word string, options []string) string {
	nearest, least := "", math.MaxInt
	for _, option := range options {
		if count := distance(word, option); count < least {
			nearest, least = option, count
		}
	}
	return nearest
}

// Near is Nearest, but reports false unless a slip explains the difference: at most one edit in three letters.
func Near(word string, options []string) (string, bool) {
	const lettersPerEdit = 3
	nearest := Nearest(word, options)
	return nearest, nearest != "" && lettersPerEdit*distance(word, nearest) <= max(len([]rune(word)), len([]rune(nearest)))
}

// Suggest fills a format with the option that is Near, and is empty if there is none.
func Suggest(word string, options []string, format string) string {
	if nearest, isNear := Near(word, options); isNear {
		return fmt.Sprintf(format, nearest)
	}
	return ""
}

func distance(word, option string) int {
	const longest = 100
	typed, lower := []rune(strings.ToLower(word)), strings.ToLower(option)
	typed = typed[:min(len(typed), longest)]
	count := edits(typed, []rune(lower))
	if len(typed) > 1 && (strings.HasPrefix(lower, string(typed)) || strings.HasSuffix(lower, "-"+string(typed))) {
		return min(count, 1)
	}
	return count
}

// edits is the Levenshtein distance, with two exchanged neighbours as one edit.
func edits(a, b []rune) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = i + j
				continue
			}
			replaced := table[i-1][j-1]
			if a[i-1] != b[j-1] {
				replaced++
			}
			table[i][j] = min(replaced, table[i-1][j]+1, table[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-2][j-2]+1)
			}
		}
	}
	return table[len(a)][len(b)]
}

// Choose returns the option that word names, in any case and with _ for -, or
// an error that names the nearest. what says what the options are.
func Choose(what, word string, options []string) (string, error) {
	for _, option := range options {
		if strings.EqualFold(strings.ReplaceAll(strings.TrimSpace(word), "_", "-"), strings.ReplaceAll(option, "_", "-")) {
			return option, nil
		}
	}
	lead := cmp.Or(Suggest(word, options, "; did you mean %q? The"), "; the")
	return "", fmt.Errorf("unknown %s %q%s choices are %s", what, word, lead, strings.Join(options, ", "))
}

// Stem returns the words of a label in lower case: "p machine" for "P_Machine3", and "due date" for "dueDate".
func Stem(label string) string {
	var stem strings.Builder
	previous, inWord := ' ', false
	for _, letter := range label {
		startsWord := !inWord || unicode.IsUpper(letter) && unicode.IsLower(previous)
		previous, inWord = letter, unicode.IsLetter(letter)
		if inWord && startsWord && stem.Len() > 0 {
			stem.WriteByte(' ')
		}
		if inWord {
			stem.WriteRune(unicode.ToLower(letter))
		}
	}
	return stem.String()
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

// Quoted lists the first few names in quotes, and says how many more there are.
func Quoted(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}

// List joins items as a sentence does: "a, b and c".
func List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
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
