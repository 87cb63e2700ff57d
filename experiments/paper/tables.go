package paper

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/solve"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
)

//go:embed tables.csv
var publishedTables string

var (
	averageColumn      = column.Float("avg", "our mean")
	deviationColumn    = column.Float("std", "our sample standard deviation")
	nowickiColumn      = column.Int("nowicki", "Nowicki and Smutnicki (1996)")
	paperAverageColumn = column.Int("paper_avg", "the paper's mean")

	// But for the mean, these come from the summary's columns of the same name.
	ourColumns = column.Several{
		kind.InstanceName.As("the instance"), column.Int("runs", "our runs"), solve.Best.As("our best makespan"),
		averageColumn, deviationColumn,
	}
	// In the order of tables.csv, after the table's number and the instance.
	publishedColumns = column.Several{
		column.Int("paper_best", "the paper's best"), paperAverageColumn, column.Float("paper_std", "the paper's standard deviation"),
		nowickiColumn, column.Int("lb_1998", "the lower bound in 1998"),
		column.Int("ub_1998", "the best known in 1998"),
	}
)

func publishedRow(table int, instance string) tables.Row {
	row := tables.Row{}
	for line := range strings.FieldsSeq(publishedTables) {
		numbers, found := strings.CutPrefix(line, fmt.Sprintf("%d,%s,", table, instance))
		if !found {
			continue
		}
		cells := strings.Split(numbers, ",")
		for i, field := range publishedColumns.Fields() {
			number, _ := strconv.ParseFloat(cells[i], 64)
			row[field.Name] = number
			if field.Type == tables.Int {
				row[field.Name] = int(number)
			}
		}
	}
	return row
}

// Table returns a solver study's summary beside the paper's Table 1 or 2, and
// for each size a sentence on how far the means lie above today's best known.
func Table(number int, summary *tables.Table) (comparison *tables.Table, findings []string) {
	return beside(number, summary, paperAverageColumn, "the paper's")
}

// Tabu is Table for a tabu search, which it sets beside the results of Nowicki and Smutnicki in Table 1.
func Tabu(summary *tables.Table) (comparison *tables.Table, findings []string) {
	comparison, findings = beside(1, summary, nowickiColumn, "Nowicki and Smutnicki's results")
	return comparison.Select(column.Names(ourColumns, nowickiColumn, solve.BestKnown)...), findings
}

func beside(number int, summary *tables.Table, rival column.Number[int], whose string) (comparison *tables.Table, findings []string) {
	comparison = tables.New(column.Table(fmt.Sprint("table", number), "", ourColumns, publishedColumns, solve.BestKnown.As("the best known today"), kind.FileColumns))
	var published []int
	for i, instance := range kind.InstanceName.All(summary) {
		row := publishedRow(number, instance)
		if !solve.BestKnown.Has(summary, i) { // a user's file of that name
			clear(row)
		}
		if len(row) > 0 {
			published = append(published, i)
		}
		column.Set(row, averageColumn.Is(solve.Mean.At(summary, i)))
		comparison.AppendFrom(summary, i, row)
	}
	sizes, ofSizes := group.By(published, func(i int) string {
		return fmt.Sprintf("%d x %d", kind.Jobs.At(summary, i), kind.Machines.At(summary, i))
	})
	for s, rows := range ofSizes {
		ours := group.Map(rows, func(i int) float64 { return solve.GapPercent.At(summary, i) })
		theirs := group.Map(rows, func(i int) float64 {
			known := solve.BestKnown.Float(summary, i)
			return 100 * (rival.Float(comparison, i) - known) / known
		})
		findings = append(findings, fmt.Sprintf("%s, %d of 10 instances: our means lie %.2f%% above today's best known, %s %.2f%%.",
			sizes[s], len(rows), stats.Mean(ours), whose, stats.Mean(theirs)))
	}
	times := column.Names(solve.Best, averageColumn, deviationColumn, publishedColumns, solve.BestKnown)
	return render.Readable(comparison, times...), findings
}
