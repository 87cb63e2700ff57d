// Package tables holds tidy tables, and reads and writes them as Parquet, Arrow, CSV and JSON.
package tables

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"math"
	"slices"
)

// Row maps column names to cells. A missing or nil cell is null.
type Row map[string]any

// Table is a set of rows in memory, stored by column.
type Table struct {
	Schema
	columns []column
	rows    int
}

// column has exported fields for gob. Their names are part of the result folder's format.
type column struct {
	Name   string
	Type   Type
	Valid  []bool
	Ints   []int // the cells of Int and Bool, and where each List ends in Items
	Floats []float64
	Texts  []string
	Items  []int32
}

// New returns an empty table.
func New(schema Schema) *Table {
	t := &Table{Schema: schema, columns: make([]column, len(schema.Fields))}
	for i, field := range schema.Fields {
		t.columns[i] = column{Name: field.Name, Type: field.Type}
	}
	return t
}

// Filled returns a table of so many rows, without a Row for each. cellsOf returns the function that gives a column's cells.
func Filled(schema Schema, rows int, cellsOf func(Field) func(row int) any) *Table {
	t := New(schema)
	t.rows = rows
	for i, field := range schema.Fields {
		cell := cellsOf(field)
		for row := range rows {
			t.columns[i].append(cell(row))
		}
	}
	return t
}

// Len returns the number of rows.
func (t *Table) Len() int { return t.rows }

// Cells returns the number of values held, counting each item of a list.
func (t *Table) Cells() int {
	cells := t.rows * len(t.columns)
	for i := range t.columns {
		cells += len(t.columns[i].Items)
	}
	return cells
}

// Append adds a row. It panics if the row has a column or a type that the schema lacks.
func (t *Table) Append(row Row) {
	used := 0
	for i := range t.columns {
		cell, present := row[t.columns[i].Name]
		t.columns[i].append(cell)
		if present {
			used++
		}
	}
	t.rows++
	if used != len(row) {
		panic(fmt.Sprintf("tables: a row has a column that %s lacks: %v", t.Name, row))
	}
}

// AppendFrom adds row i of another table. Its columns are matched by name, and
// a cell that it lacks or that is null comes from constants, if they have it.
func (t *Table) AppendFrom(source *Table, i int, constants Row) {
	for c := range t.columns {
		if from := source.column(t.columns[c].Name); from != nil && from.Valid[i] {
			t.columns[c].append(from.cell(i))
		} else {
			t.columns[c].append(constants[t.columns[c].Name])
		}
	}
	t.rows++
}

func (c *column) append(cell any) {
	valid := cell != nil
	switch c.Type {
	case Int:
		c.Ints = append(c.Ints, as[int](cell))
	case Float:
		number := as[float64](cell)
		valid = valid && !math.IsNaN(number) && !math.IsInf(number, 0)
		if !valid {
			number = 0
		}
		c.Floats = append(c.Floats, number)
	case Text:
		c.Texts = append(c.Texts, as[string](cell))
	case Bool:
		c.Ints = append(c.Ints, 0)
		if as[bool](cell) {
			c.Ints[len(c.Ints)-1] = 1
		}
	case List:
		c.Items = append(c.Items, as[[]int32](cell)...)
		c.Ints = append(c.Ints, len(c.Items))
	}
	c.Valid = append(c.Valid, valid)
}

func as[T any](cell any) (value T) {
	if cell == nil {
		return value
	}
	return cell.(T)
}

func (c *column) cell(i int) any {
	switch {
	case !c.Valid[i]:
		return nil
	case c.Type == Int:
		return c.Ints[i]
	case c.Type == Float:
		return c.Floats[i]
	case c.Type == Text:
		return c.Texts[i]
	case c.Type == Bool:
		return c.Ints[i] == 1
	case i == 0:
		return c.Items[:c.Ints[0]]
	}
	return c.Items[c.Ints[i-1]:c.Ints[i]]
}

func (t *Table) column(name string) *column {
	for i := range t.columns {
		if t.columns[i].Name == name {
			return &t.columns[i]
		}
	}
	return nil
}

// Cell returns a cell, or nil if it is null or there is no such column.
func (t *Table) Cell(i int, name string) any {
	if c := t.column(name); c != nil {
		return c.cell(i)
	}
	return nil
}

// Int returns a cell of an Int column, or 0 for null.
func (t *Table) Int(i int, name string) int { return as[int](t.Cell(i, name)) }

// Text returns a cell of a Text column, or "" for null.
func (t *Table) Text(i int, name string) string { return as[string](t.Cell(i, name)) }

// List returns a cell of a List column. The caller must not change it.
func (t *Table) List(i int, name string) []int32 { return as[[]int32](t.Cell(i, name)) }

// Float returns a cell of an Int or Float column, or NaN for null.
func (t *Table) Float(i int, name string) float64 {
	switch cell := t.Cell(i, name).(type) {
	case int:
		return float64(cell)
	case float64:
		return cell
	}
	return math.NaN()
}

// Floats returns a whole column as Float does.
func (t *Table) Floats(name string) []float64 {
	values := make([]float64, t.rows)
	for i := range values {
		values[i] = t.Float(i, name)
	}
	return values
}

// Split returns a table for each value of a column, in the order of first appearance.
func (t *Table) Split(name string) []*Table {
	var groups []*Table
	index := map[any]*Table{}
	for i := range t.rows {
		key := t.Cell(i, name)
		if index[key] == nil {
			index[key] = New(t.Schema)
			groups = append(groups, index[key])
		}
		index[key].AppendFrom(t, i, nil)
	}
	return groups
}

// Select returns the named columns that the table has, in that order. The
// result shares its cells with t, and neither may be appended to afterwards.
func (t *Table) Select(names ...string) *Table {
	selected := &Table{Schema: Schema{Name: t.Name, Description: t.Description}, rows: t.rows}
	for _, name := range names {
		if i := slices.IndexFunc(t.Fields, func(f Field) bool { return f.Name == name }); i >= 0 {
			selected.Fields = append(selected.Fields, t.Fields[i])
			selected.columns = append(selected.columns, t.columns[i])
		}
	}
	return selected
}

type stored struct {
	Name    string
	Rows    int
	Columns []column
}

// MarshalBinary encodes the table without its descriptions.
func (t *Table) MarshalBinary() ([]byte, error) {
	var buffer bytes.Buffer
	err := gob.NewEncoder(&buffer).Encode(stored{t.Name, t.rows, t.columns})
	return buffer.Bytes(), err
}

// UnmarshalBinary decodes what MarshalBinary wrote.
func (t *Table) UnmarshalBinary(data []byte) error {
	var s stored
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&s); err != nil {
		return err
	}
	*t = Table{Schema: Schema{Name: s.Name}, columns: s.Columns, rows: s.Rows}
	for _, c := range s.Columns {
		t.Fields = append(t.Fields, Field{Name: c.Name, Type: c.Type})
	}
	return nil
}
