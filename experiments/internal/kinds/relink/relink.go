// Package relink tests the claim of section 4.1 of the paper: that the way from
// one local optimum to another leads past better ones.
package relink

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// points is the number of stretches into which the profile divides a search.
const points = 25

const guided, unguided, placebo, fairPlacebo = "guided", "unguided", "placebo", "fair-placebo"

var (
	runs       = kind.Runs("pairs of local optima", 500, 1e6)
	pathLength = kind.Parameter[int]{Traits: kind.Traits{
		Name: "path_length", Help: "the iterations of MSXF, and of its controls", Min: points, Max: 1e12, Auto: "the same as iterations",
	}}
)

// Experiment runs MSXF, an unguided search and a placebo from the same optimum, and a placebo from the better one.
var Experiment = &kind.Experiment{
	Name: "relink",
	Parameters: kind.Declare(runs, pathLength,
		kind.Iterations, kind.IterationUnit, kind.Temperature, kind.Polish, kind.Neighborhood, kind.Distance, kind.Objective, kind.Constraint),
	Resolve: resolve, Tasks: tasks, Finish: finish, Draw: draw, Revision: 2,
	Bulk:    func(c *kind.Case) kind.Bulk { return kind.Bulk{Rows: float64(runs.Of(c))} },
	Summary: summaryColumns,
	Tables:  []tables.Schema{pairs, profile},
	Brief: column.Several{meanStartColumn, meanGuidedColumn, meanFairColumn, meanPlaceboColumn, meanUnguidedColumn,
		gainBeyondPlaceboColumn.Number, gainFairColumn.Number, pFairColumn, guideColumn},
	Metrics: kind.MetricsOf(gainColumn, gainBeyondColumn, gainBeyondPlaceboColumn, gainFairColumn), Finding: guideColumn,
}

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	pathLength.Fill(s, max(kind.Iterations.Of(s), points))
	return kind.ResolveSearch(instance, s)
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	all, err := joinedPairs(parts)
	if err != nil {
		return nil, err
	}
	work.AddAll(all)
	return summarize(all, c.Instance.Unit), addProfile(work, c, all, parts)
}

func joinedPairs(parts kind.Parts) (*tables.Table, error) {
	without, err := parts.All(pairs)
	if err != nil {
		return nil, err
	}
	controls, err := parts.All(placebos)
	if err != nil {
		return nil, err
	}
	joined := tables.New(pairs)
	for i, value := range placeboColumn.All(controls) {
		joined.AppendFrom(without, i, column.Row(placeboColumn.Is(value), fairColumn.Is(fairColumn.At(controls, i))))
	}
	return joined, nil
}

func addProfile(work *kind.Work, c *kind.Case, all *tables.Table, parts kind.Parts) error {
	type sample struct{ best, value, distance []float64 }
	searches := [...]string{guided, unguided, placebo, fairPlacebo}
	var samples [len(searches)][points + 1]sample
	err := parts(trail, func(batch *tables.Table) {
		for i, name := range searchColumn.All(batch) {
			s := &samples[slices.Index(searches[:], name)][pointColumn.At(batch, i)]
			s.best = append(s.best, bestColumn.Float(batch, i))
			s.value = append(s.value, kind.ValueColumn.Float(batch, i))
			s.distance = append(s.distance, distanceColumn.Float(batch, i))
		}
	})
	for i, name := range searches {
		for point, s := range samples[i] {
			work.Add(profile, searchColumn.Is(name), iterationColumn.Is(point*pathLength.Of(c)/points),
				meanDistanceColumn.Is(stats.Mean(s.distance)), meanValueColumn.Is(stats.Mean(s.value)),
				meanOf(meanBestColumn, s.best), meanOf(beyondColumn, beyondBoth(all, s.best)))
		}
	}
	return err
}

// beyondBoth takes each pair's best value from above its first optimum to below its better one.
func beyondBoth(all *tables.Table, bests []float64) []float64 {
	beyond := make([]float64, len(bests))
	for i, best := range bests {
		better := min(goalColumn.Float(all, i)-startColumn.Float(all, i), 0)
		beyond[i] = min(best-better, 0)
	}
	return beyond
}

func meanOf(c column.Estimate, values []float64) column.Value {
	low, high := stats.MeanInterval(values)
	return c.Within(stats.Mean(values), low, high)
}
