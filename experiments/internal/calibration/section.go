package main

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// section is a table of the page.
type section struct {
	title, text string
	columns     []string
	rows        []row
	// total, if set, names a last row that pools the others.
	total        string
	totalTargets []target
}

// row is one kind of data.
type row struct {
	data string
	// samples is how many the page draws, and quick how many the tests do.
	samples, quick int
	// count returns, for each column, in how many of the samples it holds.
	count func(samples int) []int
	// targets bound the true share of the first columns.
	targets []target
	// means, if set, takes the place of count, and the targets bound the means themselves.
	means func(samples int) []float64
}

type target struct{ least, most float64 }

var anything = target{0, 1}

func atMost(share float64) target  { return target{0, share} }
func atLeast(share float64) target { return target{share, 1} }

// measure returns a row's cells, with its counts if it has any, and what misses its targets.
func (s section) measure(r row, samples int) (cells []string, counts []int, misses []string) {
	if r.means == nil {
		counts = r.count(samples)
		return percentages(counts, samples), counts, s.misses(r, samples, counts)
	}
	for i, mean := range r.means(samples) {
		cells = append(cells, strings.NewReplacer("NaN", "-", "-0.00", "0.00").Replace(fmt.Sprintf("%.2f", mean)))
		if i < len(r.targets) && (mean < r.targets[i].least || mean > r.targets[i].most) {
			misses = append(misses, fmt.Sprintf("%s; %s; %s: %g, but the target is %v", s.title, r.data, s.columns[i], mean, r.targets[i]))
		}
	}
	return cells, nil, misses
}

func percentages(counts []int, samples int) []string {
	return group.Map(counts, func(count int) string { return fmt.Sprintf("%.1f%%", 100*float64(count)/float64(samples)) })
}

// misses lists the counts that chance cannot reconcile with their targets.
func (s section) misses(r row, samples int, counts []int) (misses []string) {
	for i, want := range r.targets {
		if low, high := stats.ShareInterval(counts[i], samples); low > want.most || high < want.least {
			misses = append(misses, fmt.Sprintf("%s; %s; %s: %d of %d, but the target is %g to %g",
				s.title, r.data, s.columns[i], counts[i], samples, want.least, want.most))
		}
	}
	return misses
}

// repeat runs a trial on all cores, each time with its own stream.
func repeat[T any](name string, samples int, trial func(*rng.Source) T) []T {
	return repeatNumbered(name, samples, func(_ int, random *rng.Source) T { return trial(random) })
}

func repeatNumbered[T any](name string, samples int, trial func(int, *rng.Source) T) []T {
	seed := fnv.New64a()
	seed.Write([]byte(name))
	results := make([]T, samples)
	work := &kind.Work{Context: context.Background(), Threads: runtime.GOMAXPROCS(0)}
	_ = work.Share(samples, func() (func(int), error) { // this setup cannot fail
		return func(i int) { results[i] = trial(i, rng.New(seed.Sum64(), uint64(i))) }, nil
	})
	return results
}

// trials makes a row of a trial that says which columns hold for one sample.
func trials(data string, samples, quick int, trial func(*rng.Source) []bool, targets ...target) row {
	return counted(data, samples, quick, func(samples int) []int { return tally(repeat(data, samples, trial)) }, targets)
}

func counted(data string, samples, quick int, count func(samples int) []int, targets []target) row {
	return row{data: data, samples: samples, quick: quick, count: count, targets: targets}
}

// averaged makes a row of a trial that gives a number for each column, or NaN where it has none.
func averaged(data string, samples, quick int, trial func(int, *rng.Source) []float64, targets ...target) row {
	return row{data: data, samples: samples, quick: quick, targets: targets, means: func(samples int) []float64 {
		outcomes := repeatNumbered(data, samples, trial)
		return group.Map(perm.Identity(len(outcomes[0])), func(column int) float64 {
			return stats.Mean(slices.DeleteFunc(group.Map(outcomes, func(outcome []float64) float64 { return outcome[column] }), math.IsNaN))
		})
	}}
}

func tally(outcomes [][]bool) []int {
	counts := make([]int, len(outcomes[0]))
	for _, outcome := range outcomes {
		for i, holds := range outcome {
			if holds {
				counts[i]++
			}
		}
	}
	return counts
}

// estimate is a statistic of one sample, with its interval.
type estimate struct{ value, low, high float64 }

func (e estimate) covers(truth float64) bool { return e.low <= truth && truth <= e.high }

// covering counts the intervals that hold the mean of all the estimates.
func covering[T any](samples []T, of func(T) estimate) (count int) {
	var values []float64
	for _, sample := range samples {
		values = append(values, of(sample).value)
	}
	mean := stats.Mean(values)
	for _, sample := range samples {
		if of(sample).covers(mean) {
			count++
		}
	}
	return count
}

// must serves calls whose arguments are fixed here, and which the tests make too.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
