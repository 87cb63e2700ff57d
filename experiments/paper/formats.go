package paper

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
)

// cells returns the column names and then the rows, with text escaped.
func cells(t *tables.Table, escape *strings.Replacer) [][]string {
	rows := make([][]string, t.Len()+1)
	for _, field := range t.Fields {
		rows[0] = append(rows[0], escape.Replace(field.Name))
		for i := range t.Len() {
			cell := tables.Brief(t.Cell(i, field.Name))
			if number, ok := t.Cell(i, field.Name).(float64); ok {
				cell = strconv.FormatFloat(number, 'f', 1, 64)
			}
			rows[i+1] = append(rows[i+1], escape.Replace(cell))
		}
	}
	return rows
}

// Markdown writes a comparison as a Markdown table.
func Markdown(t *tables.Table) []byte {
	var out []byte
	for i, row := range cells(t,
		strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", "&lt;", "&", "&amp;", "*", `\*`, "[", `\[`, "`", "\\`")) {
		out = fmt.Appendf(out, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			out = fmt.Appendf(out, "| --- |%s\n", strings.Repeat(" ---: |", len(row)-1))
		}
	}
	return out
}

// LaTeX writes a comparison as a tabular that needs no package.
func LaTeX(t *tables.Table) []byte {
	out := fmt.Appendf(nil, "\\begin{tabular}{l%s}\n\\hline\n", strings.Repeat("r", len(t.Fields)-1))
	for i, row := range cells(t, strings.NewReplacer(`\`, `\textbackslash{}`, "~",
		`\textasciitilde{}`, "^", `\textasciicircum{}`, "[", "{[}", "*", "{*}",
		"<", `\textless{}`, ">", `\textgreater{}`, "&", `\&`, "%", `\%`, "$",
		`\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`)) {
		out = fmt.Appendf(out, "%s \\\\\n", strings.Join(row, " & "))
		if i == 0 {
			out = append(out, "\\hline\n"...)
		}
	}
	return append(out, "\\hline\n\\end{tabular}\n"...)
}
