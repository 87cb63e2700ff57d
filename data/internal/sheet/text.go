package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

const (
	maxRows = 2_000_000
	// maxLine has room for the longest order in any spelling, or for all times of the largest benchmarks.
	maxLine = 1 << 20
	// maxCells has room for the largest instance, in pairs.
	maxCells = 21_000_000
)

// Text is a text file, whose rows are split on demand.
type Text struct {
	Content   string
	Guessed   bool
	delimiter rune
	lists     bool
}

// OpenText decodes a file. With lists, a line such as "1 2 3,45" is two cells of a CSV file and not three numbers,
// and a comment is a whole line, since an order may follow "run #3".
func OpenText(content []byte, lists bool) (*Text, error) {
	if err := refuseForeign(content); err != nil {
		return nil, err
	}
	decoded, guessed, err := text.Decode(content)
	if err != nil {
		return nil, err
	}
	return &Text{decoded, guessed, findDelimiter(decoded, lists), lists}, nil
}

// Delimited is that of a Sheet.
func (t *Text) Delimited() bool { return t.delimiter != ' ' }

// Each visits the rows that are not blank, until visit returns an error.
func (t *Text) Each(visit func(Row) error) error {
	if err := t.checkLines(); err != nil {
		return err
	}
	if t.Delimited() {
		return t.eachDelimited(visit)
	}
	number := 0
	for line := range strings.Lines(t.Content) {
		number++
		if row := spacedRow(number, line, !t.lists); len(row.Numbers) > 0 {
			if err := visit(row); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *Text) checkLines() error {
	number := 0
	for line := range strings.Lines(t.Content) {
		number++
		if len(line) > maxLine {
			return fmt.Errorf("line %d is longer than the limit of %d MB; write a row or an order a line", number, maxLine>>20)
		}
	}
	if number > maxRows {
		return fmt.Errorf("the file has more than the limit of %d lines", maxRows)
	}
	return nil
}

func (t *Text) sheet() (Sheet, error) {
	sheet := Sheet{Delimited: t.Delimited(), DecimalPoint: t.delimiter == ',', Guessed: t.Guessed}
	cells, titled := 0, false
	err := t.Each(func(row Row) error {
		// Under column titles, a first cell such as "Lot:5" is a name.
		titled = titled || len(row.cells) > 1 && !row.Comment && !slices.ContainsFunc(row.Numbers, isNumber)
		if !titled && !row.Comment && !isNumber(row.Numbers[0]) {
			row = ungluedKey(row)
		}
		sheet.add(row)
		cells += len(row.Numbers)
		if cells > maxCells {
			return fmt.Errorf("the file has more than the limit of %d cells", maxCells)
		}
		return nil
	})
	return sheet, err
}

func isNumber(number float64) bool { return !math.IsNaN(number) }

var gluedKey = regexp.MustCompile(`^(\pL[^=:]*[=:]+|\d+ ?[=:] |\pL+ ?\d+ ) *(-?[\d.]+)$`)

// ungluedKey parts a key from the number that shares its cell, as in "row1=16,91,74".
func ungluedKey(row Row) Row {
	cells := row.Cells()
	match := gluedKey.FindStringSubmatch(cells[0])
	if match == nil {
		return row
	}
	return rowOfCells(row.Line, slices.Concat(match[1:], cells[1:]))
}

func spacedRow(number int, line string, cutsComment bool) Row {
	row := Row{Line: number, spaced: strings.TrimSpace(line)}
	row.Comment = isComment(row.spaced)
	if !row.Comment && cutsComment {
		for _, marker := range []string{" #", "\t#", " //", " %"} {
			row.spaced, _, _ = strings.Cut(row.spaced, marker)
		}
		// AMPL ends its data, and its titles, with these.
		row.spaced = strings.TrimSuffix(strings.TrimRight(row.spaced, "; \t"), " :=")
	}
	row.Numbers = make([]float64, 0, min(strings.Count(row.spaced, " ")+1, len(row.spaced)/3+1))
	for cell := range strings.FieldsSeq(row.spaced) {
		row.Numbers = append(row.Numbers, Number(cell))
	}
	return row
}

var decimalCommas = regexp.MustCompile(`^\S*\s*(-?\d+(,\d+)?\s+)+-?\d+(,\d+)?$`)

// glued matches a cell such as #3 or #N/A, which may start a row.
var glued = regexp.MustCompile(`^#[\dN]`)

// sampleBytes is how much of a file decides how it is split.
const sampleBytes = 256 << 10

// findDelimiter returns the separator of most of the lines that are mainly digits.
func findDelimiter(content string, lists bool) rune {
	const mostMatched = 4096
	votes := map[rune]int{}
	for line := range strings.Lines(content[:min(len(content), sampleBytes)]) {
		line = strings.TrimSpace(line)
		if isComment(line) && !glued.MatchString(line) || !strings.ContainsAny(line, "0123456789") {
			continue
		}
		// The line's weight is its numbers, so that prose and short headers count for little.
		weight := len(strings.FieldsFunc(line, func(r rune) bool { return r < '0' || r > '9' }))
		switch inner := strings.TrimRight(line, ";"); {
		case strings.HasPrefix(inner, "|"):
			votes['|'] += weight
		case strings.Contains(inner, "\t"):
			votes['\t'] += weight
		case strings.Contains(inner, ";"):
			votes[';'] += weight
		case strings.Contains(inner, "|"):
			votes['|'] += weight
		case strings.Contains(inner, ",") && (lists || !decimalCommas.MatchString(inner[:min(len(inner), mostMatched)])):
			votes[','] += weight
		default:
			votes[' '] += weight
		}
	}
	return slices.MaxFunc([]rune{'\t', ';', ',', '|', ' '}, func(a, b rune) int { return votes[a] - votes[b] })
}

func (t *Text) eachDelimited(visit func(Row) error) error {
	reader := csv.NewReader(strings.NewReader(t.Content))
	reader.Comma = t.delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = t.delimiter != '\t'
	for {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		if err := checkQuotes(t.Content[start:reader.InputOffset()], line); err != nil {
			return err
		}
		if row := t.delimitedRow(line, cells); len(row.Numbers) > 0 {
			if err := visit(row); err != nil {
				return err
			}
		}
	}
}

// checkQuotes refuses a record that a stray quote made swallow the lines after it.
func checkQuotes(record string, line int) error {
	if strings.Count(record, `"`)%2 == 1 && strings.Contains(strings.TrimSpace(record), "\n") {
		return fmt.Errorf("line %d: a quote opens a cell and is never closed", line)
	}
	return nil
}

func (t *Text) delimitedRow(line int, cells []string) Row {
	if t.delimiter == '|' {
		cells = withoutMarkdown(cells)
	}
	if last := len(cells) - 1; last >= 0 {
		cells[last] = strings.TrimRight(cells[last], "; ")
	}
	row := rowOfCells(line, cells)
	// Tabs and spaces get mixed, and a size such as "20 5" may head a CSV file.
	if len(row.cells) == 1 || t.delimiter == '\t' && !slices.Contains(row.cells, "") {
		if spaced := spacedRow(line, strings.Join(row.cells, " "), !t.lists); !slices.ContainsFunc(spaced.Numbers, math.IsNaN) {
			return spaced
		}
	}
	return row
}

// withoutMarkdown takes off a table's frame and emphasis. The rule under its titles has no cells.
func withoutMarkdown(cells []string) []string {
	if strings.Trim(strings.Join(cells, ""), "-:+= ") == "" {
		return nil
	}
	if last := len(cells) - 1; cells[0] == "" && strings.TrimSpace(cells[last]) == "" {
		cells = cells[1:last]
	}
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, " *`")
	}
	return cells
}
