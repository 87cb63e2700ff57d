package kind

import (
	"reflect"

	"github.com/bigvalley/bigvalley/data/tables"
)

// Parameter is the one declaration from which a flag, a TOML key, a column, a
// default, a check and help follow. T is int, float64, Seconds, bool, File, *Command, Words or a kind of string.
type Parameter[T any] struct {
	Traits
	// Default is ignored if there is an Auto.
	Default T
	// Earlier, if set, is the default of the first release, which the folders that it started keep.
	Earlier *T
	// Choices are the values of a kind of string.
	Choices []T
}

// Traits are the parts of a parameter that do not depend on its type.
type Traits struct {
	Name, Help string
	// Topic is its heading in help. The main parameters have none.
	Topic string
	// Auto, if set, is the default. It leaves the parameter unset, and says what Experiment.Resolve makes of that.
	Auto     string
	Min, Max float64 // of a number
	// Required refuses a study that leaves it unset.
	Required bool
	// Applies, if set, says whether the parameter has any effect beside these
	// others. Where it has none, its column is null.
	Applies func(Settings) bool
	// AfterRuns marks a parameter that no single run depends on. Cases that
	// differ only in such share their runs.
	AfterRuns bool
	// IsCount marks a number of runs, which a folder's study may raise or lower.
	IsCount bool
	// IsBudget marks a limit of a run, of which more is bound to do better.
	IsBudget bool
	// IsValue marks an int that is a value of the objective. A study may give it as a
	// fraction or as a Clock, of which Experiment.Resolve makes a whole number.
	IsValue bool
	// LastStep marks a bool, unknown to the first release, that adds a step to the
	// end of each run. The runs draw the same random numbers either way, and
	// without the step a case is the one that the release had.
	LastStep bool
	// Later marks any other parameter that is unknown to the first release. At its default, a case is the one that the release had.
	Later bool
	// Latest marks a Later parameter that is unknown to the second release too. An Earlier default holds for both.
	Latest bool
	// IsList marks Words whose values make one list, with commas between them, and no sweep.
	IsList bool
	// AddsTasks marks a parameter that adds tasks and rows to a case, and leaves its runs and its case_id as they are.
	AddsTasks bool
	// PlainAsEarlier marks a parameter whose Auto gives the plain flowshop the Earlier default, so that keeping it is no news.
	PlainAsEarlier bool
	// Incidental marks a parameter that no result depends on. It is no part of a case's identity, and a folder's study may change it.
	Incidental bool
	// Unrepeatable marks a parameter with which a case draws no random numbers, and so has only one replicate.
	Unrepeatable bool
	// SummaryOnly marks a parameter whose name means something else in another table, which it must not fill in.
	SummaryOnly bool
	// OffWithCommand marks a bool whose default is false beside a Command.
	OffWithCommand bool
}

// Topics that several kinds have.
const (
	OfProblem    = "The problem"
	OfSearch     = "The local search"
	OfReferences = "References and d_s"
	OfCommand    = "Your own solver"
	OfOrders     = "Files of orders"
)

// Words is the type of free text, such as the title of a column.
type Words string

// Seconds is the type of a duration.
type Seconds float64

// Settings holds a value for each parameter that is set, in the plain form that Type lists.
type Settings map[string]any

// Setting is Settings, or a Case.
type Setting interface{ settings() Settings }

func (s Settings) settings() Settings { return s }

// IsSet reports whether the parameter has a value: it has none while it is "auto", or where it does not apply.
func (p Parameter[T]) IsSet(s Setting) bool { return s.settings()[p.Name] != nil }

// Of returns the parameter's value, or zero if it is not set.
func (p Parameter[T]) Of(s Setting) T { return typed[T](s.settings()[p.Name]) }

// At returns its value in a row of the summary, or zero for null. It does not serve a File.
func (p Parameter[T]) At(summary *tables.Table, row int) T {
	return typed[T](summary.Cell(row, p.Name))
}

// Has reports whether that cell is not null.
func (p Parameter[T]) Has(summary *tables.Table, row int) bool {
	return summary.Cell(row, p.Name) != nil
}

// Fill sets a parameter that was left to "auto".
func (p Parameter[T]) Fill(s Settings, value T) {
	if !p.IsSet(s) {
		s[p.Name] = plain(value)
	}
}

// Parse checks a value from TOML.
func (p Parameter[T]) Parse(raw any) (T, error) {
	value, err := p.declare().Parse(raw)
	return typed[T](value), err
}

// With returns the parameter with another default.
func (p Parameter[T]) With(value T) Parameter[T] {
	p.Default = value
	return p
}

// Fields makes the parameter a column.Declared.
func (p Parameter[T]) Fields() []tables.Field { return []tables.Field{p.declare().Field()} }

func typed[T any](stored any) T {
	value, ok := stored.(T)
	if ok || stored == nil {
		return value
	}
	return reflect.ValueOf(stored).Convert(reflect.TypeFor[T]()).Interface().(T)
}

// plain turns Seconds and the kinds of string into what they are made of.
func plain(value any) any {
	switch v := reflect.ValueOf(value); v.Kind() {
	case reflect.String:
		return v.String()
	case reflect.Float64:
		return v.Float()
	}
	return value
}

func (p Parameter[T]) declare() Declaration {
	d := Declaration{Traits: p.Traits, Type: typeOf(p.Default)}
	if p.Auto == "" {
		d.Default = plain(p.Default)
	}
	if p.Earlier != nil {
		d.Earlier = plain(*p.Earlier)
	}
	for _, choice := range p.Choices {
		d.Choices = append(d.Choices, plain(choice).(string))
	}
	return d
}

func typeOf(value any) Type {
	switch value.(type) {
	case int:
		return Int
	case float64:
		return Float
	case Seconds:
		return Duration
	case bool:
		return Bool
	case File:
		return Path
	case *Command:
		return Program
	case Words:
		return Text
	}
	return Choice
}

// Declare lists parameters of any types for an Experiment.
func Declare(parameters ...interface{ declare() Declaration }) (declarations []Declaration) {
	for _, p := range parameters {
		declarations = append(declarations, p.declare())
	}
	return declarations
}
