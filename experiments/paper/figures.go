// Package paper sets results beside those that Yamada and Reeves (1998) published.
package paper

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/valley"
)

// Section 3.3: the distinct optima, and the correlations with MEAND and BESTD.
var publishedFigures = map[string]struct {
	distinct     int
	meand, bestd float64
}{"ta011": {1841, 0.74, 0.50}, "ta021": {2313, 0.62, 0.44}}

// The paper gives one correlation of PREC and STEPS, and does not say for which instance.
const publishedSteps = 0.66

// Figures returns a landscape study's summary beside section 3.3, and sentences
// that say what reproduces. They are derived from the numbers.
func Figures(summary *tables.Table) (comparison *tables.Table, findings []string) {
	comparison = tables.New(tables.Schema{Name: "figures", Fields: []tables.Field{
		tables.TextField("instance", ""), tables.TextField("source", ""), tables.IntField("distinct", ""),
		tables.TextField("r_meand", ""), tables.TextField("r_bestd", ""),
		tables.TextField("r_ds", ""), tables.TextField("references", ""), tables.TextField("clusters", ""),
	}})
	valleys, compared, matched := 0, 0, 0
	var caveats []string
	for row := range summary.Len() {
		name := summary.Text(row, "instance")
		ours := tables.Row{
			"instance": name, "source": "bigvalley", "distinct": summary.Cell(row, "distinct"),
			"r_meand": withInterval(summary, row, "r_meand"),
			"r_bestd": withInterval(summary, row, "r_bestd"), "r_ds": withInterval(summary, row, "r_ds"),
			"references": fmt.Sprintf("%d at %d (%s)", summary.Int(row, "reference_count"),
				summary.Int(row, "reference_value"), summary.Text(row, "reference_kind")),
		}
		if clusters := summary.Int(row, "clusters"); clusters > 0 {
			ours["clusters"] = fmt.Sprintf("at least %d", clusters)
		}
		comparison.Append(ours)
		finding := valley.Finding(summary.Text(row, "valley")) // which an older summary may lack
		if summary.Float(row, "p_meand") <= 0.05 && summary.Float(row, "p_bestd") <= 0.05 && (finding == "" || finding.IsValley()) {
			valleys++
		}
		if finding == valley.Undecided || finding == valley.Absent || summary.Int(row, "clusters") > 1 {
			caveats = append(caveats, name+": "+summary.Text(row, "verdict"))
		}
		published, found := publishedFigures[name]
		if !found {
			continue
		}
		comparison.Append(tables.Row{
			"instance": name, "source": "paper", "distinct": published.distinct,
			"r_meand": fmt.Sprintf("%.2f", published.meand),
			"r_bestd": fmt.Sprintf("%.2f", published.bestd), "r_ds": fmt.Sprintf("%.2f*", publishedSteps),
		})
		for column, value := range map[string]float64{"r_meand": published.meand, "r_bestd": published.bestd} {
			compared++
			if summary.Float(row, column+"_low") <= value && value <= summary.Float(row, column+"_high") {
				matched++
			}
		}
	}
	findings = []string{fmt.Sprintf("The big valley %s: on %d of %d instances, the OBJFN of local optima rises with both MEAND and BESTD (p <= 0.05).",
		verb(valleys == summary.Len(), "reproduces", "does not fully reproduce"), valleys, summary.Len())}
	if compared > 0 {
		findings = append(findings,
			fmt.Sprintf("The paper's exact coefficients %s: %d of its %d lie within our 95%% intervals.",
				verb(matched == compared, "reproduce", "do not reproduce"), matched, compared),
			"The paper does not say what L counts. Here it counts proposals, which fits its numbers of distinct optima best.",
			"* The paper gives one r of PREC and STEPS, and does not say for which instance.")
	}
	return comparison, append(findings, caveats...)
}

func verb(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}

func withInterval(summary *tables.Table, row int, column string) any {
	switch {
	case summary.Cell(row, column) == nil:
		return nil
	case summary.Cell(row, column+"_low") == nil:
		return fmt.Sprintf("%.2f", summary.Float(row, column))
	}
	return fmt.Sprintf("%.2f (%.2f to %.2f)", summary.Float(row, column),
		summary.Float(row, column+"_low"), summary.Float(row, column+"_high"))
}
