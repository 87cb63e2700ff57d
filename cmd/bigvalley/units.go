package main

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
)

var fileFields = []tables.Field{tables.FloatField("scale", ""), tables.TextField("time_unit", ""), tables.TextField("left_out", "")}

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

// instanceTable prints such a table: scaled as JSON, and otherwise with the columns of times in the files' units.
func (c *console) instanceTable(t *tables.Table, all []*instances.Instance, times ...string) error {
	if c.json {
		return c.table(withFileColumns(t, all))
	}
	return c.table(experiments.Readable(withFileColumns(t, all), times...))
}

// leftOutRemark follows a result whose instance lacks a part of its file.
func leftOutRemark(leftOut string) string {
	if leftOut == "" {
		return ""
	}
	return " (left out: " + leftOut + ")"
}
