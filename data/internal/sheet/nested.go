package sheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

// readNested lays out arrays as a plain file would have them: a name on a line, and under it the rows.
func readNested(text *Text) ([]Sheet, error) {
	top, err := (&parser{rest: text.Content, line: 1}).list(0)
	if err != nil {
		return nil, err
	}
	blank := Sheet{Nested: true, Delimited: true, DecimalPoint: true, Guessed: text.Guessed}
	l := layout{Sheet: blank, blank: blank}
	l.document(top)
	if len(l.Rows) > 0 || len(l.instances) == 0 {
		l.instances = append(l.instances, l.Sheet)
	}
	return l.instances, nil
}

type layout struct {
	Sheet
	blank     Sheet
	instances []Sheet // of records that each have a matrix
}

func (l *layout) document(top *node) {
	if top.items == nil {
		l.value("", top)
		return
	}
	if len(top.items) > 1 && all(top.items, func(n *node) bool { return n.isObject() && n.key == "" && len(n.items) > 1 }) {
		l.records("", top) // JSON Lines
		return
	}
	var line []*node
	for i, item := range top.items {
		isPlain := !item.isList || item.isVector() && !item.hasRows()
		_, endsRow := slices.BinarySearch(top.ends, i)
		if len(line) > 0 && (!isPlain || item.key != "" || item.line != line[len(line)-1].line || endsRow) {
			l.line(line)
			line = nil
		}
		if isPlain {
			line = append(line, item)
		} else {
			l.value(item.key, item)
		}
	}
	l.line(line)
}

// line lays out words, numbers and flat lists as one row. Beside a list, a number is none of its times.
func (l *layout) line(items []*node) {
	if len(items) == 0 {
		return
	}
	row := keyed(items[0].key, items[0].line)
	hasList := slices.ContainsFunc(items, func(n *node) bool { return len(n.numbers) > 1 })
	for _, item := range items {
		if hasList && !item.isList {
			row.put(item.word, math.NaN())
		} else {
			row.putAll(item)
		}
	}
	l.push(row)
}

func keyed(key string, line int) Row {
	row := Row{Line: line}
	if key != "" {
		row.put(key+":", math.NaN())
	}
	return row
}

func (r *Row) put(cell string, number float64) {
	r.cells = append(r.cells, cell)
	r.Numbers = append(r.Numbers, number)
}

func (r *Row) putAll(n *node) {
	if !n.isList {
		r.put(n.word, n.number)
	}
	for _, number := range n.numbers {
		r.put(format(number), number)
	}
	for _, item := range n.items {
		r.putAll(item)
	}
}

// push sets a row with a key apart from one of another length or kind.
func (l *layout) push(row Row) {
	if len(row.Numbers) == 0 {
		return
	}
	if len(l.Rows) > 0 {
		last := &l.Rows[len(l.Rows)-1]
		hasKey, hadKey := strings.HasSuffix(At(row.cells, 0), ":"), strings.HasSuffix(At(last.cells, 0), ":")
		row.AfterBlank = row.AfterBlank || hasKey != hadKey || hasKey && len(row.Numbers) != len(last.Numbers)
	}
	l.Rows = append(l.Rows, row)
}

func (l *layout) heading(key string, line int) {
	row := Row{Line: line, AfterBlank: true}
	row.put(cmp.Or(key, "["), math.NaN())
	l.push(row)
}

func (l *layout) value(key string, n *node) {
	switch {
	case n.isVector() && n.hasRows():
		l.heading(key, n.line)
		l.cutRows(n)
	case !n.isList, n.isVector():
		row := keyed(key, n.line)
		row.putAll(n)
		l.push(row)
	case n.isTable():
		l.records(key, n)
	case n.isObject():
		if key != "" {
			l.heading(key, n.line)
		}
		for _, item := range n.items {
			l.value(item.key, item)
		}
	case all(n.items, func(item *node) bool { return item.isVector() || item.isRoute() }):
		l.heading(key, n.line)
		for _, item := range n.items {
			l.push(rowOf(item))
		}
	default:
		for _, item := range n.items {
			l.value(key, item)
		}
	}
}

func rowOf(n *node) Row {
	if n.items == nil {
		return rowOfNumbers(n.line, n.numbers)
	}
	row := Row{Line: n.line}
	row.putAll(n)
	return row
}

func rowOfNumbers(line int, numbers []float64) Row {
	var text []byte
	for _, number := range numbers {
		text = append(strconv.AppendFloat(text, number, 'f', -1, 64), ' ')
	}
	return Row{Line: line, Numbers: numbers, spaced: string(text)}
}

// cutRows lays out a flat list whose marks or lines part it into rows.
func (l *layout) cutRows(n *node) {
	start := 0
	for _, end := range n.rowEnds() {
		wrapped, _ := slices.BinarySearch(n.wraps, start+1)
		row := Row{Line: n.line + wrapped}
		if n.items == nil {
			row = rowOfNumbers(row.Line, n.numbers[start:end])
		} else {
			row.putAll(&node{isList: true, items: n.items[start:end]})
		}
		l.push(row)
		start = end
	}
}
