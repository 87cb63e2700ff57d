// Package compare says what the settings of a study did: means with their
// intervals, and rank tests.
package compare

import (
	"math"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Run is one observation: a solver's run or, for other experiments, a case.
type Run struct {
	Case, Instance, Setting string
	// Problem is the instance with its objective: values are comparable within it.
	Problem    string
	Value, Gap float64
}

// ReadRuns reads the runs table. A gap is the percentage above the best known
// value or, where there is none, above the best in the study.
func ReadRuns(r *kind.Results) ([]Run, error) {
	problems, known, best := map[string]string{}, map[string]bool{}, map[string]float64{}
	for row := range r.Summary.Len() {
		problem := r.Summary.Text(row, "instance") + "\x00" + r.Summary.Text(row, "objective")
		problems[r.Summary.Text(row, "case_id")] = problem
		if value := r.Summary.Float(row, "best_known"); !math.IsNaN(value) {
			best[problem], known[problem] = value, true
		} else if least, seen := best[problem]; !known[problem] && (!seen || r.Summary.Float(row, "best") < least) {
			best[problem] = r.Summary.Float(row, "best")
		}
	}
	var runs []Run
	err := r.Scan("runs", func(batch *tables.Table) error {
		for i := range batch.Len() {
			id, value := batch.Text(i, "case_id"), batch.Float(i, "value")
			base := best[problems[id]]
			runs = append(runs,
				Run{id, batch.Text(i, "instance"), r.Settings[id], problems[id], value, 100 * (value - base) / max(base, 1)})
		}
		return nil
	})
	return runs, err
}

// observe returns the observations of a metric, with it as their Value. Nulls are left out.
func observe(r *kind.Results, metric kind.Metric) (runs []Run, err error) {
	if metric.Gap {
		runs, err = ReadRuns(r)
		for i := range runs {
			runs[i].Value = runs[i].Gap
		}
		return runs, err
	}
	for row := range r.Summary.Len() {
		if id, value := r.Summary.Text(row, "case_id"), r.Summary.Float(row, metric.Column); !math.IsNaN(value) {
			runs = append(runs, Run{Case: id, Instance: r.Summary.Text(row, "instance"), Setting: r.Settings[id], Value: value})
		}
	}
	return runs, nil
}

// GroupBy divides items by a key, in the order of first appearance.
func GroupBy[T any, K comparable](items []T, key func(T) K) (keys []K, groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k] = len(keys)
			keys = append(keys, k)
			groups = append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return keys, groups
}

func values(runs []Run) []float64 {
	found := make([]float64, len(runs))
	for i, run := range runs {
		found[i] = run.Value
	}
	return found
}
