package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

type child struct {
	job, bound              int
	key, ratio              float32
	sameSurvivors, admitted bool
	forecast                forecast
}

func children(tree *Tree, node Node, jobs []int, set []uint16, limit int) (Direction, []child) {
	columns := Columns{Jobs: jobs}
	tree.Arrange(&columns)
	side, survivors := tree.Branch(node, &columns, set, limit)
	var found []child
	for lane := range Members(survivors) {
		var ranked Ranked
		ranking := Ranking{Origin: 7, A: 0.3, B: 0.7, C: 11, OtherSide: 1.5, Threshold: 3 * float32(tree.NodeBound(node))}
		alive, admitted := tree.Rank(node, &columns, lane/Lanes, set[lane/Lanes], side, limit, &ranking, &ranked)
		at := lane % Lanes
		found = append(found, child{jobs[lane], tree.Bound(lane), ranked.Keys[at], ranked.Ratios[at],
			alive == survivors[lane/Lanes], admitted>>at&1 == 1, forecastOf(tree, node, &columns, set, lane, side, limit)})
	}
	return side, found
}

func TestTreeAgreesWithItsTwinAndTheMakespan(t *testing.T) {
	everyBackEnd(t, func(t *rapid.T, least width) {
		instance := testkit.Instance(t, 70, 12)
		limit := rapid.SampledFrom([]int{math.MaxInt, narrow.most(), instance.LowerBound(flowshop.Makespan)*5/4 + 1}).Draw(t, "limit")
		dive(t, instance, limit, least, instance.Jobs(), testkit.Random(t))
	})
}

// Here the children's bounds add up to more than 32 bits.
func TestTreeNearTheWideLimit(t *testing.T) {
	for _, instance := range []*flowshop.Instance{nearTheWideLimit(false), testkit.Uniform(2100, 8, 0, flowshop.MaxTime, 1)} {
		dive(t, instance, math.MaxInt, narrowest, 20, rng.New(1))
	}
}

// A dive takes random survivors. The twin must offer the same ones, bounds
// may only rise, and that of a leaf is the makespan.
func dive(t rapid.TB, instance *flowshop.Instance, limit int, least width, depth int, random *rng.Source) {
	plain, fast := newTree(instance, limit, noLanes), newTree(instance, limit, least)
	plainNode, fastNode := plain.Root(), fast.Root()
	jobs := perm.Random(instance.Jobs(), random)
	set := make([]uint16, (len(jobs)+Lanes-1)/Lanes)
	(&Columns{Jobs: jobs}).FillSet(set)
	var placed [2][]int
	bound := 0
	for range depth {
		side, want := children(plain, plainNode, jobs, set, limit)
		if gotSide, got := children(fast, fastNode, jobs, set, limit); gotSide != side || !slices.Equal(got, want) {
			t.Fatalf("side %d with %v, want side %d with %v", gotSide, got, side, want)
		}
		if len(want) == 0 {
			return
		}
		next := want[random.Below(len(want))]
		if next.bound < bound || next.bound >= limit || !next.sameSurvivors || next.forecast.survivors>>(slices.Index(jobs, next.job)%Lanes)&1 == 0 {
			t.Fatalf("bound %d after %d, with limit %d", next.bound, bound, limit)
		}
		bound, placed[side] = next.bound, append(placed[side], next.job)
		plain.Extend(plainNode, plainNode, next.job, side)
		fast.Extend(fastNode, fastNode, next.job, side)
		lane := slices.Index(jobs, next.job)
		set[lane/Lanes] &^= 1 << (lane % Lanes)
	}
	slices.Reverse(placed[Backward])
	if makespan := instance.Value(flowshop.Makespan, slices.Concat(placed[:]...)); depth == len(jobs) && bound != makespan {
		t.Fatalf("the leaf's bound is %d, but its makespan %d", bound, makespan)
	}
}
