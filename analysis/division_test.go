package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// lloyd is 2-means on coordinates. It gives up when a group has fewer than two.
func lloyd(points [][2]int, groups []int) (settled []int, ok bool) {
	for {
		var sizes, x, y [2]float64
		for i, group := range groups {
			sizes[group]++
			x[group] += float64(points[i][0])
			y[group] += float64(points[i][1])
		}
		if sizes[0] < 2 || sizes[1] < 2 {
			return groups, false
		}
		next := make([]int, len(groups))
		for i, p := range points {
			from := func(g int) float64 { return math.Hypot(float64(p[0])-x[g]/sizes[g], float64(p[1])-y[g]/sizes[g]) }
			if from(1) < from(0) {
				next[i] = 1
			}
		}
		if slices.Equal(next, groups) {
			return groups, true
		}
		groups = next
	}
}

func TestDivisionEqualsTwoMeansOnCoordinates(t *testing.T) {
	random := rng.New(1)
	for range 200 {
		size := 4 + random.Below(25)
		points, along, start := make([][2]int, size), make([]float64, size), make([]int, size)
		for i := range points {
			points[i], start[i] = [2]int{random.Below(1000), random.Below(700)}, random.Below(2)
			along[i] = float64(start[i]) - 0.5
		}
		distances := squaredDistances(points)
		d := newDivision(distances, along)
		want, ok := lloyd(points, start)
		if d.settle() != ok || !slices.Equal(d.groups, want) {
			t.Fatalf("%v: groups %v, want %v, %v", points, d.groups, want, ok)
		}
		for i := 0; i < size && ok; i++ {
			var others [2][]float64
			for j, group := range want {
				if j != i {
					others[group] = append(others[group], float64(distances.row(i)[j]))
				}
			}
			place := floats.Sum(others[0])/float64(len(others[0])) - floats.Sum(others[1])/float64(len(others[1]))
			weight := []float64{1, -1}[want[i]] / float64(len(others[want[i]])+1)
			if !about(d.places()[i], place) || !about(d.weights()[i], weight) {
				t.Fatalf("point %d: place %v and weight %v, want %v and %v", i, d.places()[i], d.weights()[i], place, weight)
			}
		}
	}
}

// scattered adds orders that are some adjacent exchanges from a centre.
func scattered(orders *perm.Set, centre []int, count, moves int, random *rng.Source) {
	for goal := orders.Len() + count; orders.Len() < goal; {
		order := slices.Clone(centre)
		for range moves {
			at := random.Below(len(order) - 1)
			perm.Move{From: at, To: at + 1}.Apply(order)
		}
		orders.Add(order)
	}
}

func weightedDistance(orders *perm.Set, chosen []int, weights []float64, order []int) (sum float64) {
	for i, other := range chosen {
		sum += weights[i] * float64(perm.Precedence.Between(order, orders.At(other, nil)))
	}
	return sum
}

func TestALinesStepIsTheMostThatOneExchangeMoves(t *testing.T) {
	orders, chosen, weights := randomOrders(5, 120, rng.New(1)), []int{3, 8, 20, 21, 50}, []float64{0.4, -0.3, 0.6, -0.5, -0.2}
	l, most := (&Cloud{orders: orders, distance: perm.Precedence}).newLine(chosen, weights), 0.0
	for i := range orders.Len() {
		order := orders.At(i, nil)
		place := weightedDistance(orders, chosen, weights, order)
		if !about(l.sumTo(order), place) {
			t.Fatalf("%v lies at %v, want %v", order, l.sumTo(order), place)
		}
		order[0], order[1] = order[1], order[0]
		most = max(most, weightedDistance(orders, chosen, weights, order)-place)
	}
	if !about(l.step, most) {
		t.Errorf("the step is %v, want %v", l.step, most)
	}
}

