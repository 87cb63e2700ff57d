package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
)

func readText(content string, lists bool) (Sheet, error) {
	if delimiter := findDelimiter(content, lists); delimiter != ' ' {
		return readDelimited(content, delimiter)
	}
	var sheet Sheet
	number := 0
	for line := range strings.Lines(content) {
		number++
		sheet.add(spacedRow(number, line))
	}
	return sheet, nil
}

func spacedRow(number int, line string) Row {
	row := Row{Line: number, spaced: strings.TrimSpace(line)}
	row.Comment = isComment(row.spaced)
	if !row.Comment {
		for _, marker := range []string{" #", "\t#", " //", " %"} {
			row.spaced, _, _ = strings.Cut(row.spaced, marker)
		}
	}
	for cell := range strings.FieldsSeq(row.spaced) {
		row.Numbers = append(row.Numbers, Number(cell))
	}
	row.Numbers = slices.Clip(row.Numbers)
	return row
}

var decimalCommas = regexp.MustCompile(`^\S*\s*(-?\d+(,\d+)?\s+)+-?\d+(,\d+)?$`)

// findDelimiter returns the separator of most of the lines that are mainly digits.
func findDelimiter(content string, lists bool) rune {
	const sampleBytes = 256 << 10
	votes := map[rune]int{}
	for line := range strings.Lines(content[:min(len(content), sampleBytes)]) {
		line = strings.TrimSpace(line)
		if isComment(line) || !strings.ContainsAny(line, "0123456789") {
			continue
		}
		// The line's weight is its numbers, so that prose and short headers count for little.
		weight := len(strings.FieldsFunc(line, func(r rune) bool { return r < '0' || r > '9' }))
		switch inner := strings.TrimRight(line, ";"); {
		case strings.Contains(inner, "\t"):
			votes['\t'] += weight
		case strings.Contains(inner, ";"):
			votes[';'] += weight
		case strings.Contains(inner, "|"):
			votes['|'] += weight
		case strings.Contains(inner, ",") && (lists || !decimalCommas.MatchString(inner[:min(len(inner), 4096)])):
			votes[','] += weight
		default:
			votes[' '] += weight
		}
	}
	return slices.MaxFunc([]rune{'\t', ';', ',', '|', ' '}, func(a, b rune) int { return votes[a] - votes[b] })
}

func readDelimited(content string, delimiter rune) (Sheet, error) {
	sheet := Sheet{Delimited: true}
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = delimiter != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		} else if err != nil {
			return sheet, err
		}
		line, _ := reader.FieldPos(0)
		row := rowOfCells(line, cells)
		// Tabs and spaces get mixed, and a size such as "20 5" may head a CSV file.
		if len(row.cells) == 1 || delimiter == '\t' && !slices.Contains(row.cells, "") {
			if spaced := spacedRow(line, strings.Join(row.cells, " ")); !slices.ContainsFunc(spaced.Numbers, math.IsNaN) {
				row = spaced
			}
		}
		sheet.add(row)
	}
}
