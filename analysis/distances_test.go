package analysis_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

func randomSet(jobs, count int, random *rng.Source) *perm.Set {
	set := perm.NewSet(jobs)
	for range count {
		set.Add(perm.Random(jobs, random))
	}
	return set
}

func allOrders(jobs int) *perm.Set {
	set := perm.NewSet(jobs)
	for _, order := range combin.Permutations(jobs, jobs) {
		set.Add(order)
	}
	return set
}

func randomInstance(jobs, machines int, random *rng.Source) *flowshop.Instance {
	times := make([][]int, jobs)
	for job := range times {
		for range machines {
			times[job] = append(times[job], random.Below(100))
		}
	}
	instance, _ := flowshop.New(times)
	return instance
}

func TestMeanAndNearestDistancesEqualAllPairs(t *testing.T) {
	random := rng.New(1)
	for range 40 {
		jobs := 2 + random.Below(40)
		orders, references := randomSet(jobs, 12+random.Below(20), random), randomSet(jobs, 1+random.Below(30), random)
		for _, distance := range perm.Distances() {
			means := analysis.MeanDistances(t.Context(), orders, distance, random)
			nearest, which := analysis.Nearest(t.Context(), orders, references, distance)
			sum, others := 0, 0
			for j := range orders.Len() {
				if outside := references.At(0, nil); !slices.Equal(outside, orders.At(j, nil)) {
					sum, others = sum+distance.Between(outside, orders.At(j, nil)), others+1
				}
			}
			if got := analysis.MeanDistancesFrom(t.Context(), references, orders, distance, random)[0]; got != float64(sum)/float64(others) {
				t.Fatalf("%s: a reference's MEAND is %v, want %d / %d", distance, got, sum, others)
			}
			for i := range orders.Len() {
				order, sum, least := orders.At(i, nil), 0, math.MaxInt
				for j := range orders.Len() {
					sum += distance.Between(order, orders.At(j, nil))
				}
				for j := range references.Len() {
					least = min(least, distance.Between(order, references.At(j, nil)))
				}
				if want := float64(sum) / float64(orders.Len()-1); means[i] != want {
					t.Fatalf("%s: MEAND %v, want %v", distance, means[i], want)
				}
				if nearest[i] != least || distance.Between(order, references.At(which[i], nil)) != least {
					t.Fatalf("%s: BESTD %d, want %d", distance, nearest[i], least)
				}
			}
		}
	}
}

// Over all orders, MEAND is the yardstick but for leaving the order itself out.
func TestYardstickEqualsTheMeanOverAllOrders(t *testing.T) {
	orders := allOrders(7)
	for _, distance := range perm.Distances() {
		want := stats.Mean(analysis.MeanDistances(t.Context(), orders, distance, rng.New(1))) * 5039 / 5040
		tolerance := map[perm.Distance]float64{perm.Insertion: 0.08, perm.Swap: 0.001}[distance] + 1e-9 // these two are sampled
		if got := analysis.RandomDistance(distance, 7, rng.New(2)); math.Abs(got-want) > tolerance {
			t.Errorf("%s: %v, want %v", distance, got, want)
		}
	}
}

func TestStepsAreAtLeastTheInsertionDistance(t *testing.T) {
	random, arrivals := rng.New(1), 0
	for range 60 {
		instance := randomInstance(2+random.Below(14), 2+random.Below(6), random)
		start, target := perm.Random(instance.Jobs(), random), perm.Random(instance.Jobs(), random)
		for _, neighborhood := range search.Neighborhoods() {
			walker, _ := search.NewWalker(instance, flowshop.Makespan, neighborhood)
			steps, arrived := analysis.NewStepper(walker).Steps(t.Context(), start, target)
			least := perm.Insertion.Between(start, target)
			switch neighborhood {
			case search.Swap:
				least = perm.Swap.Between(start, target)
			case search.Stretch: // a move shifts up to four jobs
				least = (least + 3) / 4
			}
			if arrived != slices.Equal(walker.Order(), target) || arrived && steps < least {
				t.Fatalf("%s: %d steps, arrived %v, but the least is %d", neighborhood, steps, arrived, least)
			}
			if neighborhood == search.AdjacentSwap && steps != perm.Precedence.Between(start, target) {
				t.Fatalf("%d adjacent swaps, want d_pre", steps)
			}
			if arrived && neighborhood == search.Representative {
				arrivals++
			}
		}
	}
	if arrivals == 0 {
		t.Error("no walk on representative moves arrived")
	}
}

