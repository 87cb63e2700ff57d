package paper

import (
	_ "embed"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
)

//go:embed tables.csv
var publishedTables string

var (
	ourFields = []tables.Field{
		tables.TextField("instance", "the instance"), tables.IntField("runs", "our runs"),
		tables.IntField("best", "our best makespan"), tables.FloatField("avg", "our mean"),
		tables.FloatField("std", "our sample standard deviation"),
	}
	// In the order of tables.csv.
	publishedFields = []tables.Field{
		tables.IntField("paper_best", "the paper's best"), tables.IntField("paper_avg", "the paper's mean"),
		tables.FloatField("paper_std", "the paper's standard deviation"),
		tables.IntField("nowicki", "Nowicki and Smutnicki (1996)"), tables.IntField("lb_1998", "the lower bound in 1998"),
		tables.IntField("ub_1998", "the best known in 1998"),
	}
)

func publishedRow(table int, instance string) tables.Row {
	row := tables.Row{}
	for line := range strings.FieldsSeq(publishedTables) {
		cells := strings.Split(line, ",")
		for i := 0; i < len(publishedFields) && cells[0] == strconv.Itoa(table) && cells[1] == instance; i++ {
			number, _ := strconv.ParseFloat(cells[2+i], 64)
			row[publishedFields[i].Name] = number
			if publishedFields[i].Type == tables.Int {
				row[publishedFields[i].Name] = int(number)
			}
		}
	}
	return row
}

// Table returns a solver study's summary beside the paper's Table 1 or 2, and
// for each size a sentence on how far the means lie above today's best known.
func Table(number int, summary *tables.Table) (comparison *tables.Table, findings []string) {
	fields := append(append(ourFields[:len(ourFields):len(ourFields)], publishedFields...),
		tables.IntField("best_known", "the best known today"))
	comparison = tables.New(tables.Schema{Name: fmt.Sprint("table", number), Fields: fields})
	var sizes []string
	ours, theirs := map[string][]float64{}, map[string][]float64{}
	for i := range summary.Len() {
		row := publishedRow(number, summary.Text(i, "instance"))
		row["avg"] = summary.Cell(i, "mean")
		comparison.AppendFrom(summary, i, row)
		known := summary.Float(i, "best_known")
		size := fmt.Sprintf("%d x %d", summary.Int(i, "jobs"), summary.Int(i, "machines"))
		if average := comparison.Float(i, "paper_avg"); !math.IsNaN(average) {
			if ours[size] == nil {
				sizes = append(sizes, size)
			}
			ours[size] = append(ours[size], summary.Float(i, "gap_percent"))
			theirs[size] = append(theirs[size], 100*(average-known)/known)
		}
	}
	for _, size := range sizes {
		findings = append(findings,
			fmt.Sprintf("%s, %d of 10 instances: our means lie %.2f%% above today's best known, the paper's %.2f%%.",
				size, len(ours[size]), stats.Mean(ours[size]), stats.Mean(theirs[size])))
	}
	return comparison, findings
}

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
