package compare

import (
	"math"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare/infer"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

const (
	// With more settings than these, each is compared with the first and not with all.
	maxAllPairs, maxStratifiedPairs = 12, 40
	// With fewer instances than this no paired test can pass, so each is also tested alone.
	minPaired = 6
)

// What a test speaks of.
const theseInstances, oneInstance, theClass = "these instances", "this instance", "their class"

var (
	instanceColumn = kind.InstanceName.As("the instance whose runs are compared; null for a test over all instances")
	aColumn        = column.Text("a", "the first setting, or level")
	bColumn        = column.Text("b", "the second setting, or level")
	testColumn     = column.Text("test", "stratified (all runs, compared within instances), wilcoxon (signed ranks of the instances' means), "+
		"or on one instance mann-whitney, or sign against a deterministic result")
	countAColumn    = column.Int("n_a", "the size of a's sample")
	countBColumn    = column.Int("n_b", "the size of b's sample")
	meanAColumn     = column.Float("mean_a", "the mean of a's sample")
	meanBColumn     = column.Float("mean_b", "the mean of b's sample")
	statisticColumn = column.Float("statistic", "U of a, or the smaller signed-rank sum")
	pColumn         = column.Float("p", "the two-sided p-value; null where both results are deterministic")
	holmColumn      = column.Float("p_holm", "p with Holm's correction over the rows of the same metric, scope and parameter")
	effectColumn    = column.Float("effect", "the rank-biserial correlation: -1 if a is always lower, 1 if always higher")
	verdictColumn   = kind.Verdict.As("a lower, b lower, no difference shown or too few runs, at the 5% level after correction; withheld if it would favour a setting with failed runs")
	scopeColumn     = column.Text("scope", "what the verdict speaks of: this instance, these instances, or their class, if they are a random draw of it")
	levelsOfColumn  = parameterColumn.As("the parameter of which a and b are levels; null where they are whole settings")
	neededColumn    = column.Int("needed", "without a verdict: about how many runs or replicates of a setting, or for the class instances, would show such a difference")
)

// Comparison is the table of the rank tests.
var Comparison = column.Table("comparison", "a rank test of two settings, or of two levels of a parameter",
	metricColumn, instanceColumn, aColumn, bColumn, testColumn, countAColumn, countBColumn, meanAColumn, meanBColumn,
	statisticColumn, pColumn, holmColumn, effectColumn, verdictColumn, scopeColumn, levelsOfColumn, neededColumn, unitColumns)

// Means names its columns that are in the units of a row's metric.
var Means = column.Names(meanAColumn, meanBColumn)

// eachPair visits all pairs of up to most treatments, and of more the first with each other.
func eachPair(treatments, most int, visit func(a, b int)) {
	for a := 0; a < treatments && (a == 0 || treatments <= most); a++ {
		for b := a + 1; b < treatments; b++ {
			visit(a, b)
		}
	}
}

func (d data) bySetting() layout {
	return arrange(d.points, settingOf, func(p point) blockKey { return blockKey{instance: p.instance} })
}

func (d data) addPlainTests(table *tables.Table) {
	settings := d.bySetting()
	d.classTests(settings).appendTo(table, d.metric)
	if settings.instances() < minPaired {
		d.instanceTests(settings).appendTo(table, d.metric)
	}
}

func (d data) addStratifiedTests(table *tables.Table) {
	d.stratifiedTests(d.bySetting(), "").appendTo(table, d.metric)
	for factor := 0; factor < len(d.Factors) && len(d.Factors) > 1; factor++ {
		levels, _ := d.independent(factor)
		d.stratifiedTests(levels, d.Factors[factor]).appendTo(table, d.metric)
	}
}

func sampleOf(cell []point, value func(point) float64) infer.Sample {
	return infer.Sample{Values: group.Map(cell, value), Fixed: len(cell) == 1 && cell[0].fixed}
}

// shared returns the blocks that have both treatments, and each one's means in them.
func (l layout) shared(a, b int) (blocks []block, meansA, meansB []float64) {
	for _, own := range l.blocks {
		if own.cells[a] != nil && own.cells[b] != nil {
			blocks = append(blocks, own)
			meansA = append(meansA, meanOf(own.cells[a]))
			meansB = append(meansB, meanOf(own.cells[b]))
		}
	}
	return blocks, meansA, meansB
}

func (d data) stratifiedTests(l layout, parameter string) (f family) {
	eachPair(len(l.treatments), maxStratifiedPairs, func(a, b int) {
		blocks, meansA, meansB := l.shared(a, b)
		if blocks == nil {
			return
		}
		countA, countB := 0, 0
		strata := group.Map(blocks, func(own block) infer.Stratum {
			countA += len(own.cells[a])
			countB += len(own.cells[b])
			return infer.Stratum{A: sampleOf(own.cells[a], valueOf), B: sampleOf(own.cells[b], valueOf)}
		})
		f.add(infer.Stratified(strata), growthOf(strata, repeats(blocks, a, b)), l, a, b, testColumn.Is("stratified"), scopeColumn.Is(theseInstances),
			levelsOfColumn.If(parameter, parameter != ""), countAColumn.Is(countA), countBColumn.Is(countB),
			meanAColumn.Is(stats.Mean(meansA)), meanBColumn.Is(stats.Mean(meansB)), d.units.ofPool)
	})
	return f
}

// repeats is the most runs or replicates that one setting of two treatments has on an instance.
func repeats(blocks []block, a, b int) (most int) {
	counts := map[[2]string]int{}
	for _, own := range blocks {
		for _, cell := range [][]point{own.cells[a], own.cells[b]} {
			for _, p := range cell {
				counts[[2]string{p.instance, p.setting}]++
				most = max(most, counts[[2]string{p.instance, p.setting}])
			}
		}
	}
	return most
}

func (d data) classTests(l layout) (f family) {
	hasSeveral := l.instances() > 1
	eachPair(len(l.treatments), maxAllPairs, func(a, b int) {
		if blocks, meansA, meansB := l.shared(a, b); blocks != nil && hasSeveral {
			more := growth{len(blocks), func(instances int) float64 { return math.Ldexp(2, -instances) }}
			f.add(stats.Wilcoxon(meansA, meansB), more, l, a, b, testColumn.Is("wilcoxon"), scopeColumn.Is(theClass),
				sizesAndMeans(meansA, meansB), d.units.ofPool)
		}
	})
	return f
}

func (d data) instanceTests(l layout) (f family) {
	inOwnUnit := func(p point) float64 { return p.own }
	eachPair(len(l.treatments), maxAllPairs, func(a, b int) {
		blocks, _, _ := l.shared(a, b)
		for _, own := range blocks {
			s := infer.Stratum{A: sampleOf(own.cells[a], inOwnUnit), B: sampleOf(own.cells[b], inOwnUnit)}
			name, test := "mann-whitney", stats.MannWhitney(s.A.Values, s.B.Values)
			if s.A.Fixed || s.B.Fixed {
				name, test = "sign", infer.Stratified([]infer.Stratum{s})
			}
			f.add(test, growthOf([]infer.Stratum{s}, max(len(s.A.Values), len(s.B.Values))), l, a, b, testColumn.Is(name),
				scopeColumn.Is(oneInstance), instanceColumn.Is(own.instance), sizesAndMeans(s.A.Values, s.B.Values), d.units.of(own.instance))
		}
	})
	return f
}

func sizesAndMeans(a, b []float64) column.Value {
	return func(row tables.Row) {
		column.Set(row, countAColumn.Is(len(a)), countBColumn.Is(len(b)), meanAColumn.Is(stats.Mean(a)), meanBColumn.Is(stats.Mean(b)))
	}
}
