package stats_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func about(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(b)) }

func draw(count, spread int, random *rng.Source) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = float64(random.Below(spread))
	}
	return values
}

// wins counts the pairs in which a is higher, and half of those that tie.
func wins(a, b []float64) (u float64) {
	for _, x := range a {
		for _, y := range b {
			if x > y {
				u++
			} else if x == y {
				u += 0.5
			}
		}
	}
	return u
}

func midRanks(values []float64) (ranks []float64) {
	for _, value := range values {
		ranks = append(ranks, wins([]float64{value}, values)+0.5)
	}
	return ranks
}

// asExtreme returns the share of equally likely outcomes that lie at least as far from the middle.
func asExtreme(outcomes []float64, observed, middle float64) (share float64) {
	for _, outcome := range outcomes {
		if math.Abs(outcome-middle) >= math.Abs(observed-middle) {
			share += 1 / float64(len(outcomes))
		}
	}
	return share
}

func normalTails(distance, variance float64) float64 {
	return math.Min(1, math.Erfc(distance/math.Sqrt(2*variance)))
}

func wantTest(t *testing.T, a, b []float64, got, want stats.Test) {
	t.Helper()
	if got.Statistic != want.Statistic || !about(got.P, want.P) || !about(got.Effect, want.Effect) || !about(got.LeastP/want.LeastP, 1) {
		t.Errorf("%v against %v: %+v, want %+v", a, b, got, want)
	}
}

// The normal approximation, too, takes its variance from the enumeration.
func TestMannWhitneyEqualsAnEnumerationOfTheSamples(t *testing.T) {
	random := rng.New(1)
	for _, sizes := range [][2]int{{1, 1}, {1, 6}, {4, 3}, {5, 5}, {3, 14}, {9, 8}, {9, 9}} {
		for _, spread := range []int{5, 1 << 30, 1 << 30} {
			a, b := draw(sizes[0], spread, random), draw(sizes[1], spread, random)
			ranks, pairs := midRanks(slices.Concat(a, b)), float64(len(a)*len(b))
			var outcomes []float64
			for _, chosen := range combin.Combinations(len(ranks), len(a)) {
				u := 0.0
				for i, member := range chosen {
					u += ranks[member] - float64(i+1)
				}
				outcomes = append(outcomes, u)
			}
			u := wins(a, b)
			want := stats.Test{Statistic: u, P: asExtreme(outcomes, u, pairs/2), Effect: (u - wins(b, a)) / pairs, LeastP: 2 / float64(len(outcomes))}
			if tied := len(slices.Compact(slices.Sorted(slices.Values(ranks)))) < len(ranks); tied || len(a) > 8 && len(b) > 8 {
				want.P = normalTails(math.Abs(u-pairs/2)-0.5, stat.PopVariance(outcomes, nil))
			}
			wantTest(t, a, b, stats.MannWhitney(a, b), want)
		}
	}
}

func TestWilcoxonEqualsAnEnumerationOfTheSigns(t *testing.T) {
	random := rng.New(1)
	for _, c := range []struct {
		pairs, spread, equal int
		exact                bool
	}{
		{1, 1 << 30, 0, true}, {6, 1 << 30, 0, true}, {9, 4, 2, true}, {13, 3, 0, true}, {13, 1 << 30, 1, true}, {15, 1 << 30, 0, true},
		{14, 3, 0, false}, {14, 1 << 30, 1, false}, {40, 6, 5, false}, {51, 1 << 30, 0, false},
	} {
		for range 3 {
			sizes, a := draw(c.pairs-c.equal, c.spread, random), draw(c.pairs, 100, random)
			b := slices.Clone(a)
			var up, down, variance float64
			outcomes := []float64{0}
			for i, rank := range midRanks(sizes) {
				if random.Below(3) > 0 {
					a[i] += sizes[i] + 1
					up += rank
				} else {
					b[i] += sizes[i] + 1
					down += rank
				}
				variance += rank * rank / 4
				for j, count := 0, len(outcomes); c.exact && j < count; j++ {
					outcomes = append(outcomes, outcomes[j]+rank)
				}
			}
			want := stats.Test{Statistic: math.Min(up, down), P: normalTails(math.Abs(up-down)/2, variance),
				Effect: (up - down) / (up + down), LeastP: 2 / math.Pow(2, float64(c.pairs))}
			if c.exact {
				want.P = asExtreme(outcomes, up, (up+down)/2)
			}
			wantTest(t, a, b, stats.Wilcoxon(a, b), want)
		}
	}
}

func TestRankTestsWithoutADifferenceOrWithoutData(t *testing.T) {
	same := []float64{3, 3, 3}
	wantTest(t, same, same, stats.MannWhitney(same, same), stats.Test{Statistic: 4.5, P: 1, LeastP: 0.1})
	wantTest(t, same, same, stats.Wilcoxon(same, same), stats.Test{P: 1, LeastP: 0.25})
	wantTest(t, nil, nil, stats.Wilcoxon(nil, nil), stats.Test{P: 1, LeastP: 1})
	for _, test := range []stats.Test{stats.MannWhitney(nil, same), stats.MannWhitney(same, nil)} {
		if !math.IsNaN(test.Statistic) || !math.IsNaN(test.P) || test.LeastP != 1 {
			t.Errorf("an empty sample gives %+v", test)
		}
	}
}

func TestHolmNeverExceedsOne(t *testing.T) {
	if got := stats.Holm([]float64{0.9, 0.1, 0.6}); !slices.EqualFunc(got, []float64{1, 0.3, 1}, about) {
		t.Error(got)
	}
}
