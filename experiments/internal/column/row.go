package column

import "github.com/bigvalley/bigvalley/data/tables"

// Value puts a column's cell into a row.
type Value func(tables.Row)

// Is gives the column a cell.
func (c Of[T]) Is(cell T) Value { return c.If(cell, true) }

// If gives the column a cell if that is known, and otherwise null.
func (c Of[T]) If(cell T, known bool) Value {
	name := c.field.Name
	return func(row tables.Row) {
		if known {
			row[name] = cell
		}
	}
}

// Row makes a row, in which the other columns are null.
func Row(values ...Value) tables.Row {
	row := make(tables.Row, len(values))
	Set(row, values...)
	return row
}

// Set adds cells to a row.
func Set(row tables.Row, values ...Value) {
	for _, set := range values {
		set(row)
	}
}

// Declared is one column or several.
type Declared interface{ Fields() []tables.Field }

// Several is columns that stand together in more than one table.
type Several []Declared

// Fields lists them.
func (s Several) Fields() (fields []tables.Field) {
	for _, declared := range s {
		fields = append(fields, declared.Fields()...)
	}
	return fields
}

// Fields lists the columns for a schema.
func Fields(columns ...Declared) []tables.Field { return Several(columns).Fields() }

// Names lists their names.
func Names(columns ...Declared) (names []string) {
	for _, field := range Fields(columns...) {
		names = append(names, field.Name)
	}
	return names
}

// Table declares a table. Its description says what a row is.
func Table(name, description string, columns ...Declared) tables.Schema {
	return tables.Schema{Name: name, Description: description, Fields: Fields(columns...)}
}
