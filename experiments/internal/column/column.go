// Package column gives the columns of the tables their types. A column is declared
// once as a variable, so that a misspelt name or a cell of the wrong type does not compile.
package column

import (
	"math"

	"github.com/bigvalley/bigvalley/data/tables"
)

// Cell is the Go types of cells.
type Cell interface {
	int | float64 | string | bool | []int32
}

// Of is a column whose cells are of type T.
type Of[T Cell] struct{ field tables.Field }

// Number is a column that can be read as floats.
type Number[T int | float64] struct{ Of[T] }

// Int declares a column of whole numbers.
func Int(name, description string) Number[int] {
	return Number[int]{Of[int]{tables.IntField(name, description)}}
}

// Float declares a column of numbers, in which NaN becomes null.
func Float(name, description string) Number[float64] {
	return Number[float64]{Of[float64]{tables.FloatField(name, description)}}
}

// Text declares a column of text.
func Text(name, description string) Of[string] {
	return Of[string]{tables.TextField(name, description)}
}

// Bool declares a column of true and false.
func Bool(name, description string) Of[bool] { return Of[bool]{tables.BoolField(name, description)} }

// List declares a column of lists.
func List(name, description string) Of[[]int32] {
	return Of[[]int32]{tables.ListField(name, description)}
}

// Name returns the column's name.
func (c Of[T]) Name() string { return c.field.Name }

// Fields makes a column a Declared.
func (c Of[T]) Fields() []tables.Field { return []tables.Field{c.field} }

// As returns the column with the description that it has in another table.
func (c Of[T]) As(description string) Of[T] {
	c.field.Description = description
	return c
}

// Has reports whether a row's cell is not null. An older table may lack the column altogether.
func (c Of[T]) Has(t *tables.Table, row int) bool { return t.Cell(row, c.field.Name) != nil }

// At returns a row's cell. Null is NaN in a column of floats, and otherwise zero.
func (c Of[T]) At(t *tables.Table, row int) T { return typed[T](t.Cell(row, c.field.Name)) }

// In is At for a row that is being built.
func (c Of[T]) In(row tables.Row) T { return typed[T](row[c.field.Name]) }

func typed[T Cell](cell any) (value T) {
	if cell != nil {
		return cell.(T)
	}
	if missing, isFloat := any(math.NaN()).(T); isFloat {
		return missing
	}
	return value
}

// All returns every row's cell.
func (c Of[T]) All(t *tables.Table) []T {
	cells := make([]T, t.Len())
	for row := range cells {
		cells[row] = c.At(t, row)
	}
	return cells
}

// Split returns a table for each of the column's values, in the order of first appearance.
func (c Of[T]) Split(t *tables.Table) []*tables.Table { return t.Split(c.field.Name) }

// Float returns a row's cell, or NaN for null.
func (c Number[T]) Float(t *tables.Table, row int) float64 { return t.Float(row, c.field.Name) }

// Floats returns every row's cell, with NaN for null.
func (c Number[T]) Floats(t *tables.Table) []float64 { return t.Floats(c.field.Name) }

// Numeric is a Number of either type.
type Numeric interface {
	Declared
	Name() string
	Float(t *tables.Table, row int) float64
	Floats(t *tables.Table) []float64
}

// Estimate is a column of floats, followed by the two ends of their intervals.
type Estimate struct {
	Number[float64]
	Low, High Number[float64]
}

// WithInterval declares NAME, NAME_low and NAME_high.
func WithInterval(name, description, low, high string) Estimate {
	return Estimate{Float(name, description), Float(name+"_low", low), Float(name+"_high", high)}
}

// Fields makes the three columns a Declared.
func (e Estimate) Fields() []tables.Field { return Fields(e.Number, e.Low, e.High) }

// Within gives the three cells.
func (e Estimate) Within(value, low, high float64) Value {
	return func(row tables.Row) { Set(row, e.Is(value), e.Low.Is(low), e.High.Is(high)) }
}
