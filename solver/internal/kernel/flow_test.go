package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Every back end must give the key that follows from the schedule, and admit the same children.
func TestFlowAgreesWithItsTwinAndTheSchedule(t *testing.T) {
	everyBackEnd(t, func(t *rapid.T, least width) {
		jobs, machines := rapid.IntRange(1, 40).Draw(t, "jobs"), rapid.IntRange(1, 9).Draw(t, "machines")
		instance, random := testkit.Uniform(jobs, machines, 0, 6000, rapid.Uint64().Draw(t, "seed")), testkit.Random(t)
		order, lanes := perm.Random(jobs, random), perm.Random(jobs, random)
		placed := random.Below(jobs)
		guide := FlowGuide{FlowOffset: -500, IdleOffset: -7000, Weight: 1.3}
		guide.Threshold = keyOf(instance, order, placed, order[jobs-1], guide) // which must not admit that job
		flow, node := newFlow(instance, least != noLanes), make([]int32, machines)
		flow.Arrange(lanes)
		for _, job := range order[:placed] {
			flow.Extend(node, node, job)
		}
		set, keys := make([]uint16, flow.Batches()), make([]float32, flow.Batches()*Lanes)
		for _, job := range order[placed:] {
			lane := slices.Index(lanes, job)
			set[lane/Lanes] |= 1 << (lane % Lanes)
		}
		admitted := slices.Repeat([]uint16{math.MaxUint16}, len(set))
		flow.Rank(node, set, &guide, keys, admitted)
		for lane := range len(keys) {
			isMember, isAdmitted := set[lane/Lanes]>>(lane%Lanes)&1 == 1, admitted[lane/Lanes]>>(lane%Lanes)&1 == 1
			if isMember && keys[lane] != keyOf(instance, order, placed, lanes[lane], guide) || isAdmitted != (isMember && keys[lane] < guide.Threshold) {
				t.Fatalf("lane %d: key %v, admitted %v", lane, keys[lane], isAdmitted)
			}
		}
	})
}

func keyOf(instance *flowshop.Instance, order []int, placed, job int, guide FlowGuide) float32 {
	moved := testkit.Moved(order, perm.Move{From: slices.Index(order, job), To: placed})
	ends, sum, work := instance.Schedule(moved).End[placed], 0, 0
	for k, end := range ends {
		sum += end
		work += instance.Times(job)[k]
	}
	idle := sum - (work - work/workParts) + int(guide.IdleOffset)
	return float32(ends[len(ends)-1]+int(guide.FlowOffset)) + float32(guide.Weight*float32(idle))
}

func TestFlowCoarsensTimesThatWouldOverflow(t *testing.T) {
	const jobs, machines = 3000, 30
	flow, node := NewFlow(testkit.Uniform(jobs, machines, flowshop.MaxTime/2, flowshop.MaxTime, 1)), make([]int32, machines)
	for job := range jobs {
		flow.Extend(node, node, job)
	}
	if sum := machines * int(node[machines-1]); node[0] <= 0 || sum > MostOffset || sum < MostOffset/2 {
		t.Errorf("the ends are %v", node)
	}
}
