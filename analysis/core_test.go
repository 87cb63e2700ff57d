package analysis

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func alongALine(places []int) matrix {
	return tabulate(len(places), func(i, j int) int { return max(places[i]-places[j], places[j]-places[i]) })
}

func TestIslandsEqualThePiecesOfKruskalsTree(t *testing.T) {
	random, counts := rng.New(1), map[int]int{}
	for range 150 {
		points, spread, apart := make([][2]int, 36), 2+random.Below(40), random.Below(60)
		for i := range points {
			points[i] = [2]int{random.Below(spread) + apart*[]int{0, 1, 3}[i%3], random.Below(spread)}
		}
		distances, rows := squaredDistances(points), random.Subset(36, 32)
		whole, tree := simple.NewWeightedUndirectedGraph(0, math.Inf(1)), simple.NewWeightedUndirectedGraph(0, math.Inf(1))
		var all, links []float64
		for i, a := range rows {
			for _, b := range rows[:i] {
				all = append(all, float64(distances.row(a)[b]))
				whole.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(a), T: simple.Node(b), W: all[len(all)-1]})
			}
		}
		path.Kruskal(tree, whole)
		for edges := tree.WeightedEdges(); edges.Next(); {
			links = append(links, edges.WeightedEdge().Weight())
		}
		slices.Sort(links)
		for edges := tree.WeightedEdges(); edges.Next(); {
			if e := edges.WeightedEdge(); e.Weight() > 2*stat.Quantile(0.9, stat.Empirical, links, nil) && e.Weight() > stat.Mean(all, nil)/2 {
				tree.RemoveEdge(e.From().ID(), e.To().ID())
			}
		}
		var want [][]int
		for _, piece := range topo.ConnectedComponents(tree) {
			var island []int
			for _, node := range piece {
				island = append(island, int(node.ID()))
			}
			want = append(want, slices.Sorted(slices.Values(island)))
		}
		got := islands(distances, rows)
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("islands %v, want %v", got, want)
		}
		counts[len(got)]++
	}
	if counts[1] < 10 || counts[2] < 10 {
		t.Errorf("the cases have too few kinds: %v", counts)
	}
}

func TestTheCoreEndsThreeRobustDeviationsAboveTheMedian(t *testing.T) {
	// Among rows 1 to 7 the sums are the last place plus 30, 20, 14, 12, 14 and 20, and six times it less 30.
	// Their median is 20 more than the last place and their median deviation 6, which puts the fence 26.7 higher.
	for last, want := range map[int][]int{15: {1, 2, 3, 4, 5, 6, 7}, 16: {1, 2, 3, 4, 5, 6}} {
		if got := withoutOutliers(alongALine([]int{500, 0, 2, 4, 6, 8, 10, last}), []int{1, 2, 3, 4, 5, 6, 7}); !slices.Equal(got, want) {
			t.Errorf("with the last at %d: %v, want %v", last, got, want)
		}
	}
}

func TestFlatTakesNineTenthsOfTenValues(t *testing.T) {
	for _, c := range []struct {
		equal, others int
		flat          bool
	}{{9, 1, true}, {9, 0, false}, {8, 2, false}, {27, 3, true}, {26, 3, false}, {12, 0, true}} {
		values := append(slices.Repeat([]float64{7}, c.equal), []float64{1, 2, 9}[:c.others]...)
		if Flat(values) != c.flat || Commonest(values) != c.equal {
			t.Errorf("%+v: flat is %v with %d equal", c, Flat(values), Commonest(values))
		}
	}
}

func TestAFlatIslandIsCountedButNotPooled(t *testing.T) {
	var places []int
	var values []float64
	for i := range 35 { // order 0 is not measured
		places = append(places, i+1000*(i/20))
		values = append(values, float64(max(20-i, 0)%7))
	}
	values = append([]float64{99}, values...)
	cloud := &Cloud{measured: perm.Identity(36)[1:], between: alongALine(places)}
	core, first := cloud.CoreTrend(values, nil), cloud.Trend(values, func(order int) bool { return order <= 20 })
	if core.Flat != 15 || core.Orders != 20 || math.Abs(core.R-first.R) > 1e-4 || core.P() != first.P() {
		t.Errorf("the core is %+v, and the first island %+v", core, first)
	}
}

func TestPoolingFollowsStouffer(t *testing.T) {
	pooled := PoolTrends([]Trend{{Orders: 30, Flat: 2, R: 0.5, zError: 0.2, t: 1}, {Orders: 40, R: -0.1, zError: 0.2, t: 0.5},
		{Flat: 11, t: math.NaN()}})
	want := distuv.StudentsT{Sigma: 1, Nu: 67}.Survival((30*1 + 40*0.5) / 50)
	if pooled.Flat != 13 || !about(pooled.zError, 0.2*50/70) || math.Abs(pooled.P()-want) > 1e-4 {
		t.Errorf("%+v with p = %v, want %v", pooled, pooled.P(), want)
	}
}

func TestATrendSurvivesAPerfectFitAndASingleDifferentValue(t *testing.T) {
	cloud := cappedCloud(randomOrders(9, 20, rng.New(1)), perm.Identity(20))
	perfect := cloud.Trend(cloud.between.rowSums(), nil)
	if low, high := perfect.Interval(); perfect.R != 1 || !(low <= high) || perfect.P() < LeastP {
		t.Errorf("%+v lies within %v to %v", perfect, low, high)
	}
	single := cloud.Trend(append(slices.Repeat([]float64{0.1}, 19), 5.3), nil)
	if low, high := single.Interval(); !(-1 < low && low < single.R && single.R < high && high < 1) {
		t.Errorf("%+v lies within %v to %v", single, low, high)
	}
	if strong := (Trend{Orders: 100, t: 50}); strong.P() != LeastP {
		t.Errorf("p = %v far into the tail", strong.P())
	}
}

func TestAveragingFollowsRubin(t *testing.T) {
	mean := AverageTrends([]Trend{{Orders: 90, R: math.Tanh(0.2), zError: 0.1, t: 2}, {Orders: 100, Flat: 9, R: math.Tanh(0.6), zError: 0.3, t: 4},
		{Orders: 110, t: math.NaN()}})
	within, between := (0.01+0.09)/2, 0.08
	if total := within + 1.5*between; mean.Orders != 100 || mean.Flat != 3 || math.Abs(mean.R-math.Tanh(0.4)) > 1e-4 ||
		!about(mean.zError, math.Sqrt(total)) || !about(mean.t, 3*math.Sqrt(within/total)) {
		t.Errorf("%+v", mean)
	}
	one := Trend{Orders: 50, R: 0.25, zError: 0.125, t: 3}
	if same := AverageTrends([]Trend{one, one, one}); same != one {
		t.Errorf("equal trends give %+v", same)
	}
	if none := AverageTrends([]Trend{{Flat: 20, t: math.NaN()}}); !math.IsNaN(none.R) || !math.IsNaN(none.P()) || none.Flat != 20 {
		t.Errorf("no test gives %+v", none)
	}
}
