package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// field is a cell of a record, under its title.
type field struct {
	title, text string
	number      float64
}

type record struct {
	line   int
	fields []field
}

// records lays out objects as a table with titles. Objects that each have a matrix are whole instances.
func (l *layout) records(key string, list *node) {
	if slices.ContainsFunc(list.items, holdsMatrix) {
		for _, item := range list.items {
			own := layout{Sheet: l.blank, blank: l.blank}
			own.Name = item.key
			own.value("", item)
			l.instances = slices.Concat(l.instances, own.instances, []Sheet{own.Sheet})
		}
		return
	}
	rows := flatten(cmp.Or(key, "job"), list, nil)
	titles, column := Row{Line: list.line}, map[string]int{}
	for _, row := range rows {
		for _, f := range row.fields {
			if _, known := column[f.title]; !known && len(column) < maxTitles {
				column[f.title] = len(column)
				titles.put(f.title, math.NaN())
			}
		}
	}
	l.heading(key, list.line)
	l.push(titles)
	for _, r := range rows {
		row := Row{Line: r.line}
		for _, f := range r.fields {
			at, known := column[f.title]
			for known && len(row.cells) <= at {
				row.put("", math.NaN())
			}
			if known {
				row.cells[at], row.Numbers[at] = f.text, f.number
			}
		}
		l.push(row)
	}
}

// maxTitles is above the most jobs, so that a table which loses columns to it is refused for its size.
const maxTitles = 10_100

func holdsMatrix(n *node) bool {
	return n.isObject() && slices.ContainsFunc(n.items, func(item *node) bool {
		return item.isMatrix() && !item.isRoute() || item.isObject() && holdsMatrix(item)
	})
}

// flatten gives a row for each object in a list or, if the objects have lists of their own, for each of those.
func flatten(key string, list *node, inherited []field) (rows []record) {
	for i, item := range list.items {
		fields := slices.Clone(inherited)
		inner := item
		if item.isObject() {
			inner = nil
			if at := slices.IndexFunc(item.items, func(n *node) bool { return n.isTable() && !n.isObject() }); at >= 0 {
				inner = item.items[at]
			}
		}
		if item.key != "" {
			fields = append(fields, field{key, item.key, math.NaN()})
		} else if inner != nil {
			fields = append(fields, field{key, strconv.Itoa(i + 1), float64(i + 1)})
		}
		if inner != item {
			fields = appendFields(fields, "", item, inner)
		}
		if inner == nil {
			rows = append(rows, record{item.line, fields})
		} else {
			rows = append(rows, flatten(inner.key, inner, fields)...)
		}
	}
	return rows
}

func appendFields(fields []field, title string, n, except *node) []field {
	numbered := func(i int) string { return fmt.Sprint(title, " ", i+1) }
	if !n.isList {
		// An operation's "id" must not replace its job's.
		for slices.ContainsFunc(fields[:min(len(fields), maxDepth)], func(f field) bool { return f.title == title }) {
			title += "'"
		}
		return append(fields, field{title, n.word, n.number})
	}
	for i, number := range n.numbers {
		fields = append(fields, field{numbered(i), format(number), number})
	}
	for i, item := range n.items {
		switch {
		case item == except:
		case item.key == "":
			fields = appendFields(fields, numbered(i), item, nil)
		case title == "":
			fields = appendFields(fields, item.key, item, nil)
		default:
			fields = appendFields(fields, title+" "+item.key, item, nil)
		}
	}
	return fields
}
