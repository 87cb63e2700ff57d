package analysis

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// pairedTest is the one-sided t-test by gonum.
func pairedTest(found, expected []float64) (ratio, p, t float64) {
	n := float64(len(found))
	mean, deviation := stat.MeanStdDev(floats.SubTo(make([]float64, len(found)), expected, found), nil)
	t = mean / stat.StdErr(deviation, n)
	return floats.Sum(found) / floats.Sum(expected), distuv.StudentsT{Sigma: 1, Nu: n - 1}.CDF(-t), t
}

func naiveLag(orders *perm.Set, list []int, lag int) (ratio, p, t float64) {
	meand := make([]float64, len(list))
	for i, a := range list {
		for _, b := range list {
			meand[i] += float64(precedence(orders, a, b)) / float64(len(list)-1)
		}
	}
	var found, expected []float64
	previous := [2]int{-1, -1}
	for i := range len(list) - lag {
		pair := [2]int{list[i], list[i+lag]}
		if pair != previous && len(slices.Compact(slices.Clone(list[i:i+lag+1]))) > 1 {
			found = append(found, float64(precedence(orders, pair[0], pair[1])))
			expected = append(expected, meand[i]+meand[i+lag]-stat.Mean(meand, nil))
		}
		previous = pair
	}
	return pairedTest(found, expected)
}

func TestASequenceIsTheClearestOfItsLagsTimesTheirNumber(t *testing.T) {
	random := rng.New(1)
	for trial := range 40 {
		orders := randomOrders(7, 16, random)
		lists := [][]int{perm.Identity(16), nil}
		for order := range 16 {
			lists[1] = append(lists[1], slices.Repeat([]int{order}, 1+random.Below(3))...)
			if order >= 2 && random.Below(3) == 0 {
				lists[1] = append(lists[1], order-2)
			}
		}
		lists = lists[:1+trial%2]
		want, clearest, tried := Sequence{}, math.Inf(-1), 0.0
		for _, list := range lists {
			for lag := 1; 4*lag <= len(list); lag++ {
				tried++
				if ratio, p, t := naiveLag(orders, list, lag); t > clearest {
					want, clearest = Sequence{Lag: lag, Ratio: ratio, P: p}, t
				}
			}
		}
		want.P = math.Min(want.P*tried, 1)
		got := ExamineSequence(t.Context(), orders, make([]float64, 16), lists[len(lists)-1], random)
		if got.Lag != want.Lag || !(math.Abs(got.Ratio-want.Ratio) < 1e-4) || !about(got.P, want.P) || got.Sorted {
			t.Fatalf("%v: %+v, want %+v", lists, got, want)
		}
	}
}

// Among three equals, the other one that an order is compared with leaves nothing to chance.
func TestASortedSequenceComparesASuccessorWithAnotherEqual(t *testing.T) {
	for _, triples := range []int{4, 5, 12} {
		random := rng.New(1)
		values := []float64{-3, -2, -2}
		for value := range triples {
			values = append(values, slices.Repeat([]float64{float64(value)}, 3)...)
		}
		orders := randomOrders(9, len(values), random)
		var found, expected []float64
		for a := 3; a < len(values); a += 3 {
			ab, ac, bc := float64(precedence(orders, a, a+1)), float64(precedence(orders, a, a+2)), float64(precedence(orders, a+1, a+2))
			found, expected = append(found, ab, bc), append(expected, ac, ab)
		}
		ratio, p, _ := pairedTest(found, expected)
		got := ExamineSequence(t.Context(), orders, values, perm.Identity(len(values)), random)
		if tooFew := len(found) < 10; !got.Sorted || tooFew != math.IsNaN(got.P) ||
			!tooFew && (got.Lag != 1 || math.Abs(got.Ratio-ratio) > 1e-4 || !about(got.P, p)) {
			t.Errorf("%d triples: %+v, want the ratio %v and p = %v", triples, got, ratio, p)
		}
	}
}

func TestSortingIsSeenInEachWayOfWritingJobs(t *testing.T) {
	startingWith := func(jobs ...int) *perm.Set {
		orders := perm.NewSet(12)
		for _, job := range jobs {
			order := perm.Identity(12)
			perm.Move{From: job, To: 0}.Apply(order)
			orders.Add(order)
		}
		return orders
	}
	level, byFours := make([]float64, 12), []float64{1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3}
	for name, c := range map[string]struct {
		orders       *perm.Set
		values       []float64
		sorted, told bool
	}{
		"as numbers":          {startingWith(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11), level, true, false},
		"as text from 0":      {startingWith(0, 1, 10, 11, 2, 3, 4, 5, 6, 7, 8, 9), level, true, false},
		"as text from 1":      {startingWith(0, 9, 10, 11, 1, 2, 3, 4, 5, 6, 7, 8), level, true, false},
		"by value, then jobs": {startingWith(8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3), byFours, true, false},
		"not at all":          {startingWith(8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3), level, false, true},
		"too few":             {startingWith(3, 1, 4, 0, 5, 9, 2, 6, 8), level[:9], false, false},
	} {
		got := ExamineSequence(t.Context(), c.orders, c.values, perm.Identity(c.orders.Len()), rng.New(1))
		if got.Sorted != c.sorted || math.IsNaN(got.P) == c.told {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
