package kind

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
)

// Type is the type of a parameter.
type Type string

// The types, with the Go type of their values. A value may also be nil: see Traits.Auto.
const (
	Int      Type = "int"      // int
	Float    Type = "number"   // float64
	Duration Type = "duration" // float64, in seconds
	Choice   Type = "name"     // string
	Bool     Type = "bool"     // bool
	Path     Type = "file"     // File
	Text     Type = "text"     // string
	Program  Type = "command"  // *Command
)

// Declaration is a Parameter without its Go type, as flags and studies see it.
type Declaration struct {
	Traits
	Type Type
	// Default is nil where it is "auto", and Earlier where it has not changed.
	Default, Earlier any
	Choices          []string
}

// Implied returns the value that the first release's studies have, if it lacked the parameter.
func (p Declaration) Implied() (value any, isLacking bool) {
	if p.LastStep {
		return false, true
	}
	if p.Latest && p.Earlier != nil {
		return p.Earlier, true
	}
	return p.Default, p.Later
}

// Field returns the parameter's column.
func (p Declaration) Field() tables.Field {
	types := map[Type]tables.Type{
		Int: tables.Int, Float: tables.Float, Duration: tables.Float, Choice: tables.Text, Bool: tables.Bool, Path: tables.Text,
		Text: tables.Text, Program: tables.Text,
	}
	field := tables.Field{Name: p.Name, Type: types[p.Type], Description: "parameter: " + p.Help}
	if p.Type == Duration {
		field.Description += ", in seconds"
	}
	return field
}

// Cell returns a value as it stands in a table.
func Cell(value any) any {
	switch typed := value.(type) {
	case File:
		return typed.Name()
	case *Command:
		return typed.String()
	}
	return value
}

// Format writes a value for people.
func Format(value any) string {
	if value == nil {
		return "auto"
	}
	return tables.Format(Cell(value))
}

// ParseText is Parse for a flag's text.
func (p Declaration) ParseText(word string) (any, error) {
	if p.Type == Program {
		return p.commandLine(word)
	}
	if p.Type == Int || p.Type == Float {
		if number, err := strconv.ParseFloat(strings.TrimSpace(word), 64); err == nil {
			return p.Parse(number)
		}
	}
	if value, err := strconv.ParseBool(word); err == nil && p.Type == Bool {
		return value, nil
	}
	return p.Parse(word)
}

// Parse checks a value from TOML or Go and returns it with the parameter's Go type.
func (p Declaration) Parse(raw any) (any, error) {
	if p.Type == Program {
		return p.command(raw)
	}
	switch value := raw.(type) {
	case int:
		return p.number(float64(value))
	case int64:
		return p.number(float64(value))
	case float64:
		return p.number(value)
	case time.Duration:
		return p.Parse(value.String())
	case bool:
		if p.Type == Bool {
			return value, nil
		}
	case string:
		return p.word(value)
	}
	return nil, p.wrongType(raw)
}

func (p Declaration) word(value string) (any, error) {
	switch {
	case p.Auto != "" && strings.EqualFold(value, "auto"):
		return nil, nil
	case p.IsValue && Clock(value).IsValid():
		return Clock(value), nil
	case p.Type == Choice:
		return text.Choose(p.Name, value, p.Choices)
	case p.Type == Text && value != "":
		return value, nil
	case p.Type == Path:
		return File{Path: value}, nil
	case p.Type == Duration:
		if duration, err := time.ParseDuration(value); err == nil {
			return p.number(duration.Seconds())
		}
		if seconds, err := strconv.ParseFloat(value, 64); err == nil {
			return p.number(seconds)
		}
	}
	return nil, p.wrongType(value)
}

func (p Declaration) number(value float64) (any, error) {
	if p.Type == Text { // a column's number, or an instance's
		return strconv.FormatFloat(value, 'f', -1, 64), nil
	}
	if p.Type != Int && p.Type != Float && p.Type != Duration || math.IsNaN(value) ||
		p.Type == Int && !p.IsValue && value != math.Trunc(value) {
		return nil, p.wrongType(value)
	}
	plain := func(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
	switch unit := map[Type]string{Duration: " s"}[p.Type]; {
	case value < p.Min:
		return nil, fmt.Errorf("%s must be at least %s%s, not %.16g", p.Name, plain(p.Min), unit, value)
	case value > p.Max:
		return nil, fmt.Errorf("%s must be at most %s%s, not %.16g", p.Name, plain(p.Max), unit, value)
	case p.Type == Int && value == math.Trunc(value):
		return int(value), nil
	}
	return value + 0, nil
}

func (p Declaration) wrongType(raw any) error {
	wanted := map[Type]string{
		Int: "a whole number", Float: "a number", Duration: `a duration such as "5s" or "2m"`,
		Bool: "true or false", Path: "a file name", Text: "a name or a number", Choice: "one of " + strings.Join(p.Choices, ", "),
	}[p.Type]
	if p.IsValue {
		wanted = "a number, or a duration such as 7:30"
	}
	if word, ok := raw.(string); ok {
		raw = "the text " + strconv.Quote(word)
	}
	return fmt.Errorf("%s must be %s, not %v", p.Name, wanted, raw)
}
