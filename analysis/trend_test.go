package analysis_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// jittered adds distinct orders that are some adjacent exchanges from a centre.
func jittered(set *perm.Set, centre []int, count, moves int, random *rng.Source) {
	for goal := set.Len() + count; set.Len() < goal; {
		order := slices.Clone(centre)
		for range moves {
			at := random.Below(len(order) - 1)
			perm.Move{From: at, To: at + 1}.Apply(order)
		}
		set.Add(order)
	}
}

// naiveTrend computes MEAND from scratch among some of the orders.
func naiveTrend(orders *perm.Set, members []int, values []float64, distance perm.Distance) (r, covariance float64) {
	var meand, y []float64
	for _, i := range members {
		sum := 0
		for _, j := range members {
			sum += distance.Between(orders.At(i, nil), orders.At(j, nil))
		}
		meand, y = append(meand, float64(sum)/float64(len(members)-1)), append(y, values[i])
	}
	return stat.Correlation(meand, y, nil), stat.Covariance(meand, y, nil)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1.01e-4 }

func TestTrendEqualsAJackknifeThatRecomputesMEAND(t *testing.T) {
	random := rng.New(1)
	for _, distance := range perm.Distances() {
		orders := randomSet(9, 40, random)
		var values []float64
		var members []int
		for i := range orders.Len() {
			values = append(values, random.Unit())
			if i%3 > 0 {
				members = append(members, i)
			}
		}
		n := float64(len(members))
		r, covariance := naiveTrend(orders, members, values, distance)
		var zs, covariances []float64
		for out := range members {
			r, covariance := naiveTrend(orders, slices.Delete(slices.Clone(members), out, out+1), values, distance)
			zs, covariances = append(zs, math.Atanh(r)), append(covariances, covariance)
		}
		spread := func(estimates []float64) float64 { return math.Sqrt((n - 1) * stat.PopVariance(estimates, nil)) }
		student := distuv.StudentsT{Sigma: 1, Nu: n - 3}
		half := student.Quantile(0.975) * spread(zs)

		trend := analysis.NewCloud(t.Context(), orders, distance, random).Trend(values, func(order int) bool { return order%3 > 0 })
		low, high := trend.Interval()
		got := []float64{float64(trend.Orders), trend.R, low, high, trend.P()}
		want := []float64{n, r, math.Tanh(math.Atanh(r) - half), math.Tanh(math.Atanh(r) + half),
			student.Survival(covariance / spread(covariances))}
		if !slices.EqualFunc(got, want, near) {
			t.Errorf("%s: %v, want %v", distance, got, want)
		}
	}
}

func TestATrendNeedsOrdersThatVary(t *testing.T) {
	random := rng.New(1)
	cloud := analysis.NewCloud(t.Context(), randomSet(9, 20, random), perm.Precedence, random)
	rising := make([]float64, 20)
	for i := range rising {
		rising[i] = float64(i)
	}
	for name, trend := range map[string]analysis.Trend{
		"equal values": cloud.Trend(make([]float64, 20), nil),
		"nine orders":  cloud.Trend(rising, func(order int) bool { return order < 9 }),
		"no orders":    cloud.CoreTrend(rising, func(int) bool { return false }),
		"no groups":    analysis.PoolTrends(nil),
	} {
		if low, high := trend.Interval(); !math.IsNaN(low) || !math.IsNaN(high) || !math.IsNaN(trend.P()) {
			t.Errorf("%s: %v to %v, p = %v", name, low, high, trend.P())
		}
	}
}

// Without that order nothing varies, which the jackknife must take as no correlation, and not as an undefined one.
func TestATrendThatRestsOnOneOrderIsUncertain(t *testing.T) {
	random := rng.New(1)
	cloud := analysis.NewCloud(t.Context(), randomSet(9, 20, random), perm.Precedence, random)
	for odd := range 20 {
		values := make([]float64, 20)
		values[odd] = 20
		low, high := cloud.Trend(values, nil).Interval()
		if !(low < 0 && 0 < high) {
			t.Errorf("order %d: %v to %v", odd, low, high)
		}
	}
}

func TestTheCoreLeavesOutAFewFarOrders(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(20)
	jittered(orders, perm.Identity(20), 200, 12, random)
	jittered(orders, perm.Random(20, random), 8, 12, random)
	values := make([]float64, orders.Len())
	for i := range values {
		values[i] = random.Unit() + 5*float64(i/200)
	}
	cloud := analysis.NewCloud(t.Context(), orders, perm.Precedence, random)
	whole, core := cloud.Trend(values, nil), cloud.CoreTrend(values, nil)
	if whole.R < 0.9 || math.Abs(core.R) > 0.15 || core.Orders > 200 || core.Orders < 195 {
		t.Errorf("whole %+v, core %+v", whole, core)
	}
}

func TestTheCoreIsTakenWithinIslands(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(20)
	var values []float64
	for island, size := range []int{25, 20, 15} {
		jittered(orders, perm.Random(20, random), size, 12, random)
		for range size {
			values = append(values, random.Unit()+5*float64(island))
		}
	}
	cloud := analysis.NewCloud(t.Context(), orders, perm.Precedence, random)
	if whole, core := cloud.Trend(values, nil), cloud.CoreTrend(values, nil); whole.R < 0.9 || core.R > 0.4 || core.Orders < 55 {
		t.Errorf("whole %+v, core %+v", whole, core)
	}
}

func TestPooledTrendsAreWeightedBySize(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(20)
	jittered(orders, perm.Identity(20), 120, 12, random)
	values := make([]float64, orders.Len())
	for i := range values {
		values[i] = float64(perm.Precedence.Between(orders.At(i, nil), perm.Identity(20))) + 12*random.Unit()
	}
	cloud := analysis.NewCloud(t.Context(), orders, perm.Precedence, random)
	one := cloud.Trend(values, func(order int) bool { return order < 90 })
	flat := cloud.Trend(make([]float64, 120), func(order int) bool { return order >= 90 })
	other := cloud.Trend(values, func(order int) bool { return order >= 90 })
	tiny := cloud.Trend(values, func(order int) bool { return order < 5 })
	if pooled := analysis.PoolTrends([]analysis.Trend{one, other, flat, tiny}); pooled.Orders != 120 ||
		!near(pooled.R, math.Tanh(0.75*math.Atanh(one.R)+0.25*math.Atanh(other.R))) {
		t.Errorf("%+v from %+v", pooled, one)
	}
	width := func(trend analysis.Trend) float64 {
		low, high := trend.Interval()
		return math.Atanh(high) - math.Atanh(low)
	}
	if ratio := width(analysis.PoolTrends([]analysis.Trend{one, one, one, one})) / width(one); math.Abs(ratio-0.5) > 0.01 {
		t.Errorf("four times the orders give %v of the width", ratio)
	}
}

func TestACloudIsCapped(t *testing.T) {
	random := rng.New(1)
	for _, c := range []struct {
		jobs, orders, want int
		distance           perm.Distance
	}{{10, 3500, 3000, perm.Precedence}, {10, 1200, 1000, perm.Swap}, {10, 70, 70, perm.Swap}, {5000, 310, 300, perm.Adjacency}} {
		if got := analysis.NewCloud(t.Context(), randomSet(c.jobs, c.orders, random), c.distance, random).Measured(); got != c.want {
			t.Errorf("%+v: %d measured", c, got)
		}
	}
}
