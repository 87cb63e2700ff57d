package analysis_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// The largest sample is beyond the cloud's cap, so some of its orders are only assigned.
func TestPlantedCloudsAreRecoveredOrderForOrder(t *testing.T) {
	for _, sizes := range [][]int{{300}, {200, 100}, {150, 120, 90}, {2500, 1000}} {
		for _, distance := range []perm.Distance{perm.Precedence, perm.Adjacency} {
			random, orders := rng.New(1), perm.NewSet(20)
			var want [][]int
			for _, size := range sizes {
				first := orders.Len()
				jittered(orders, perm.Random(20, random), size, 20, random)
				want = append(want, perm.Identity(orders.Len())[first:])
			}
			found := analysis.NewCloud(t.Context(), orders, distance, random).Clusters(t.Context(), random)
			if len(found.Clusters) != len(sizes) || len(found.Divisions) != len(sizes)-1 {
				t.Fatalf("%v: %d clusters, %d divisions", sizes, len(found.Clusters), len(found.Divisions))
			}
			for _, cluster := range found.Clusters {
				if !slices.ContainsFunc(want, func(planted []int) bool { return slices.Equal(planted, cluster.Orders) }) {
					t.Errorf("%v: a cluster of %d is none of the clouds", sizes, len(cluster.Orders))
				}
			}
		}
	}
}

func TestLookingByTwoDistancesDoublesP(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(20)
	for range 2 {
		jittered(orders, perm.Random(20, random), 100, 20, random)
	}
	byBoth := analysis.NewCloud(t.Context(), orders, perm.Adjacency, random).Clusters(t.Context(), rng.New(2))
	random = rng.New(2) // the same draws as above, where Clusters makes the cloud by precedence
	byOne := analysis.NewCloud(t.Context(), orders, perm.Precedence, random).Clusters(t.Context(), random)
	if byOne.P <= 0 || byBoth.P != 2*byOne.P {
		t.Errorf("p is %v by precedence, and %v by both", byOne.P, byBoth.P)
	}
}

// One pair of jobs that is exchanged in half of the orders makes two modes, one step apart.
func TestOneExchangeDoesNotMakeTwoClusters(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(40)
	for orders.Len() < 1000 {
		order := perm.Identity(40)
		for pair := range 20 {
			if chance := 0.1 + 0.4*float64(pair/19); random.Unit() < chance {
				perm.Move{From: 2 * pair, To: 2*pair + 1}.Apply(order)
			}
		}
		orders.Add(order)
	}
	if found := analysis.NewCloud(t.Context(), orders, perm.Precedence, random).Clusters(t.Context(), random); len(found.Clusters) != 1 {
		t.Errorf("divided by %v", found.Divisions)
	}
}

// placed returns 300 random orders of 30 jobs, of which the first 100 have job 8 at one place and the others at another.
func placed(smaller, larger func(*rng.Source) int) *perm.Set {
	random, orders := rng.New(1), perm.NewSet(30)
	others := perm.NewSet(29)
	jittered(others, perm.Identity(29), 300, 30, random)
	for i := range others.Len() {
		order := others.At(i, nil)
		order = slices.Replace(order, slices.Index(order, 7), slices.Index(order, 7)+1, 29)
		place := larger(random)
		if i < 100 {
			place = smaller(random)
		}
		orders.Add(slices.Insert(order, place, 7))
	}
	return orders
}

func TestTraitsNameWhatWasPlanted(t *testing.T) {
	among := func(first, count int) func(*rng.Source) int {
		return func(random *rng.Source) int { return first + random.Below(count) }
	}
	for _, c := range []struct {
		orders          *perm.Set
		smaller, larger string
	}{
		{placed(among(29, 1), among(2, 5)), "job 8 last", "job 8 not last"},
		{placed(among(0, 1), among(22, 5)), "job 8 first", "job 8 not first"},
		{placed(among(1, 4), among(22, 5)), "job 8 among the first 5", "job 8 among the last 25"},
	} {
		random := rng.New(1)
		found := analysis.NewCloud(t.Context(), c.orders, perm.Precedence, random).Clusters(t.Context(), random)
		want := []analysis.Trait{{Words: c.smaller, Share: 1}, {Words: c.larger, Share: 1}}
		if len(found.Clusters) != 2 || found.Divisions[0] != want[0] ||
			!slices.Equal(slices.Concat(found.Clusters[0].Traits, found.Clusters[1].Traits), want) {
			t.Errorf("%d clusters, parted by %v; want %q", len(found.Clusters), found.Divisions, c.smaller)
		}
	}
	for _, loose := range []analysis.Trait{{Words: "job 1 last", Share: 0.8}, {Words: "job 1 last", Share: 1, Elsewhere: 0.2}} {
		if loose.String() != "mostly job 1 last" {
			t.Errorf("%#v reads %q", loose, loose)
		}
	}
}

func ExampleCloud_Clusters() {
	orders := placed(func(*rng.Source) int { return 29 }, func(random *rng.Source) int { return random.Below(8) })
	ctx, random := context.Background(), rng.New(1)
	for _, cluster := range analysis.NewCloud(ctx, orders, perm.Precedence, random).Clusters(ctx, random).Clusters {
		fmt.Println(len(cluster.Orders), cluster.Traits)
	}
	// Output:
	// 100 [job 8 last]
	// 200 [job 8 not last]
}

func TestRepeatedClusteringsHaveTwiceTheP(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(20)
	for _, size := range []int{100, 100, 24} { // the last cloud is found only by some splits
		jittered(orders, perm.Random(20, random), size, 20, random)
	}
	cloud := analysis.NewCloud(t.Context(), orders, perm.Precedence, random)
	if one, repeated := cloud.Clusters(t.Context(), rng.New(2)), cloud.Clusterings(t.Context(), 1, rng.New(2))[0]; repeated.P != 2*one.P {
		t.Errorf("p is %v, and %v among repeats", one.P, repeated.P)
	}
	var counts []int
	for _, clustering := range cloud.Clusterings(t.Context(), 15, random) {
		counts = append(counts, len(clustering.Clusters))
	}
	if !slices.IsSorted(counts) || counts[0] != 2 || counts[14] != 3 {
		t.Errorf("the splits find %v clusters", counts)
	}
}
