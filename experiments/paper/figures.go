package paper

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
)

// Section 3.3: the distinct optima, and the correlations with MEAND and BESTD.
var publishedFigures = map[string]struct {
	distinct     int
	meand, bestd float64
	// optimum tells the instance from a user's file of its name.
	optimum int
}{"ta011": {1841, 0.74, 0.50, 1582}, "ta021": {2313, 0.62, 0.44, 2297}}

// The paper gives one correlation of PREC and STEPS, and does not say for which instance.
const publishedSteps = 0.66

// The comparison's own columns.
var (
	sourceColumn     = column.Text("source", "whose numbers these are")
	meandColumn      = column.Text(landscape.MEANDTrend.R.Name(), "the correlation of OBJFN with MEAND, and its 95% interval")
	bestdColumn      = column.Text(landscape.BESTDTrend.R.Name(), "the correlation of OBJFN with BESTD, and its 95% interval")
	stepsColumn      = column.Text(landscape.StepsCorrelation.Name(), "the correlation of PREC and STEPS")
	referencesColumn = column.Text("references", "the orders that BESTD is measured to")
	clustersColumn   = column.Text(landscape.ClusterCount.Name(), "the separate clouds of optima")
)

// Figures returns a landscape study's summary beside section 3.3, and sentences
// that say what reproduces. They are derived from the numbers.
func Figures(summary *tables.Table) (comparison *tables.Table, findings []string) {
	comparison = tables.New(column.Table("figures", "",
		kind.InstanceName, sourceColumn, landscape.Distinct, meandColumn, bestdColumn, stepsColumn, referencesColumn, clustersColumn, kind.LeftOut))
	valleys, compared, matched := 0, 0, 0
	var caveats []string
	for row, name := range kind.InstanceName.All(summary) {
		comparison.Append(ourRow(summary, row))
		finding := valley.Finding(landscape.Valley.At(summary, row))
		isDenied := finding == valley.Undecided || finding == valley.Absent
		if landscape.MEANDTrend.P.At(summary, row) <= level && landscape.BESTDTrend.P.At(summary, row) <= level && !isDenied {
			valleys++
		}
		if isDenied || landscape.ClusterCount.At(summary, row) > 1 {
			caveats = append(caveats, name+": "+kind.Verdict.At(summary, row))
		}
		published, found := publishedFigures[name]
		if !found || isNamesake(summary, row, published.optimum) {
			continue
		}
		comparison.Append(column.Row(kind.InstanceName.Is(name), sourceColumn.Is("paper"), landscape.Distinct.Is(published.distinct),
			meandColumn.Is(fmt.Sprintf("%.2f", published.meand)), bestdColumn.Is(fmt.Sprintf("%.2f", published.bestd)),
			stepsColumn.Is(fmt.Sprintf("%.2f*", publishedSteps))))
		for ours, theirs := range map[column.Estimate]float64{landscape.MEANDTrend.R: published.meand, landscape.BESTDTrend.R: published.bestd} {
			compared++
			if ours.Low.At(summary, row) <= theirs && theirs <= ours.High.At(summary, row) {
				matched++
			}
		}
	}
	findings = []string{fmt.Sprintf("The big valley %s: on %d of %d instances, the OBJFN of local optima rises with both MEAND and BESTD (p <= %g).",
		verb(valleys == summary.Len(), "reproduces", "does not fully reproduce"), valleys, summary.Len(), level)}
	if compared > 0 {
		findings = append(findings,
			fmt.Sprintf("The paper's exact coefficients %s: %d of its %d lie within our 95%% intervals.",
				verb(matched == compared, "reproduce", "do not reproduce"), matched, compared),
			"The paper does not say what L counts. Here it counts proposals, which fits its numbers of distinct optima best.",
			"* The paper gives one r of PREC and STEPS, and does not say for which instance.")
	}
	return render.Readable(comparison), append(findings, caveats...)
}

// isNamesake reports whether the references are too far from an instance's optimum to be of that instance.
func isNamesake(summary *tables.Table, row, optimum int) bool {
	const tolerance = 0.01
	return math.Abs(landscape.ReferenceValue.Float(summary, row)/float64(optimum)-1) > tolerance
}

const level = 0.05

func verb(holds bool, yes, no string) string {
	if holds {
		return yes
	}
	return no
}

func ourRow(s *tables.Table, row int) tables.Row {
	withInterval := func(ours column.Estimate) (words string, known bool) {
		words = fmt.Sprintf("%.2f", ours.At(s, row))
		if ours.Low.Has(s, row) {
			words += fmt.Sprintf(" (%.2f to %.2f)", ours.Low.At(s, row), ours.High.At(s, row))
		}
		return words, ours.Has(s, row)
	}
	references := fmt.Sprintf("%d at %s (%s)",
		landscape.ReferenceCount.At(s, row), kind.UnitAt(s, row).Format(landscape.ReferenceValue.At(s, row)), landscape.ReferenceKind.At(s, row))
	return column.Row(kind.InstanceName.Is(kind.InstanceName.At(s, row)), sourceColumn.Is("bigvalley"),
		landscape.Distinct.If(landscape.Distinct.At(s, row), landscape.Distinct.Has(s, row)),
		meandColumn.If(withInterval(landscape.MEANDTrend.R)), bestdColumn.If(withInterval(landscape.BESTDTrend.R)),
		stepsColumn.If(fmt.Sprintf("%.2f", landscape.StepsCorrelation.At(s, row)), landscape.StepsCorrelation.Has(s, row)),
		referencesColumn.Is(references), kind.LeftOut.If(kind.LeftOut.At(s, row), kind.LeftOut.Has(s, row)),
		clustersColumn.If(fmt.Sprintf("at least %d", landscape.ClusterCount.At(s, row)), landscape.ClusterCount.Has(s, row)))
}
