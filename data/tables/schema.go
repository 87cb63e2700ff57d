package tables

// Type is the type of a column. Any cell may be null.
type Type uint8

// The types, with the Go type of their cells.
const (
	Int   Type = iota // int
	Float             // float64; NaN and the infinities become null
	Text              // string
	Bool              // bool
	List              // []int32
)

// Field describes a column.
type Field struct {
	Name        string
	Type        Type
	Description string
}

// Schema describes a table.
type Schema struct {
	Name, Description string
	Fields            []Field
}

// IntField describes an Int column.
func IntField(name, description string) Field { return Field{name, Int, description} }

// FloatField describes a Float column.
func FloatField(name, description string) Field { return Field{name, Float, description} }

// TextField describes a Text column.
func TextField(name, description string) Field { return Field{name, Text, description} }

// BoolField describes a Bool column.
func BoolField(name, description string) Field { return Field{name, Bool, description} }

// ListField describes a List column.
func ListField(name, description string) Field { return Field{name, List, description} }
