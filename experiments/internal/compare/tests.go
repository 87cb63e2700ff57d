package compare

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
)

// TooFew is the verdict of a test that no data of its size could pass.
const TooFew = "too few runs"

const (
	level = 0.05
	// With more settings than this, each is compared with the first and not with all.
	maxAllPairs = 12
	// With fewer instances than this no paired test can pass, so each is also tested alone.
	minPaired = 6
)

var comparison = tables.Schema{Name: "comparison", Description: "a rank test of two settings", Fields: []tables.Field{
	metricField,
	tables.TextField("instance", "the instance whose runs are compared; null for a test paired over all instances"),
	tables.TextField("a", "the first setting"), tables.TextField("b", "the second setting"),
	tables.TextField("test", "wilcoxon (signed ranks of the instances' means) or mann-whitney (one instance)"),
	tables.IntField("n_a", "the size of a's sample"), tables.IntField("n_b", "the size of b's sample"),
	tables.FloatField("mean_a", "the mean of a's sample"), tables.FloatField("mean_b", "the mean of b's sample"),
	tables.FloatField("statistic", "U of a, or the smaller signed-rank sum"),
	tables.FloatField("p", "the two-sided p-value"),
	tables.FloatField("p_holm", "p with Holm's correction over the rows of the same metric and test"),
	tables.FloatField("effect", "the rank-biserial correlation: -1 if a is always lower, 1 if always higher"),
	tables.TextField("verdict", "a lower, b lower, no difference shown, or too few runs; at the 5% level after correction"),
}}

// family is tests that Holm's correction covers together.
type family struct {
	rows  []tables.Row
	tests []stats.Test
}

func (f *family) add(row tables.Row, a, b []float64, test func(a, b []float64) stats.Test) {
	if len(a) > 0 && len(b) > 0 {
		row["n_a"] = len(a)
		row["n_b"] = len(b)
		row["mean_a"] = stats.Mean(a)
		row["mean_b"] = stats.Mean(b)
		f.rows = append(f.rows, row)
		f.tests = append(f.tests, test(a, b))
	}
}

func (f *family) appendTo(table *tables.Table) {
	p := make([]float64, len(f.tests))
	for i, test := range f.tests {
		p[i] = test.P
	}
	for i, adjusted := range stats.Holm(p) {
		row, test := f.rows[i], f.tests[i]
		row["statistic"] = test.Statistic
		row["p"] = test.P
		row["p_holm"] = adjusted
		row["effect"] = test.Effect
		switch {
		case adjusted <= level && test.Effect < 0:
			row["verdict"] = "a lower"
		case adjusted <= level:
			row["verdict"] = "b lower"
		case test.LeastP*float64(len(p)) > level:
			row["verdict"] = TooFew
		default:
			row["verdict"] = "no difference shown"
		}
		table.Append(row)
	}
}

func addTests(table *tables.Table, metric string, runs []Run) {
	settings, _ := GroupBy(runs, func(run Run) string { return run.Setting })
	instances, _ := GroupBy(runs, func(run Run) string { return run.Instance })
	samples := map[[2]string][]float64{}
	for _, run := range runs {
		key := [2]string{run.Setting, run.Instance}
		samples[key] = append(samples[key], run.Value)
	}
	var paired, alone family
	for i, a := range settings {
		if i > 0 && len(settings) > maxAllPairs {
			break
		}
		for _, b := range settings[i+1:] {
			var meansA, meansB []float64
			for _, instance := range instances {
				ofA, ofB := samples[[2]string{a, instance}], samples[[2]string{b, instance}]
				if len(ofA) > 0 && len(ofB) > 0 {
					// Sorted, equal samples have exactly equal means.
					meansA = append(meansA, stats.Mean(slices.Sorted(slices.Values(ofA))))
					meansB = append(meansB, stats.Mean(slices.Sorted(slices.Values(ofB))))
				}
				if len(instances) < minPaired {
					alone.add(tables.Row{"metric": metric, "instance": instance, "a": a, "b": b, "test": "mann-whitney"},
						ofA, ofB, stats.MannWhitney)
				}
			}
			if len(instances) > 1 {
				paired.add(tables.Row{"metric": metric, "a": a, "b": b, "test": "wilcoxon"}, meansA, meansB, stats.Wilcoxon)
			}
		}
	}
	paired.appendTo(table)
	alone.appendTo(table)
}
