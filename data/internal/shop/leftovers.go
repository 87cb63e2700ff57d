package shop

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// block is some rows that no reading has claimed, and that belong together.
type block struct {
	rows []*sheet.Row
	// name is their key or heading, if any.
	name string
	// numbers is nil for text.
	numbers [][]float64
	// beforeTimes says that they stand between the size and the times.
	beforeTimes bool
}

func (b block) lastLine() int { return b.rows[len(b.rows)-1].Line }

func (b block) place() string {
	if b.name == "" {
		return fmt.Sprintf("%s (%.24q)", linesOf(b.rows), b.rows[0].Text())
	}
	return fmt.Sprintf("%s (%.24q)", linesOf(b.rows), b.name)
}

var keyEnd = regexp.MustCompile(`(\pL)[=:]+`)

// split returns the words and the numbers of a row, or no numbers if it is prose.
func split(row *sheet.Row) (label string, numbers []float64) {
	if isNumeric(row) {
		return "", row.Numbers
	}
	line := keyEnd.ReplaceAllString(row.Text(), "$1: ")
	var words []string
	endsInNumber := false
	for field := range strings.FieldsSeq(line) {
		count := len(numbers)
		if number := sheet.Number(field); !math.IsNaN(number) {
			numbers = append(numbers, number)
		} else if stem(field) == "" && strings.ContainsAny(field, ",;[(") {
			numbers = sheet.AppendNumbers(numbers, field)
		} else {
			words = append(words, field)
		}
		endsInNumber = len(numbers) > count
	}
	label = strings.Join(words, " ")
	const mostKeyWords = 5
	isKeyed := endsInNumber && len(words) <= mostKeyWords && (strings.ContainsAny(label, ":=") || roleOf(label) != noRole)
	isRecord := row.IsDelimited() && numbersIn(row) > 0
	if row.Comment || !isKeyed && !isRecord && len(words) >= len(numbers) {
		return row.Text(), nil
	}
	return cleanName(label), numbers
}

// blocksOf groups rows by their headings, keys and widths.
func blocksOf(rows []*sheet.Row, heading string) (blocks []block) {
	lastKey := ""
	for _, row := range rows {
		label, numbers := split(row)
		var last *block
		if len(blocks) > 0 {
			last = &blocks[len(blocks)-1]
		}
		key := ""
		goesOn := last != nil && last.numbers != nil && len(numbers) == len(last.numbers[0]) && !namesOtherData(row)
		if strings.HasSuffix(row.Cell(0), ":") && !isNumbered(label) || roleOf(label) != noRole && !goesOn || statementIn(row) != (statement{}) {
			key = label
		}
		// Titles, and the "M2" above each of several matrices, go on under the heading.
		isTitles := row.IsDelimited() && len(row.Numbers) > 1
		isSubheading := numbers == nil && heading != "" && (label == heading || isTitles || mostly(row.Cells()[:1], machineWord))
		switch {
		case numbers == nil && isSubheading && last != nil && last.name == heading:
			last.rows = append(last.rows, row)
		case numbers == nil:
			if !isSubheading && !row.Comment {
				heading = strings.TrimRight(label, " :=[")
			}
			blocks = append(blocks, block{rows: []*sheet.Row{row}, name: heading})
		case last != nil && key == "" && lastKey == "" && last.name == heading && last.numbers == nil && heading != "":
			last.rows = append(last.rows, row)
			last.numbers = [][]float64{numbers}
		case last != nil && last.numbers != nil && key == lastKey && len(numbers) == len(last.numbers[0]):
			last.rows = append(last.rows, row)
			last.numbers = append(last.numbers, numbers)
		default:
			name := heading
			if key != "" {
				name = key
			}
			blocks = append(blocks, block{rows: []*sheet.Row{row}, name: name, numbers: [][]float64{numbers}})
		}
		lastKey = key
	}
	return blocks
}
