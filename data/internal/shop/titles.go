package shop

import (
	"regexp"
	"slices"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// findHeader returns the row of column names, or -1, and the last row of the
// heading that it belongs to. A heading may also have a row of units or groups.
func findHeader(above []*sheet.Row, width int, delimited bool) (names, last int) {
	names, last, most := -1, -1, 0
	for at, row := range slices.Backward(above) {
		cells := row.Cells()
		fits := len(cells) == width || len(cells) == width-1 && width > 2 || delimited && len(cells) > width && width > 1
		// Where spaces separate cells, a title could have as many words.
		soundsLikeTitles := delimited || orientationOf(nil, cells) != "" || orientationOf(cells[:1], nil) != "" || isOperationsHeader(row)
		isWords := numbersIn(row) == 0 || !delimited && len(cells) == width && statementIn(row) == (statement{})
		if !fits || row.Comment || !soundsLikeTitles || !isWords && !startsNumbered(row) {
			if names >= 0 {
				break
			}
			continue
		}
		if count := distinct(cells); count > most && (names < 0 || len(cells) == width) {
			names, most = at, count
		}
		last = max(last, at)
	}
	return names, last
}

var noValue = regexp.MustCompile(`(?i)^(n/?a|nan|null|none|tbd|\?+|-?inf(inity)?|#.+)$`)

// isSpoiltRow tells a first row that has text for all its times from a second row of titles or units.
func isSpoiltRow(row *sheet.Row, below []*sheet.Row) bool {
	first, next := row.Cell(0), below[0].Cell(0)
	isNamedAlike := first != "" && (first == next || isSeries([]string{first, next}))
	return !row.Comment && len(row.Numbers) == len(below[0].Numbers) && (isNamedAlike || noValue.MatchString(row.Cell(len(row.Numbers)-1)))
}

// startsNumbered recognises titles such as "job,1,2,3,due" or "0,1,2,due".
func startsNumbered(row *sheet.Row) bool {
	count := numbersIn(row)
	return count > 1 && count < len(row.Numbers) && (counts(row.Numbers[:count]) || isNumberedHeader(row.Part(0, 1+count)))
}

// numbersColumns recognises a header such as "0,1,2,3", "job,1,2,3" or "part,10,20,30".
func numbersColumns(row, next *sheet.Row) bool {
	if isNumeric(row) {
		return counts(row.Numbers) && !counts(values(next)) && len(row.Numbers) >= 3+int(row.Numbers[0]) || numbersLabelledRows(row, next)
	}
	corner := row.Cell(0)
	if corner == "" {
		isNextNamed := labelOf(next) != "" && next.Cell(0) != ""
		return counts(values(row)) && numbersIn(next) > numbersIn(row) || slices.IsSorted(values(row)) && len(values(row)) > 1 && isNextNamed
	}
	word := cornerStem(corner)
	isTitle := len(word) > 1 && !isNumbered(labelOf(row)) && (jobWord.MatchString(word) || machineWord.MatchString(word))
	return isNumberedHeader(row) || isTitle && slices.IsSorted(values(row)) && stem(next.Cell(0)) != word
}

// isOperationsHeader recognises titles such as "job machine time".
func isOperationsHeader(row *sheet.Row) bool {
	words := mapped(row.Cells(), stem)
	return slices.ContainsFunc(words, jobWord.MatchString) &&
		(slices.ContainsFunc(words, machineWord.MatchString) || slices.ContainsFunc(words, stepWord.MatchString))
}
