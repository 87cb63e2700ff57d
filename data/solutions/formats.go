package solutions

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/tables"
)

func (r *reader) readColumnar(path string) error {
	row, unpacked := 0, 0
	place := func() string { return fmt.Sprint("row ", row) }
	return tables.Scan(path, func(batch *tables.Table) error {
		unpacked += batch.Cells()
		if unpacked > files.MaxSize {
			return fmt.Errorf("unpacked, it is larger than the limit of %d MB", files.MaxSize>>20)
		}
		r.header = r.header[:0]
		for _, field := range batch.Fields {
			r.header = append(r.header, strings.ToLower(field.Name))
		}
		cells := make([]string, len(r.header))
		for i := range batch.Len() {
			for c, field := range batch.Fields {
				cells[c] = tables.Format(batch.Cell(i, field.Name))
			}
			row++
			if err := r.add(place, cells); err != nil {
				return err
			}
		}
		return nil
	})
}

var wordPattern = regexp.MustCompile(`\pL{2,}|[^\P{L}jJeE]`)

func readSheets(content []byte) ([]sheet.Sheet, error) {
	if sheet.IsWorkbook(content) {
		return sheet.Read(content)
	}
	text, err := sheet.OpenText(content, true)
	if err != nil {
		return nil, err
	}
	whole := sheet.Sheet{Delimited: text.Delimited()}
	err = text.Each(func(row sheet.Row) error {
		whole.Rows = append(whole.Rows, row)
		return nil
	})
	return []sheet.Sheet{whole}, err
}

func (r *reader) readSheet(content []byte) error {
	sheets, err := readSheets(content)
	if err != nil {
		return err
	}
	rows := sheets[0].Rows
	for i := range rows {
		row := &rows[i]
		cells := row.Cells()
		if row.Comment {
			continue
		}
		if r.listed+r.skipped == 0 && r.isTitle(cells, row.Text()) {
			r.header = nil
			for _, cell := range cells {
				r.header = append(r.header, strings.ToLower(cell))
			}
			continue
		}
		if r.listed+r.skipped == 0 && r.header == nil && sheets[0].Delimited && r.numbersColumns(rows[i:]) {
			r.header = cells
			r.Notes = append(r.Notes, fmt.Sprintf("took line %d for column numbers", row.Line))
			continue
		}
		if err := r.add(func() string { return fmt.Sprint("line ", row.Line) }, cells); err != nil {
			return err
		}
	}
	return nil
}

// isTitle reports whether a line before the first order is a title or column names.
func (r *reader) isTitle(cells []string, line string) bool {
	words, numbers := len(wordPattern.FindAllStringIndex(line, -1)), len(numbers(line))
	if words >= numbers {
		return true
	}
	return words > 0 && 2*numbers < r.instance.Jobs() || len(cells) > 1 && cells[0] == "" && r.header == nil
}

// numbersColumns tells the header "0,1,2,..." that pandas writes from an order: the
// rows below count from another base, or there are many and every one is better.
func (r *reader) numbersColumns(rows []sheet.Row) bool {
	const many = 8
	n := r.instance.Jobs()
	top, topBase, err := asOrder(rows[0].Numbers, n)
	if err != nil || n < 2 || !slices.IsSorted(top) {
		return false
	}
	value := r.instance.Value(r.objective, top)
	for i, row := range rows[1:] {
		order, base, err := asOrder(row.Numbers, n)
		if err == nil && i == 0 && base > topBase {
			return true
		} else if err != nil || r.instance.Value(r.objective, order) >= value {
			return false
		}
	}
	return len(rows) > many
}
