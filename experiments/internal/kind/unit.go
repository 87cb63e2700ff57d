package kind

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

// The columns that relate a row to its instance's file. They come last, since programs may read by position.
var (
	Scale    = column.Float("scale", "a time in the tables is the file's time multiplied by this; a file's durations count in days")
	TimeUnit = column.Text("time_unit", "if the file has durations, how long a time of 1 in the tables is; otherwise null")
	LeftOut  = column.Text("left_out", "the parts of the file that the instance lacks, and that no result allows for; null if there are none")

	UnitColumns = column.Several{Scale, TimeUnit}
	FileColumns = column.Several{UnitColumns, LeftOut}
)

// InUnit gives UnitColumns their cells.
func InUnit(unit instances.Unit) column.Value {
	return func(row tables.Row) { column.Set(row, Scale.Is(unit.Factor()), TimeUnit.If(unit.Tick(), unit.Clock)) }
}

// FromFile gives FileColumns their cells.
func FromFile(in *instances.Instance) column.Value {
	return func(row tables.Row) { column.Set(row, InUnit(in.Unit), LeftOut.If(in.LeftOut, in.LeftOut != "")) }
}

// UnitAt is the inverse of InUnit, but for Given. A table of the first release counts as plain.
func UnitAt(t *tables.Table, row int) instances.Unit {
	if !Scale.Has(t, row) {
		return instances.Unit{}
	}
	return instances.Unit{Scale: Scale.At(t, row), Clock: TimeUnit.Has(t, row)}
}

// Times marks the columns of a summary that are in units of processing time.
type Times column.Several

// Fields makes them a column.Declared.
func (t Times) Fields() []tables.Field { return column.Several(t).Fields() }

// TimeColumns names the summary's Times.
func (e *Experiment) TimeColumns() []string { return timesAmong(e.Summary) }

func timesAmong(columns column.Several) (names []string) {
	for _, declared := range columns {
		switch typed := declared.(type) {
		case Times:
			names = append(names, column.Names(typed)...)
		case column.Several:
			names = slices.Concat(names, timesAmong(typed))
		}
	}
	return names
}

// Own returns values as an axis shows them, which Unit.Label names.
func Own(unit instances.Unit, values []float64) []float64 { return group.Map(values, unit.Own) }

// Unit returns that of a row of the summary.
func (r *Results) Unit(row int) instances.Unit { return UnitAt(r.Summary, row) }

// Time is Number for one of the summary's Times.
func (r *Results) Time(row int, of column.Numeric, decimals int) string {
	value := of.Float(r.Summary, row)
	if math.IsNaN(value) {
		return undefined
	}
	return r.Unit(row).FormatMean(value, decimals)
}
