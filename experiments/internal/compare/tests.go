package compare

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// tooFew is the verdict of a test that no data of its size could pass.
const tooFew = "too few runs"

const (
	level = 0.05
	// With more settings than this, each is compared with the first and not with all.
	maxAllPairs = 12
	// With fewer instances than this no paired test can pass, so each is also tested alone.
	minPaired = 6
)

var (
	instanceColumn  = kind.InstanceName.As("the instance whose runs are compared; null for a test paired over all instances")
	aColumn         = column.Text("a", "the first setting")
	bColumn         = column.Text("b", "the second setting")
	testColumn      = column.Text("test", "wilcoxon (signed ranks of the instances' means) or mann-whitney (one instance)")
	countAColumn    = column.Int("n_a", "the size of a's sample")
	countBColumn    = column.Int("n_b", "the size of b's sample")
	meanAColumn     = column.Float("mean_a", "the mean of a's sample")
	meanBColumn     = column.Float("mean_b", "the mean of b's sample")
	statisticColumn = column.Float("statistic", "U of a, or the smaller signed-rank sum")
	pColumn         = column.Float("p", "the two-sided p-value")
	holmColumn      = column.Float("p_holm", "p with Holm's correction over the rows of the same metric and test")
	effectColumn    = column.Float("effect", "the rank-biserial correlation: -1 if a is always lower, 1 if always higher")
	verdictColumn   = kind.Verdict.As("a lower, b lower, no difference shown, or too few runs; at the 5% level after correction")
)

// Comparison is the table of the rank tests.
var Comparison = column.Table("comparison", "a rank test of two settings", metricColumn, instanceColumn, aColumn, bColumn, testColumn,
	countAColumn, countBColumn, meanAColumn, meanBColumn, statisticColumn, pColumn, holmColumn, effectColumn, verdictColumn, unitColumns)

// Means names its columns that are in the units of a row's metric.
var Means = column.Names(meanAColumn, meanBColumn)

// Brief returns the main columns of the comparison, and their units.
func Brief(comparison *tables.Table) *tables.Table {
	return comparison.Select(column.Names(metricColumn, instanceColumn, aColumn, bColumn,
		countAColumn, meanAColumn, meanBColumn, holmColumn, effectColumn, verdictColumn, unitColumns)...)
}

// Warning says how many of the comparisons had too few runs, or is empty.
func Warning(comparison *tables.Table) string {
	open := slices.DeleteFunc(verdictColumn.All(comparison), func(verdict string) bool { return verdict != tooFew })
	if len(open) == 0 {
		return ""
	}
	return fmt.Sprintf("too few runs for a verdict in %d of %s: add runs or replicates, or instances for the paired test (%d for two settings)",
		len(open), text.Count(comparison.Len(), "comparison"), minPaired)
}

// family is tests of one kind, which Holm's correction covers together.
type family struct {
	name  string
	test  func(a, b []float64) stats.Test
	rows  []tables.Row
	tests []stats.Test
}

func (f *family) add(a, b []float64, names ...column.Value) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	row := column.Row(testColumn.Is(f.name), countAColumn.Is(len(a)), countBColumn.Is(len(b)),
		meanAColumn.Is(stats.Mean(a)), meanBColumn.Is(stats.Mean(b)))
	column.Set(row, names...)
	f.rows = append(f.rows, row)
	f.tests = append(f.tests, f.test(a, b))
}

func (f *family) appendTo(table *tables.Table, metric string) {
	for i, adjusted := range stats.Holm(group.Map(f.tests, func(test stats.Test) float64 { return test.P })) {
		test := f.tests[i]
		column.Set(f.rows[i], metricColumn.Is(metric), statisticColumn.Is(test.Statistic), pColumn.Is(test.P),
			holmColumn.Is(adjusted), effectColumn.Is(test.Effect), verdictColumn.Is(f.verdict(test, adjusted)))
		table.Append(f.rows[i])
	}
}

func (f *family) verdict(test stats.Test, adjusted float64) string {
	switch {
	case adjusted <= level && test.Effect < 0:
		return "a lower"
	case adjusted <= level:
		return "b lower"
	case test.LeastP*float64(len(f.tests)) > level:
		return tooFew
	}
	return "no difference shown"
}

func addTests(table *tables.Table, metric string, observations []kind.Observation, units units) {
	settings, _ := group.By(observations, func(o kind.Observation) string { return o.Setting })
	instances, _ := group.By(observations, instanceOf)
	type cell struct{ setting, instance string }
	samples := map[cell][]float64{}
	for _, o := range observations {
		key := cell{o.Setting, o.Instance}
		samples[key] = append(samples[key], o.Value)
	}
	paired, alone := family{name: "wilcoxon", test: stats.Wilcoxon}, family{name: "mann-whitney", test: stats.MannWhitney}
	for i, a := range settings {
		if i > 0 && len(settings) > maxAllPairs {
			break
		}
		for _, b := range settings[i+1:] {
			var meansA, meansB []float64
			for _, instance := range instances {
				ofA, ofB := samples[cell{a, instance}], samples[cell{b, instance}]
				if len(ofA) > 0 && len(ofB) > 0 {
					meansA = append(meansA, units.pooled(instance, sortedMean(ofA)))
					meansB = append(meansB, units.pooled(instance, sortedMean(ofB)))
				}
				if len(instances) < minPaired {
					alone.add(ofA, ofB, aColumn.Is(a), bColumn.Is(b), instanceColumn.Is(instance), units.of(instance))
				}
			}
			if len(instances) > 1 {
				paired.add(meansA, meansB, aColumn.Is(a), bColumn.Is(b), units.ofPool)
			}
		}
	}
	paired.appendTo(table, metric)
	alone.appendTo(table, metric)
}

// sortedMean is exactly the same for the same values in any sequence.
func sortedMean(values []float64) float64 { return stats.Mean(slices.Sorted(slices.Values(values))) }
