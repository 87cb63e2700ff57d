package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/solver/perm"
)

// Test is the outcome of a two-sided rank test of a against b. Both tests choose
// between the exact and the normal distribution as SciPy's defaults do.
type Test struct {
	Statistic, P float64
	// Effect is the rank-biserial correlation: -1 if a is always lower, 1 if it is always higher.
	Effect float64
	// LeastP is the smallest P that samples of these sizes can give by chance
	// alone. If it is above the level of the test, there are too few for a verdict.
	LeastP float64
}

// MannWhitney compares independent samples. The statistic is U of a.
func MannWhitney(a, b []float64) Test {
	if len(a) == 0 || len(b) == 0 {
		return Test{math.NaN(), math.NaN(), math.NaN(), 1}
	}
	all, ties := ranks(slices.Concat(a, b))
	na, nb := float64(len(a)), float64(len(b))
	n, pairs := na+nb, na*nb
	u := -na * (na + 1) / 2
	for _, rank := range all[:len(a)] {
		u += rank
	}
	test := Test{Statistic: u, Effect: 2*u/pairs - 1, LeastP: min(1, 2*math.Exp(-combin.LogGeneralizedBinomial(n, na)))}
	if small := min(len(a), len(b)); small <= 8 && ties == 0 {
		test.P = twoSided(rankSumCounts(small, len(all)-small), int(min(u, pairs-u)))
	} else {
		test.P = normalP(math.Abs(u-pairs/2)-0.5, pairs/12*(n+1-ties/(n*(n-1))))
	}
	return test
}

// rankSumCounts returns how many arrangements give each U: the coefficients of a Gaussian binomial.
func rankSumCounts(small, large int) []float64 {
	counts := make([]float64, small*large+1)
	counts[0] = 1
	for i := 1; i <= small; i++ {
		for u := len(counts) - 1; u >= large+i; u-- {
			counts[u] -= counts[u-large-i]
		}
		for u := i; u < len(counts); u++ {
			counts[u] += counts[u-i]
		}
	}
	return counts
}

// Wilcoxon is the signed-rank test of paired samples. Equal pairs are dropped.
// The statistic is the smaller of the two rank sums.
func Wilcoxon(a, b []float64) Test {
	var differences, sizes []float64
	for i := range a {
		if d := a[i] - b[i]; d != 0 {
			differences = append(differences, d)
			sizes = append(sizes, math.Abs(d))
		}
	}
	test := Test{P: 1, LeastP: min(1, math.Ldexp(2, -len(a)))}
	if len(sizes) == 0 {
		return test
	}
	sizeRanks, ties := ranks(sizes)
	n, positive := float64(len(sizes)), 0.0
	for i, rank := range sizeRanks {
		if differences[i] > 0 {
			positive += rank
		}
	}
	total := n * (n + 1) / 2
	test.Statistic, test.Effect = min(positive, total-positive), 2*positive/total-1
	if len(a) > 50 || len(a) > 13 && (ties > 0 || len(sizes) < len(a)) {
		test.P = normalP(total/2-test.Statistic, (n*(n+1)*(2*n+1)-ties/2)/24)
		return test
	}
	counts := make([]float64, int(2*total)+1) // by twice the rank sum, which is whole
	counts[0] = 1
	for _, rank := range sizeRanks {
		for sum := len(counts) - 1; sum >= int(2*rank); sum-- {
			counts[sum] += counts[sum-int(2*rank)]
		}
	}
	test.P = twoSided(counts, int(2*test.Statistic))
	return test
}

func twoSided(counts []float64, atMost int) float64 {
	tail, total := 0.0, 0.0
	for value, count := range counts {
		total += count
		if value == atMost {
			tail = total
		}
	}
	return min(1, 2*tail/total)
}

func normalP(distance, variance float64) float64 {
	if variance <= 0 {
		return 1
	}
	return min(1, 2*distuv.UnitNormal.CDF(-distance/math.Sqrt(variance)))
}

// Holm returns p-values adjusted for being a family of tests (Holm, 1979).
func Holm(p []float64) []float64 {
	order := perm.Identity(len(p))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted, highest := make([]float64, len(p)), 0.0
	for place, i := range order {
		highest = max(highest, min(1, float64(len(p)-place)*p[i]))
		adjusted[i] = highest
	}
	return adjusted
}

// BenjaminiHochberg returns p-values adjusted so that, of those at or below a level, at most
// that share are expected to be false (Benjamini and Hochberg, 1995). The tests must be independent.
func BenjaminiHochberg(p []float64) []float64 {
	order := perm.Identity(len(p))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted, lowest := make([]float64, len(p)), 1.0
	for place, i := range slices.Backward(order) {
		lowest = min(lowest, p[i]*float64(len(p))/float64(place+1))
		adjusted[i] = lowest
	}
	return adjusted
}
