package solutions

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
)

// openColumnar opens a Parquet or Arrow file. The cells of the columns that are not needed stay empty.
func openColumnar(path string, options Options) ([]*table, error) {
	outline, err := tables.Describe(path)
	const mostRows = 10_000_000
	switch {
	case err != nil:
		return nil, err
	case len(outline.Fields) == 0:
		return nil, fmt.Errorf("%s: it has no columns", path)
	case outline.Rows > mostRows:
		return nil, fmt.Errorf("%s: it has %d rows, and the limit is %d", path, outline.Rows, mostRows)
	}
	t := &table{unit: "row", delimited: true}
	for _, field := range outline.Fields {
		t.titles = append(t.titles, field.Name)
	}
	needed := neededColumns(outline, t.titles, options)
	var names []string
	for _, column := range needed {
		names = append(names, t.titles[column])
	}
	t.each = func(visit func(row) error) error {
		number, unpacked := 0, 0
		return tables.ScanColumns(path, names, func(batch *tables.Table) error {
			unpacked += batch.Cells()
			if unpacked > files.MaxSize {
				return fmt.Errorf("unpacked, it is larger than the limit of %d MB", files.MaxSize>>20)
			}
			for i := range batch.Len() {
				cells := make([]string, len(t.titles))
				for _, column := range needed {
					cells[column] = tables.Format(batch.Cell(i, t.titles[column]))
				}
				number++
				if err := visit(row{number: number, cells: cells}); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return []*table{t}, nil
}

// neededColumns leaves out pandas' index, unless its name gives it a use, and beside a column of orders the mere measurements.
func neededColumns(outline tables.Outline, titles []string, options Options) (needed []int) {
	var chosen []int
	for _, list := range []string{options.OrderColumns, options.InstanceColumn, options.GroupBy} {
		columns, _ := sheet.ChooseSeveral("", list, titles) // the reader reports a wrong name
		chosen = append(chosen, columns...)
	}
	hasOrders := options.OrderColumns != "" || slices.ContainsFunc(outline.Fields, func(field tables.Field) bool {
		return field.Type == tables.List || field.Type == tables.Text && orderTitle.MatchString(text.Stem(field.Name))
	})
	for column, field := range outline.Fields {
		isIndex := slices.Contains(outline.Index, field.Name)
		switch {
		case slices.Contains(chosen, column), hasKnownUse(text.Stem(field.Name)), field.Type == tables.Text:
		case isIndex, field.Type == tables.List && options.OrderColumns != "", field.Type != tables.List && hasOrders:
			continue
		}
		needed = append(needed, column)
	}
	return needed
}
