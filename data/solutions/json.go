package solutions

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// A plain list a line is also JSON, but is read as text, which has line numbers.
var nestedJSON = regexp.MustCompile(`^\s*(\{|\[\s*[\[{])`)

// field is a member of an object, or an item of an array, as its JSON.
type field struct{ key, value string }

// document sorts the values of JSON into a table for each path of keys.
type document struct {
	tables []*table
	rows   map[string]*[]row
	byPath map[string]*table
	depth  int
}

// openJSON opens a JSON or JSON Lines file.
func openJSON(content string) (found []*table, isJSON bool) {
	const start = 1024
	if !nestedJSON.MatchString(content[:min(len(content), start)]) {
		return nil, false
	}
	d := document{rows: map[string]*[]row{}, byPath: map[string]*table{}}
	if !eachField("["+content+"]", func(item field) { d.add("", item.value, nil) }) {
		return nil, false
	}
	return d.tables, true
}

// eachField visits what an array or an object holds, and reports whether it is JSON. The items of an array need no commas.
func eachField(container string, visit func(field)) bool {
	isObject := container[0] == '{'
	rest := strings.TrimSpace(container[1 : len(container)-1])
	var value string
	for key := ""; rest != ""; key = "" {
		if isObject {
			key, rest = nextValue(rest)
		}
		value, rest = nextValue(rest)
		if value == "" {
			return false
		}
		visit(field{unquoted(key), value})
	}
	return true
}

// nextValue cuts off the first value and the mark after it. The value is empty if it is not JSON.
func nextValue(content string) (value, rest string) {
	decoder := json.NewDecoder(strings.NewReader(content))
	if decoder.Decode(new(skipped)) != nil {
		return "", ""
	}
	end := int(decoder.InputOffset())
	return content[:end], strings.TrimLeft(content[end:], " \t\n,:")
}

type skipped struct{}

func (*skipped) UnmarshalJSON([]byte) error { return nil }

func unquoted(value string) string {
	var plain string
	if !strings.HasPrefix(value, `"`) || json.Unmarshal([]byte(value), &plain) != nil {
		return value
	}
	return plain
}

func isNumbered(key string) bool { return strings.ContainsAny(key, "0123456789") }

// isOrderText tells an order from a name, which may have a number or two in it.
func isOrderText(value string) bool { return len(numbersIn(value)) > 2 }

// isNested reports whether a value is an object, or an array of anything but numbers and names.
func isNested(value string) bool {
	inside := strings.TrimSpace(value[1:])
	if value[0] == '[' && strings.HasPrefix(inside, `"`) {
		first, _ := nextValue(inside)
		return isOrderText(first)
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
		eachField(value, func(item field) { d.add(path, item.value, context) })
	default:
		d.addObject(path, value, context)
	}
}

func (d *document) addObject(path, object string, context []field) {
	var plain, nested []field
	eachField(object, func(member field) {
		// A key such as "ta011" or "run_3" is a name, and no column.
		if isNested(member.value) || member.value[0] == '[' && isNumbered(member.key) {
			nested = append(nested, member)
		} else {
			plain = append(plain, member)
		}
	})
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
		cells[column] = unquoted(f.value)
	}
	*rows = append(*rows, row{number: len(*rows) + 1, cells: cells})
}

// mostKeys keeps records whose keys all differ from making a table of their number squared.
const mostKeys = 1000
