package stats_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestAShareIntervalLeavesTheBinomialTailsOfItsDefinition(t *testing.T) {
	for _, trials := range []int{1, 2, 7, 30} {
		for successes := range trials + 1 {
			low, high := stats.ShareInterval(successes, trials)
			atLeast := 1 - distuv.Binomial{N: float64(trials), P: low}.CDF(float64(successes-1))
			atMost := distuv.Binomial{N: float64(trials), P: high}.CDF(float64(successes))
			lowIsRight := successes == 0 && low == 0 || about(atLeast, 0.025)
			highIsRight := successes == trials && high == 1 || about(atMost, 0.025)
			if !lowIsRight || !highIsRight {
				t.Errorf("%d of %d: %v to %v", successes, trials, low, high)
			}
		}
	}
}

// Student's extra hours of sleep: the mean is 1.58, the deviation 1.23, and t is 2.262 for 9 degrees of freedom.
func TestTheMeanIntervalOfAKnownSample(t *testing.T) {
	hours := []float64{1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4}
	low, high := stats.MeanInterval(hours)
	if math.Abs(low-0.7001) > 1e-4 || math.Abs(high-2.4599) > 1e-4 || !about(stats.StdDev(hours), stat.StdDev(hours, nil)) {
		t.Errorf("%v to %v, with the deviation %v", low, high, stats.StdDev(hours))
	}
}

func TestSpearmanIsPearsonOfTheMidRanks(t *testing.T) {
	random := rng.New(1)
	for _, spread := range []int{3, 10, 1000} {
		x, y := draw(25, spread, random), draw(25, spread, random)
		if got, want := stats.Spearman(x, y), stat.Correlation(midRanks(x), midRanks(y), nil); !about(got, want) {
			t.Errorf("%v and %v: %v, want %v", x, y, got, want)
		}
	}
}

func TestBootstrapEqualsThePercentilesOfPlainResamples(t *testing.T) {
	random := rng.New(1)
	x, y := draw(12, 50, random), draw(12, 50, random)
	lone := append(slices.Repeat([]float64{0.1}, 11), 7) // a third of its resamples do not vary
	for _, pair := range [][2][]float64{{x, y}, {lone, y}, {x, lone}, {x, x}} {
		random = rng.New(2)
		random.Subset(12, stats.MaxResampled)
		var draws []float64
		for range 999 {
			var a, b []float64
			for range 12 {
				i := random.Below(12)
				a, b = append(a, pair[0][i]), append(b, pair[1][i])
			}
			if r := stats.Pearson(a, b); !math.IsNaN(r) {
				draws = append(draws, r)
			}
		}
		slices.Sort(draws)
		low, high := stats.Bootstrap(pair[0], pair[1], rng.New(2))
		if !about(low, stat.Quantile(0.025, stat.Empirical, draws, nil)) || !about(high, stat.Quantile(0.975, stat.Empirical, draws, nil)) {
			t.Errorf("%v: %v to %v", pair, low, high)
		}
	}
}

// A shuffle that puts the one high y beside any of the three high x ties with the data.
func TestRandomizationCountsTiesAndIgnoresAnOffset(t *testing.T) {
	for _, c := range []struct{ low, high float64 }{{0.1, 0.4}, {0.7, 1}, {1e6, 1e6 + 0.3}, {0.1, 7000}} {
		x, y := slices.Repeat([]float64{c.low}, 10), slices.Repeat([]float64{c.low}, 10)
		x[0], x[4], x[9], y[4] = c.high, c.high, c.high, c.high
		if p := stats.Randomization(x, y, rng.New(1)); !(math.Abs(p-0.3) < 0.045) {
			t.Errorf("%+v: p = %v", c, p)
		}
	}
}

func TestRoundingLeavesNoNegativeZero(t *testing.T) {
	if low, _ := stats.MeanInterval([]float64{-1e-15, -1e-15}); low != 0 || math.Signbit(low) {
		t.Errorf("a table would show %v", low)
	}
}

func TestTooFewOrMissingValuesGiveNaN(t *testing.T) {
	rising, holed := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}, []float64{1, math.NaN(), 3}
	bootstrap, _ := stats.Bootstrap(rising, rising, rng.New(1))
	mean, _ := stats.MeanInterval(rising[:1])
	share, _ := stats.ShareInterval(0, 0)
	for i, value := range []float64{bootstrap, mean, share, stats.Randomization(rising, rising, rng.New(1)), stats.StdDev(nil),
		stats.Spearman(holed, rising[:3]), stats.Spearman(rising[:3], holed), stats.Pearson(rising[:3], []float64{0.1, 0.1, 0.1}),
		stats.Pearson([]float64{0.1, 0.1, 0.1}, rising[:3])} {
		if !math.IsNaN(value) {
			t.Errorf("statistic %d is %v", i, value)
		}
	}
	if stats.Varies(nil) {
		t.Error("no values vary")
	}
}
