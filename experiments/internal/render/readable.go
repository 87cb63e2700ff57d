package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Readable is experiments.Readable.
func Readable(t *tables.Table, times ...string) *tables.Table {
	rows := perm.Identity(t.Len())
	isScaled := slices.ContainsFunc(rows, func(row int) bool { return !kind.UnitAt(t, row).IsPlain() })
	hidden := column.Names(kind.UnitColumns)
	if !slices.ContainsFunc(rows, func(row int) bool { return kind.LeftOut.Has(t, row) }) {
		hidden = append(hidden, kind.LeftOut.Name())
	}
	schema, written := tables.Schema{Name: t.Name, Description: t.Description}, map[string][]string{}
	var kept []string
	for _, field := range t.Fields {
		switch {
		case slices.Contains(hidden, field.Name):
			continue
		case isScaled && slices.Contains(times, field.Name):
			field.Type = tables.Text
			written[field.Name] = writtenTimes(t, field.Name)
		default:
			kept = append(kept, field.Name)
		}
		schema.Fields = append(schema.Fields, field)
	}
	readable, others := tables.New(schema), t.Select(kept...)
	for _, row := range rows {
		cells := tables.Row{}
		for name, all := range written {
			cells[name] = all[row]
		}
		readable.AppendFrom(others, row, cells)
	}
	return readable
}

// writtenTimes pads the cells, so that they stand to the right as numbers do.
func writtenTimes(t *tables.Table, name string) []string {
	cells, width := make([]string, t.Len()), len(name)
	for row := range cells {
		cells[row] = writtenTime(t.Cell(row, name), kind.UnitAt(t, row))
		width = max(width, len(cells[row]))
	}
	for row, cell := range cells {
		cells[row] = fmt.Sprintf("%*s", width, cell)
	}
	return cells
}

// writtenTime has the digits that tables.Brief gives the scaled value.
func writtenTime(cell any, unit instances.Unit) string {
	brief := tables.Brief(cell)
	value, err := strconv.ParseFloat(brief, 64)
	if err != nil || unit.IsPlain() {
		return brief
	}
	if strings.Contains(brief, "e") {
		brief = strconv.FormatFloat(value, 'f', -1, 64)
	}
	_, decimals, _ := strings.Cut(brief, ".")
	if decimals == "" {
		return unit.Format(int(value))
	}
	return unit.FormatMean(value, len(decimals))
}
