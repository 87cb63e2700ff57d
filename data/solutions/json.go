package solutions

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// A plain list a line is also JSON, but is read as text, which has line numbers.
var nestedJSON = regexp.MustCompile(`^\s*(\{|\[\s*[\[{])`)

var asPythonWrites = strings.NewReplacer("NaN", "0", "Infinity", "0")

// document sorts the values of JSON into a table for each path of keys.
type document struct {
	tables []*table
	rows   map[string]*[]row
	byPath map[string]*table
	depth  int
	err    error
}

// openJSON opens a JSON or JSON Lines file. For any other it returns nothing.
func openJSON(content string) ([]*table, error) {
	const start, mostContainers = 1024, 3_000_000
	if !nestedJSON.MatchString(content[:min(len(content), start)]) {
		return nil, nil
	}
	if strings.Count(content, "[")+strings.Count(content, "{") > mostContainers {
		return nil, fmt.Errorf("it has more than the limit of %d arrays and objects", mostContainers)
	}
	d := document{rows: map[string]*[]row{}, byPath: map[string]*table{}}
	for value := range valuesIn(content) {
		if !json.Valid([]byte(asPythonWrites.Replace(value))) {
			return nil, nil
		}
		d.add("", value, nil)
	}
	return d.tables, d.err
}

func isNumbered(key string) bool { return strings.ContainsAny(key, "0123456789") }

// isOrderText tells an order from a name, which may have a number or two in it.
func isOrderText(value string) bool {
	const enough = 200
	return len(numbersIn(value[:min(len(value), enough)])) > 2
}

// isNested reports whether a value is an object, or an array of anything but numbers and names.
func isNested(value string) bool {
	inside := strings.TrimSpace(value[1:])
	if value[0] == '[' && strings.HasPrefix(inside, `"`) {
		return isOrderText(inside[:endOfValue(inside)])
	}
	return value[0] == '{' || value[0] == '[' && strings.ContainsAny(inside[:1], "[{")
}

// add makes a row of each flat array and of each object's plain fields. A row also gets the context of the objects round it.
func (d *document) add(path, value string, context []field) {
	const deepest = 16 // each level scans its content again
	d.depth++
	defer func() { d.depth-- }()
	switch {
	case !isNested(value), d.depth > deepest:
		d.addRow(path, append(slices.Clip(context), field{"order", value}))
	case value[0] == '[':
		for item := range valuesIn(value[1 : len(value)-1]) {
			d.add(path, item, context)
		}
	default:
		d.addObject(path, value, context)
	}
}

func (d *document) addObject(path, object string, context []field) {
	var plain, nested []field
	for _, member := range membersOf(object) {
		// A key such as "ta011" or "run_3" is a name, and no column.
		if isNested(member.value) || member.value[0] == '[' && isNumbered(member.key) {
			nested = append(nested, member)
		} else {
			plain = append(plain, member)
		}
	}
	if plain != nil {
		d.addRow(path, slices.Concat(context, plain))
	}
	for _, member := range plain {
		if describesRuns(text.Stem(member.key)) && member.value[0] != '[' && !isOrderText(member.value) {
			context = append(slices.Clip(context), member)
		}
	}
	for _, member := range nested {
		switch word := text.Stem(member.key); {
		case mentionedInstance(member.key) != "":
			d.add(path, member.value, append(slices.Clip(context), field{"instance", member.key}))
		case runTitle.MatchString(word) && isNumbered(member.key):
			d.add(path, member.value, append(slices.Clip(context), field{word + " id", member.key}))
		default:
			d.add(strings.TrimSpace(path+" "+member.key), member.value, context)
		}
	}
}

func (d *document) addRow(path string, fields []field) {
	if d.byPath[path] == nil {
		d.rows[path] = new([]row)
		d.byPath[path] = &table{label: path, unit: "record", delimited: true, each: eachOf(d.rows[path])}
		d.tables = append(d.tables, d.byPath[path])
	}
	t, rows := d.byPath[path], d.rows[path]
	cells := make([]string, len(t.titles))
	for _, f := range fields {
		column := slices.Index(t.titles, f.key)
		if column < 0 && len(t.titles) == mostKeys {
			continue
		}
		if column < 0 {
			column = len(t.titles)
			t.titles = append(t.titles, f.key)
			cells = append(cells, "")
		}
		if len(f.value) > longestValue {
			d.err = t.fault(len(*rows)+1, fmt.Errorf("%.40q is longer than the limit of %d MB", f.key, longestValue>>20))
		}
		cells[column] = unquoted(f.value)
	}
	*rows = append(*rows, row{number: len(*rows) + 1, cells: cells})
}

const (
	// mostKeys keeps records whose keys all differ from making a table of their number squared.
	mostKeys = 1000
	// longestValue is that of a line of text.
	longestValue = 1 << 20
)