// The clouds nearly touch, so the verdict turns on who is tested, on the jitter and on the level.
func TestASplitTestsOnlyTheMeasuredOrdersThatDidNotProposeIt(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(60) {
		random, orders, other := rng.New(seed), perm.NewSet(16), perm.Identity(16)
		perm.Move{From: 0, To: 4 + int(seed%5)}.Apply(other)
		scattered(orders, perm.Identity(16), 90, 8, random)
		scattered(orders, other, 90, 8, random)
		cloud, members := cappedCloud(orders, random.Subset(180, 140)), random.Subset(180, 110)
		sides, _, by := splitByAny(t.Context(), []*Cloud{cloud}, members, 1, rng.New(seed, 1))
		found := by != ""

		random = rng.New(seed, 1)
		measured := slices.DeleteFunc(slices.Clone(members), func(order int) bool { return !slices.Contains(cloud.measured, order) })
		proposers := pick(measured, random.Subset(len(measured), len(measured)/2))
		proposed := proposeGap(t.Context(), cappedCloud(orders, proposers).between, random)
		step := (&Cloud{orders: orders, distance: perm.Precedence}).newLine(proposers, proposed.weights).step
		var tested []float64
		var want [2][]int
		for _, order := range members {
			place := weightedDistance(orders, proposers, proposed.weights, orders.At(order, nil))
			if slices.Contains(measured, order) && !slices.Contains(proposers, order) {
				tested = append(tested, place-step/2+step*random.Unit())
			}
			if place <= proposed.gap.low {
				want[0] = append(want[0], order)
			} else if place >= proposed.gap.high {
				want[1] = append(want[1], order)
			}
		}
		slices.Sort(tested)
		if p := proposed.gap.p(tested); found != (p <= 0.01*110/180) {
			t.Fatalf("seed %d: divided is %v at p = %v", seed, found, p)
		}
		for side, orders := range want {
			if found && slices.ContainsFunc(orders, func(order int) bool { return !slices.Contains(sides[side], order) }) {
				t.Fatalf("seed %d: side %d is %v, want all of %v", seed, side, sides[side], orders)
			}
		}
		verdicts[found]++
	}
	if min(verdicts[true], verdicts[false]) < 10 {
		t.Errorf("the verdicts %v are not in doubt", verdicts)
	}
}

func TestClustersTakeMinSplitOrdersAndGoByPrecedence(t *testing.T) {
	reversed, divided := perm.Identity(20), map[int]int{}
	slices.Reverse(reversed)
	for trial := range 40 {
		random, orders, count := rng.New(uint64(trial)), perm.NewSet(20), MinSplit-trial%2
		scattered(orders, perm.Identity(20), 30, 6, random)
		scattered(orders, reversed, count-30, 6, random)
		// To this distance an order and its reverse are the same.
		divided[count] += len(NewCloud(t.Context(), orders, perm.AdjacencyBoth, random).Clusters(t.Context(), random).Divisions)
	}
	if divided[MinSplit-1] > 0 || divided[MinSplit] < 12 { // so few orders are divided about four times in five
		t.Errorf("divisions in 20 trials of each size: %v", divided)
	}
}

// Under adjacency the orders of a cloud share pairs of neighbours, wherever those stand.
func TestClustersByAdjacencyFindWhatPrecedenceCannot(t *testing.T) {
	const jobs = 40
	for seed := range uint64(8) {
		random, orders := rng.New(seed), perm.NewSet(jobs)
		for range 2 {
			couples := slices.Collect(slices.Chunk(perm.Random(jobs, random), 2))
			for range 100 {
				rng.Shuffle(random, couples)
				orders.Add(slices.Concat(couples...))
			}
		}
		by := func(distance perm.Distance) Clustering {
			return NewCloud(t.Context(), orders, distance, random).Clusters(t.Context(), random)
		}
		if found := by(perm.Precedence); len(found.Clusters) != 1 || !math.IsNaN(found.P) {
			t.Errorf("by precedence: %d clusters, p = %v", len(found.Clusters), found.P)
		}
		for i, distance := range []perm.Distance{perm.Adjacency, perm.AdjacencyBoth} {
			found, words := by(distance), []string{"just before", "next to"}[i]
			if len(found.Clusters) != 2 || found.P > ClusterLevel || !strings.Contains(found.Divisions[0].Words, words) {
				t.Fatalf("seed %d by %s: %d clusters, p = %v, %v", seed, distance, len(found.Clusters), found.P, found.Divisions)
			}
			if first := found.Clusters[0].Orders; len(first) != 100 || first[99]-first[0] != 99 {
				t.Errorf("by %s a cluster is %v", distance, first)
			}
		}
	}
}
