package paper_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/paper"
)

func summaryOf(rows ...tables.Row) *tables.Table {
	var schema tables.Schema
	for name, cell := range rows[0] {
		types := map[string]tables.Type{"int": tables.Int, "float64": tables.Float, "string": tables.Text}
		schema.Fields = append(schema.Fields, tables.Field{Name: name, Type: types[fmt.Sprintf("%T", cell)]})
	}
	table := tables.New(schema)
	for _, row := range rows {
		table.Append(row)
	}
	return table
}

func TestFindingsFollowTheNumbers(t *testing.T) {
	row := tables.Row{
		"instance": "ta011", "p_meand": 0.001, "p_bestd": 0.001, "r_meand_low": 0.7, "r_meand_high": 0.8, "r_bestd_low": 0.4, "r_bestd_high": 0.6,
	}
	if _, findings := paper.Figures(summaryOf(row)); !strings.Contains(findings[0], "valley reproduces") ||
		!strings.Contains(findings[1], "coefficients reproduce: 2 of its 2") {
		t.Errorf("%q", findings)
	}
	row["p_bestd"], row["r_meand_high"] = 0.3, 0.72
	if _, findings := paper.Figures(summaryOf(row)); !strings.Contains(findings[0], "does not fully") ||
		!strings.Contains(findings[1], "do not reproduce: 1 of its 2") {
		t.Errorf("%q", findings)
	}
}

func TestAnUndecidedSampleReproducesNothing(t *testing.T) {
	_, findings := paper.Figures(summaryOf(
		tables.Row{"instance": "ta111", "p_meand": 0.001, "p_bestd": 0.001, "valley": "undecided", "clusters": 1, "verdict": "Why."},
		tables.Row{"instance": "ta022", "p_meand": 0.001, "p_bestd": 0.001, "valley": "weak", "clusters": 2, "verdict": "Two."},
		tables.Row{"instance": "ta023", "p_meand": 0.001, "p_bestd": 0.001, "valley": "strong", "clusters": 1, "verdict": "One."}))
	if !strings.Contains(findings[0], "does not fully reproduce: on 2 of 3") || fmt.Sprint(findings[1:]) != "[ta111: Why. ta022: Two.]" {
		t.Errorf("%q", findings)
	}
}

func ExampleTable() {
	comparison, findings := paper.Table(2, summaryOf(
		tables.Row{
			"instance": "ta051", "jobs": 50, "machines": 20, "runs": 2, "best": 3850, "mean": 3855.0, "std": 7.07, "best_known": 3846, "gap_percent": 0.234,
		},
		tables.Row{"instance": "a_b&c|d", "runs": 1, "best": 9, "mean": 9.0}))
	brief := comparison.Select("instance", "avg", "paper_avg", "nowicki")
	fmt.Printf("%s%s%s\n", paper.Markdown(brief), paper.LaTeX(brief), findings[0])
	// Output:
	// | instance | avg | paper_avg | nowicki |
	// | --- | ---: | ---: | ---: |
	// | ta051 | 3855.0 | 3863 | 3875 |
	// | a_b&amp;c\|d | 9.0 | - | - |
	// \begin{tabular}{lrrr}
	// \hline
	// instance & avg & paper\_avg & nowicki \\
	// \hline
	// ta051 & 3855.0 & 3863 & 3875 \\
	// a\_b\&c|d & 9.0 & - & - \\
	// \hline
	// \end{tabular}
	// 50 x 20, 1 of 10 instances: our means lie 0.23% above today's best known, the paper's 0.44%.
}

func TestOurRowStandsAboveThePapers(t *testing.T) {
	comparison, _ := paper.Figures(summaryOf(
		tables.Row{
			"instance": "ta021", "distinct": 7, "r_meand": 0.5, "r_meand_low": 0.4, "r_meand_high": 0.6, "r_bestd": 0.3, "r_ds": 0.2,
			"reference_count": 2, "reference_value": 2297, "reference_kind": "optimal", "clusters": 3,
		},
		tables.Row{"instance": "other"}))
	var out strings.Builder
	const want = "ta021,bigvalley,7,0.50 (0.40 to 0.60),0.30,0.20,2 at 2297 (optimal),at least 3\nta021,paper,2313,0.62,0.44,0.66*,,\nother,bigvalley,,,,,0 at 0 (),\n"
	if err := comparison.WriteCSV(&out, false); err != nil || out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}
