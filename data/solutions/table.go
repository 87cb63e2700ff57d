package solutions

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/tables"
)

// table is rows of text, whatever they were stored as.
type table struct {
	// label is the name of a sheet, or the keys that lead to an array of JSON.
	label string
	// unit is what places count: "line", "row" or "record".
	unit string
	// titles is nil where they have to be found among the rows.
	titles    []string
	delimited bool
	hidden    bool
	each      func(visit func(row) error) error
}

type row struct {
	number          int
	cells           []string
	comment, hidden bool
}

func (r row) cell(column int) string { return sheet.At(r.cells, column) }

func (r row) text() string { return strings.Join(r.cells, " ") }

func (t *table) place(number int) string {
	if t.label == "" {
		return fmt.Sprint(t.unit, " ", number)
	}
	return fmt.Sprintf("%s %d of %.40q", t.unit, number, t.label)
}

func (t *table) fault(number int, err error) error { return fmt.Errorf("%s: %w", t.place(number), err) }

func openTables(path string, options Options) ([]*table, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	if tables.Recognize(content) {
		return openColumnar(path, options)
	}
	open := openText
	if sheet.IsWorkbook(content) {
		open = openWorkbook
	}
	found, err := open(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return found, nil
}

func rowOf(r *sheet.Row) row { return row{r.Line, r.Cells(), r.Comment, r.Hidden} }

var colourCode = regexp.MustCompile(`\x1b\[[\d;]*[mK]`)

func openText(content []byte) ([]*table, error) {
	text, err := sheet.OpenText(content, true)
	if err != nil {
		return nil, err
	}
	if strings.Contains(text.Content, "\x1b") {
		text.Content = colourCode.ReplaceAllString(text.Content, "")
	}
	if found, err := openJSON(text.Content); found != nil || err != nil {
		return found, err
	}
	each := func(visit func(row) error) error {
		return text.Each(func(r sheet.Row) error { return visit(rowOf(&r)) })
	}
	return []*table{{unit: "line", delimited: text.Delimited(), each: each}}, nil
}

func openWorkbook(content []byte) (found []*table, err error) {
	sheets, err := sheet.Read(content)
	for _, s := range sheets {
		rows := make([]row, len(s.Rows))
		for i := range rows {
			rows[i] = rowOf(&s.Rows[i])
		}
		found = append(found, &table{label: s.Name, unit: "row", delimited: true, hidden: s.Hidden, each: eachOf(&rows)})
	}
	return found, err
}

func eachOf(rows *[]row) func(func(row) error) error {
	return func(visit func(row) error) error {
		for _, r := range *rows {
			if err := visit(r); err != nil {
				return err
			}
		}
		return nil
	}
}