// Two independent swaps make a square of side 1 in d_pre, which a plane holds exactly.
func TestProjectionIsExactInTwoDimensions(t *testing.T) {
	orders := perm.NewSet(4)
	for _, order := range [][]int{{0, 1, 2, 3}, {1, 0, 2, 3}, {0, 1, 3, 2}, {1, 0, 3, 2}} {
		orders.Add(order)
	}
	projection := analysis.NewProjection(orders, perm.Precedence, rng.New(1))
	x, y := projection.Place(t.Context(), orders)
	for i := range x {
		for j := range x {
			squared := math.Pow(math.Hypot(x[i]-x[j], y[i]-y[j]), 2)
			if want := perm.Precedence.Between(orders.At(i, nil), orders.At(j, nil)); math.Abs(squared-float64(want)) > 1e-3 ||
				projection.Explained != 1 {
				t.Errorf("orders %d and %d: squared distance %v, want %d; explained %v",
					i, j, squared, want, projection.Explained)
			}
		}
	}
}

func TestRichnessFindsAKnownNumberOfEquallyLikelyOptima(t *testing.T) {
	random, hits := rng.New(1), make([]int, 5000)
	for range 4000 {
		hits[random.Below(len(hits))]++
	}
	if estimate, ok := analysis.Richness(slices.DeleteFunc(hits, func(count int) bool {
		return count == 0
	})); !ok || math.Abs(estimate-5000) > 400 {
		t.Errorf("estimate %v, %v; want about 5000", estimate, ok)
	}
	if _, ok := analysis.Richness([]int{1, 1, 1}); ok {
		t.Error("an estimate without a repeated hit")
	}
}

// This is the experiment of section 3.3 in small.
func Example() {
	random := rng.New(1)
	instance := randomInstance(20, 20, random)
	searcher, _ := search.New(instance, search.Config{Temperature: 5, Iterations: 2000})
	optima, values := perm.NewSet(instance.Jobs()), []float64{}
	for range 300 {
		found := searcher.Run(perm.Random(instance.Jobs(), random), random)
		if _, isNew := optima.Add(found.Order); isNew {
			values = append(values, float64(found.Value))
		}
	}
	trend := analysis.NewCloud(context.Background(), optima, perm.Precedence, random).Trend(values, nil)
	fmt.Println("p =", trend.P())
	// Output: p = 0.001
}

func BenchmarkMeanDistances(b *testing.B) {
	for _, count := range []int{2500, 25_000} {
		orders := randomSet(20, count, rng.New(1))
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				analysis.MeanDistances(b.Context(), orders, perm.Precedence, rng.New(1))
			}
		})
	}
}

// BenchmarkStatistics times all that a case of section 3.3 adds to the paper's correlations.
func BenchmarkStatistics(b *testing.B) {
	random := rng.New(1)
	orders := randomSet(20, 2000, random)
	meand := analysis.MeanDistances(b.Context(), orders, perm.Precedence, random)
	values := slices.Sorted(slices.Values(meand))
	for b.Loop() {
		stats.Bootstrap(meand, values, random) // as for BESTD
		stats.Randomization(meand, values, random)
		cloud := analysis.NewCloud(b.Context(), orders, perm.Precedence, random)
		cloud.Trend(values, nil)
		cloud.CoreTrend(values, nil)
		cloud.Clusters(b.Context(), random)
		cloud.Projection(b.Context(), random).Place(b.Context(), orders)
	}
}
