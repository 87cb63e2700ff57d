package stats_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Shuffled values have no valley, although the MEANDs depend on each other.
func TestRandomizationRejectsAtItsNominalRate(t *testing.T) {
	const trials = 1000
	random, orders := rng.New(1), perm.NewSet(10)
	for range 30 {
		orders.Add(perm.Random(10, random))
	}
	meand := analysis.MeanDistances(t.Context(), orders, perm.Precedence, random)
	values, rejections := make([]float64, len(meand)), 0
	for i, distance := range meand {
		values[i] = math.Round(distance * distance / 20)
	}
	if p := stats.Randomization(meand, values, random); p != 0.001 {
		t.Errorf("p = %v before shuffling", p)
	}
	for range trials {
		rng.Shuffle(random, values)
		if stats.Randomization(meand, values, random) <= 0.05 {
			rejections++
		}
	}
	if rejections < 30 || rejections > 70 { // three standard deviations
		t.Errorf("%d rejections in %d, want about 50", rejections, trials)
	}
}

// For normal data, Fisher's transformation gives the interval.
func TestBootstrapAgreesWithFisher(t *testing.T) {
	random := rng.New(1)
	normal := func() float64 { return math.Sqrt2 * math.Erfinv(2*random.Unit()-1) }
	for _, count := range []int{2000, 4 * stats.MaxResampled} {
		x, y := make([]float64, count), make([]float64, count)
		for i := range x {
			x[i] = normal()
			y[i] = x[i] + normal()
		}
		low, high := stats.Bootstrap(x, y, random)
		z, half := math.Atanh(stats.Pearson(x, y)), 1.96/math.Sqrt(float64(count-3))
		if math.Abs(math.Atanh(low)-z+half) > half/5 || math.Abs(math.Atanh(high)-z-half) > half/5 {
			t.Errorf("%d pairs: %v to %v, want %v to %v", count, low, high, math.Tanh(z-half), math.Tanh(z+half))
		}
	}
}

func TestUndefinedStatisticsAreNaN(t *testing.T) {
	flat, rising := make([]float64, 12), []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	low, _ := stats.Bootstrap(flat, rising, rng.New(1))
	for i, value := range []float64{stats.Pearson(flat, rising), stats.Spearman(rising[:2], rising[:2]), low,
		stats.Randomization(rising, flat, rng.New(1)), stats.StdDev(rising[:1])} {
		if !math.IsNaN(value) {
			t.Errorf("statistic %d is %v", i, value)
		}
	}
}

func TestAgainstSciPy(t *testing.T) {
	if exec.Command("python3", "-c", "import scipy").Run() != nil {
		t.Skip("needs Python with SciPy")
	}
	random := rng.New(1)
	var cases []map[string]any
	for i := range 90 {
		size, spread := []int{4, 8, 9, 14, 30, 60}[i%6], []int{4, 15, 1 << 30}[i/6%3] // many, few and no ties
		a, b := make([]float64, size), make([]float64, size)
		for j := range a {
			a[j], b[j] = float64(random.Below(spread)+j%2), float64(random.Below(spread)+2*(j%2))
		}
		low, high := stats.MeanInterval(a)
		apart, paired := stats.MannWhitney(a, b[i%3:]), stats.Wilcoxon(a, b)
		shareLow, shareHigh := stats.ShareInterval(min(i/6, size), size)
		cases = append(cases, map[string]any{"a": a, "b": b, "skip": i % 3, "successes": min(i/6, size), "ours": []float64{
			apart.Statistic, apart.P, paired.Statistic, paired.P, stats.Pearson(a, b),
			stats.Spearman(a, b), low, high, stats.StdDev(a), shareLow, shareHigh,
		}})
	}
	input, err := json.Marshal(cases)
	if err != nil {
		t.Fatal(err)
	}
	check := exec.Command("python3", "testdata/scipy_check.py")
	check.Stdin = bytes.NewReader(input)
	if output, err := check.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

// R's p.adjust(c(0.01, 0.04, 0.03, 0.005), "holm") gives the same.
func ExampleHolm() {
	fmt.Printf("%.2f\n", stats.Holm([]float64{0.01, 0.04, 0.03, 0.005}))
	// Output: [0.03 0.06 0.06 0.02]
}

func ExampleMannWhitney() {
	fmt.Printf("%.2f\n", stats.MannWhitney([]float64{1, 2, 3}, []float64{4, 5, 6}))
	// Output: {0.00 0.10 -1.00 0.10}
}

// SciPy's false_discovery_control gives the same.
func ExampleBenjaminiHochberg() {
	fmt.Printf("%.3f\n", stats.BenjaminiHochberg([]float64{0.01, 0.04, 0.03, 0.005, 0.9, 0.04}))
	// Output: [0.030 0.048 0.048 0.030 0.900 0.048]
}
