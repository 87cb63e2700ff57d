package tables

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

// Outline is what a Parquet or Arrow file says of itself.
type Outline struct {
	// Schema has all columns.
	Schema
	// Index names the columns that pandas wrote for its index, in the order of the file.
	Index []string
	// Rows and Cells, which counts list items too, are what a Parquet footer promises. An Arrow file promises none.
	Rows, Cells int
}

const pandasKey = "pandas"

var unnamedIndex = regexp.MustCompile(`^__index_level_\d+__$`)

func newOutline(schema Schema, pandas string) Outline {
	outline, listed := Outline{Schema: schema}, indexColumns(pandas)
	for _, field := range schema.Fields {
		if unnamedIndex.MatchString(field.Name) || slices.Contains(listed, any(field.Name)) {
			outline.Index = append(outline.Index, field.Name)
		}
	}
	return outline
}

// indexColumns returns a name for each level of the index that has a column, and an object for a mere range.
// It parses no more than that, since Python writes NaN elsewhere, which is not JSON.
func indexColumns(pandas string) (listed []any) {
	_, rest, _ := strings.Cut(pandas, `"index_columns":`)
	_ = json.NewDecoder(strings.NewReader(rest)).Decode(&listed) // then the names alone decide
	return listed
}

func (o Outline) has(name string) bool {
	return slices.ContainsFunc(o.Fields, func(field Field) bool { return field.Name == name })
}
