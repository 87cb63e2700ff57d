package main

import (
	"maps"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
)

var fileFields = []tables.Field{tables.FloatField("scale", ""), tables.TextField("time_unit", ""), tables.TextField("left_out", "")}

// appendWanted adds the cells of a row that the table has columns for.
func appendWanted(t *tables.Table, row tables.Row) {
	maps.DeleteFunc(row, func(name string, _ any) bool {
		return !slices.ContainsFunc(t.Fields, func(field tables.Field) bool { return field.Name == name })
	})
	t.Append(row)
}

// withInstanceCells adds to a table with a row for each of some instances.
func withInstanceCells(t *tables.Table, all []*instances.Instance, cellsOf func(*instances.Instance) tables.Row, fields ...tables.Field) *tables.Table {
	wider := tables.New(tables.Schema{Fields: slices.Concat(t.Fields, fields)})
	for row, in := range all {
		wider.AppendFrom(t, row, cellsOf(in))
	}
	return wider
}

// withFileColumns adds fileFields to such a table.
func withFileColumns(t *tables.Table, all []*instances.Instance) *tables.Table {
	return withInstanceCells(t, all, func(in *instances.Instance) tables.Row {
		cells := tables.Row{"scale": in.Unit.Factor()}
		if in.Unit.Clock {
			cells["time_unit"] = in.Unit.Tick()
		}
		if in.LeftOut != "" {
			cells["left_out"] = in.LeftOut
		}
		return cells
	}, fileFields...)
}

// withSameAs adds the column that names a VRF or SDST instance, if there is one among them.
func withSameAs(t *tables.Table, all []*instances.Instance) *tables.Table {
	if !slices.ContainsFunc(all, func(in *instances.Instance) bool { return in.SameAs != "" }) {
		return t
	}
	return withInstanceCells(t, all, func(in *instances.Instance) tables.Row {
		if in.SameAs == "" {
			return nil
		}
		return tables.Row{"same_as": in.SameAs}
	}, tables.TextField("same_as", ""))
}

// instanceTable prints such a table: scaled as JSON, and otherwise with the columns of times in the files' units.
func (c *console) instanceTable(t *tables.Table, all []*instances.Instance, times ...string) error {
	t = withSameAs(withFileColumns(t, all), all)
	if c.json {
		return c.table(t)
	}
	return c.table(experiments.Readable(t, times...))
}

// leftOutRemark follows a result whose instance lacks a part of its file.
func leftOutRemark(leftOut string) string {
	if leftOut == "" {
		return ""
	}
	return " (left out: " + leftOut + ")"
}
