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

// withFileColumns adds fileFields to a table with a row for each of some instances.
func withFileColumns(t *tables.Table, all []*instances.Instance) *tables.Table {
	wider := tables.New(tables.Schema{Fields: slices.Concat(t.Fields, fileFields)})
	for row, in := range all {
		cells := tables.Row{"scale": in.Unit.Factor()}
		if in.Unit.Clock {
			cells["time_unit"] = in.Unit.Tick()
		}
		if in.LeftOut != "" {
			cells["left_out"] = in.LeftOut
		}
		wider.AppendFrom(t, row, cells)
	}
	return wider
}

// withSameAs adds the column that names a VRF instance, if there is one among them.
func withSameAs(t *tables.Table, all []*instances.Instance) *tables.Table {
	if !slices.ContainsFunc(all, func(in *instances.Instance) bool { return in.SameAs != "" }) {
		return t
	}
	wider := tables.New(tables.Schema{Fields: append(slices.Clone(t.Fields), tables.TextField("same_as", ""))})
	for row, in := range all {
		cells := tables.Row{}
		if in.SameAs != "" {
			cells["same_as"] = in.SameAs
		}
		wider.AppendFrom(t, row, cells)
	}
	return wider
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
