package tables

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// Format writes a cell in full: nothing for null, and a list with spaces between its items.
func Format(cell any) string {
	switch value := cell.(type) {
	case nil:
		return ""
	case float64:
		return strconv.FormatFloat(value, 'g', -1, 64)
	case []int32:
		items := make([]string, len(value))
		for i, item := range value {
			items[i] = strconv.Itoa(int(item))
		}
		return strings.Join(items, " ")
	}
	return fmt.Sprint(cell)
}

// Brief writes a cell for people: "-" for null, and three significant digits or
// one decimal, whichever says more.
func Brief(cell any) string {
	switch value := cell.(type) {
	case nil:
		return "-"
	case float64:
		switch size := max(value, -value); {
		case value == float64(int(value)):
			return strconv.Itoa(int(value))
		case size >= 10:
			return strconv.FormatFloat(value, 'f', 1, 64)
		}
		return strconv.FormatFloat(value, 'g', 3, 64)
	}
	return text.Printable(Format(cell))
}

// WriteCSV writes the rows, after the column names if header is set. Text that
// a spreadsheet would run as a formula gets a leading apostrophe.
func (t *Table) WriteCSV(w io.Writer, header bool) error {
	out, record := csv.NewWriter(w), make([]string, len(t.columns))
	if header {
		for c := range record {
			record[c] = t.columns[c].Name
		}
		_ = out.Write(record) // Error reports it
	}
	for i := range t.rows {
		for c := range record {
			record[c] = Format(t.columns[c].cell(i))
			if t.columns[c].Type == Text {
				record[c] = text.SpreadsheetCell(record[c])
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

// WriteJSON writes an array with an object for each row, one a line.
func (t *Table) WriteJSON(w io.Writer) error {
	out := &jsonStream{to: w}
	return cmp.Or(out.Write(t), out.Close())
}

// jsonStream writes one array of all its batches.
type jsonStream struct {
	to   io.Writer
	rows int
}

func (s *jsonStream) Write(t *Table) error {
	var out []byte
	keys := make([][]byte, len(t.columns))
	for c := range keys {
		keys[c], _ = json.Marshal(t.columns[c].Name) // text cannot fail
	}
	for i := range t.rows {
		separator := ",\n{"
		if s.rows == 0 {
			separator = "[\n{"
		}
		out = append(out, separator...)
		s.rows++
		for c, key := range keys {
			cell, err := json.Marshal(t.columns[c].cell(i))
			if err != nil {
				return err
			}
			if c > 0 {
				out = append(out, ',')
			}
			out = append(append(append(out, key...), ':'), cell...)
		}
		out = append(out, '}')
	}
	_, err := s.to.Write(out)
	return err
}

func (s *jsonStream) Close() error {
	end := "\n]\n"
	if s.rows == 0 {
		end = "[" + end
	}
	_, err := io.WriteString(s.to, end)
	return err
}

// WriteText writes the table in aligned columns, with Brief cells.
func (t *Table) WriteText(w io.Writer) error {
	lines := make([]string, t.rows+1)
	for c := range t.columns {
		column := &t.columns[c]
		cells, width := []string{column.Name}, len(column.Name)
		for i := range t.rows {
			cells = append(cells, Brief(column.cell(i)))
			width = max(width, len([]rune(cells[i+1])))
		}
		if column.Type != Int && column.Type != Float {
			width = -width
		}
		for i, cell := range cells {
			lines[i] += fmt.Sprintf("%*s  ", width, cell)
		}
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}
