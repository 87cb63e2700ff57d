// Package stats holds the correlations, intervals and rank tests of the studies.
// A statistic that is undefined for its data is NaN.
package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Pearson returns the correlation of x and y. It takes three pairs, and both must vary.
func Pearson(x, y []float64) float64 {
	if len(x) < 3 || !Varies(x) || !Varies(y) {
		return math.NaN()
	}
	return rounded(stat.Correlation(x, y, nil))
}

// Spearman returns the correlation of the ranks, with tied values sharing theirs.
func Spearman(x, y []float64) float64 {
	if slices.ContainsFunc(x, math.IsNaN) || slices.ContainsFunc(y, math.IsNaN) {
		return math.NaN()
	}
	xRanks, _ := ranks(x)
	yRanks, _ := ranks(y)
	return Pearson(xRanks, yRanks)
}

// Varies reports whether there are two different values.
func Varies(values []float64) bool { return len(values) > 0 && slices.Min(values) < slices.Max(values) }

// rounded keeps 12 decimals. The last bits of gonum's sums depend on the
// processor and on how a slice is aligned, and tables must not.
func rounded(value float64) float64 { return math.Round(value*1e12)/1e12 + 0 }

// ranks counts from 1. It also returns the sum of t^3 - t over the groups of t tied values.
func ranks(values []float64) (ranks []float64, ties float64) {
	order := perm.Identity(len(values))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	ranks = make([]float64, len(values))
	for first, end := 0, 1; first < len(order); first, end = end, end+1 {
		for end < len(order) && values[order[end]] == values[order[first]] {
			end++
		}
		for _, i := range order[first:end] {
			ranks[i] = float64(first+end+1) / 2
		}
		tied := float64(end - first)
		ties += tied*tied*tied - tied
	}
	return ranks, ties
}

const (
	// MinResampled is the fewest pairs that the two methods below accept.
	MinResampled = 10
	// MaxResampled is the most pairs that they use. Of more they take a random subset.
	MaxResampled = 10_000
	resamples    = 999
)

// subset returns at most MaxResampled pairs, centred.
func subset(x, y []float64, random *rng.Source) (xs, ys []float64) {
	for _, i := range random.Subset(len(x), MaxResampled) {
		xs = append(xs, x[i])
		ys = append(ys, y[i])
	}
	for _, values := range [][]float64{xs, ys} {
		mean := Mean(values)
		for i := range values {
			values[i] -= mean
		}
	}
	return xs, ys
}

// Bootstrap returns the 95% percentile interval of Pearson's r from 999
// resamples. The interval of a subset is scaled to the whole by the square root
// of their sizes.
func Bootstrap(x, y []float64, random *rng.Source) (low, high float64) {
	whole := Pearson(x, y)
	if len(x) < MinResampled || math.IsNaN(whole) {
		return math.NaN(), math.NaN()
	}
	xs, ys := subset(x, y, random)
	n, part := float64(len(xs)), Pearson(xs, ys)
	var draws []float64
	for range resamples {
		var sx, sy, sxx, syy, sxy float64
		for range xs {
			i := random.Below(len(xs))
			a, b := xs[i], ys[i]
			sx += a
			sy += b
			sxx += a * a
			syy += b * b
			sxy += a * b
		}
		if xSpread, ySpread := sxx-sx*sx/n, syy-sy*sy/n; xSpread > 1e-9*sxx && ySpread > 1e-9*syy {
			draws = append(draws, (sxy-sx*sy/n)/math.Sqrt(xSpread*ySpread))
		}
	}
	if len(draws) == 0 {
		return math.NaN(), math.NaN()
	}
	slices.Sort(draws)
	end := func(p float64) float64 {
		return rounded(min(max(whole+(stat.Quantile(p, stat.Empirical, draws, nil)-part)*math.Sqrt(n/float64(len(x))), -1), 1))
	}
	return end(0.025), end(0.975)
}

// Randomization returns the one-sided p-value of a positive correlation: the
// share of 999 shuffles of y, and the data itself, that correlate at least as
// well. Like Bootstrap, it takes independent pairs. That rules out MEAND, which
// is computed from the whole sample; analysis.Trend serves for that.
func Randomization(x, y []float64, random *rng.Source) float64 {
	if len(x) < MinResampled || math.IsNaN(Pearson(x, y)) {
		return math.NaN()
	}
	xs, ys := subset(x, y, random)
	product := func() (sum float64) {
		for i, value := range xs {
			sum += value * ys[i]
		}
		return sum
	}
	observed, asLarge := product(), 1
	observed -= 1e-9 * (1 + math.Abs(observed)) // so that rounding does not break a tie
	for range resamples {
		rng.Shuffle(random, ys)
		if product() >= observed {
			asLarge++
		}
	}
	return float64(asLarge) / (resamples + 1)
}
