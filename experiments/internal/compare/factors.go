package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare/infer"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

var (
	shareColumn     = column.Float("share", "its sum of squares, as a share of all variation within instances")
	instancesColumn = column.Int("instances", "the number of instances that have every level")
	dfColumn        = column.Int("df", "its degrees of freedom")
	errorDFColumn   = column.Int("df_error", "those of the error")
	classPColumn    = column.Float("p_class", "the p-value for instances like these: F against the way in which its effect varies between them, with Huynh and Feldt's correction")
	classHolmColumn = column.Float("p_class_holm", "p_class with Holm's correction over the table")
)

// Factors is the table of what each parameter explains.
var Factors = column.Table("factors", "a swept parameter's effect on a metric, or that of a pair", metricColumn,
	parameterColumn.As("the swept parameter, or variant; a:b is how the effect of one depends on the other"), shareColumn,
	pColumn.As("the p-value for these instances: F, with a block for each instance and setting of the other parameters"),
	holmColumn.As("p with Holm's correction over the table"), classPColumn, classHolmColumn,
	statisticColumn.As("F"), dfColumn, errorDFColumn, instancesColumn)

const pairMark = ":"

// term returns the row of a factor or of a pair, unless they do not vary together.
func (d data) term(factors ...int) []tables.Row {
	described := d.described(factors...).complete()
	if len(described.blocks) == 0 {
		return nil
	}
	whole := described.model()
	combinations := 1
	for _, count := range whole.counts {
		combinations *= count
	}
	if slices.Min(whole.counts) < 2 || combinations != len(described.treatments) {
		return nil
	}
	instances, _ := numbered(group.Map(d.points, func(p point) [2]string { return [2]string{p.instance, p.problem} }))
	total, shares := infer.Squares(infer.Residuals(group.Map(d.points, valueOf), instances)), whole.fits(0, whole.blocks)
	fits, means := d.ownFits(factors), described.means()
	statistic, p := fits.Test()
	_, classP := classFits(means, described.treatments).Test()
	name := strings.Join(group.Map(factors, func(factor int) string { return d.Factors[factor] }), pairMark)
	share := math.Round(1e10*max(shares.Without-shares.With, 0)/total) / 1e10
	return []tables.Row{column.Row(metricColumn.Is(d.metric), parameterColumn.Is(name), shareColumn.If(share, total > 1e-20*shares.Size),
		pColumn.Is(p), classPColumn.Is(classP), statisticColumn.Is(statistic), dfColumn.Is(shares.DF),
		errorDFColumn.Is(fits.ErrorDF), instancesColumn.Is(len(means)))}
}

// ownFits tests a term on these instances.
func (d data) ownFits(factors []int) infer.Fits {
	l, paired := d.independent(factors...)
	// Where one of a pair is paired, a block has only one level of the other.
	isSplit := len(paired) == 1 && len(factors) == 2
	if !isSplit {
		l = l.complete()
	}
	if len(l.blocks) == 0 {
		return infer.Fits{}
	}
	m, fitted := l.model(), len(l.treatments)-1
	if isSplit {
		fitted = len(l.treatments) - m.counts[1-slices.Index(factors, paired[0])]
	}
	return m.fits(len(m.values)-len(l.blocks)-fitted, m.blocks)
}

func addTerms(table *tables.Table, terms []tables.Row) {
	correct(terms, pColumn, holmColumn)
	correct(terms, classPColumn, classHolmColumn)
	for _, row := range terms {
		table.Append(row)
	}
}

// correct applies Holm's method to the rows that have a p-value.
func correct(rows []tables.Row, p, adjusted column.Number[float64]) {
	tested := slices.DeleteFunc(slices.Clone(rows), func(row tables.Row) bool { return math.IsNaN(p.In(row)) })
	for i, value := range stats.Holm(group.Map(tested, p.In)) {
		column.Set(tested[i], adjusted.Is(value))
	}
}
