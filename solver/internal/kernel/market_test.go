package kernel

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func TestAMarketsKeysFollowFromTheSchedule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		instance, random := testkit.Uniform(rapid.IntRange(1, 40).Draw(t, "jobs"), rapid.IntRange(1, 6).Draw(t, "machines"), 0, 99, 1), testkit.Random(t)
		for _, variant := range testkit.Variants() {
			problem := variant.On(instance, random.Uint64())
			if !HasMarket(problem) {
				continue
			}
			order, prices := perm.Random(instance.Jobs(), random), make([]float32, instance.Jobs())
			for job := range prices {
				prices[job] = float32(100 * random.Unit())
			}
			placed := random.Below(len(order))
			prefix, left := order[:placed:placed], order[placed:]
			guide := MarketGuide{Offset: 3.3, SumWeight: 0.7, EndWeight: 1.9, Threshold: float32(random.Below(1000))}
			var keys [2][3 * Lanes]float32
			var admitted [2][3]uint16
			for i, inLanes := range []bool{false, hasVectors} {
				market, node := newMarket(problem, inLanes), make([]int32, instance.Machines())
				market.Arrange(order, prices)
				market.Arrange(left, prices)
				for position, job := range prefix {
					market.Extend(node, node, jobAt(prefix, position-1), job)
				}
				set := make([]uint16, market.Batches())
				for lane := range left {
					set[lane/Lanes] |= 1 << (lane % Lanes)
				}
				market.Rank(node, jobAt(prefix, placed-1), set, &guide, keys[i][:], admitted[i][:])
			}
			for lane, job := range left {
				want := plainOffer(problem, append(prefix, job), guide) - float64(prices[job])
				isAdmitted := admitted[1][lane/Lanes]>>(lane%Lanes)&1 == 1
				if got := keys[1][lane]; math.Abs(float64(got)-want) > 0.02 || got != keys[0][lane] || isAdmitted != (got < guide.Threshold) {
					t.Fatalf("%s: job %d after %v has %v and in plain Go %v, want %v; admitted: %v", problem, job, prefix, got, keys[0][lane], want, isAdmitted)
				}
			}
			if admitted[0] != admitted[1] {
				t.Fatalf("%s: admitted %v", problem, admitted)
			}
		}
	})
}

func plainOffer(problem flowshop.Problem, order []int, guide MarketGuide) float64 {
	leave := append([][]int{make([]int, problem.Instance.Machines())}, problem.Instance.Schedule(order).Leave...)
	before, after := leave[len(order)-1], leave[len(order)]
	key, last, job := float64(guide.Offset), len(after)-1, order[len(order)-1]
	for k := range after {
		key += float64(guide.SumWeight) * float64(after[k]-before[k])
	}
	if problem.Objective.IsSum() {
		key += float64(problem.Charge(job, after[last]) - problem.Charge(job, 0))
	}
	return key + float64(guide.EndWeight)*float64(after[last]-before[last])
}
