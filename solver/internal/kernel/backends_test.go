package kernel

import (
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// backEnds are those of this processor, each by the narrowest lanes that it may use.
func backEnds() map[string]width {
	if !hasVectors {
		return map[string]width{"portable": noLanes}
	}
	return map[string]width{"portable": noLanes, instructionSet + "-16": narrow, instructionSet + "-32": wide}
}

// everyBackEnd is the table that holds them all to one property.
func everyBackEnd(t *testing.T, property func(t *rapid.T, least width)) {
	for name, least := range backEnds() {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) { property(t, least) }))
	}
}

// nearTheWideLimit returns an instance whose makespans come near 2^31, or pass it.
func nearTheWideLimit(passes bool) *flowshop.Instance {
	jobs := map[bool]int{false: 2140, true: 2160}[passes]
	return testkit.Uniform(jobs, 3, flowshop.MaxTime-1000, flowshop.MaxTime, 1)
}

func TestTheNarrowestLanesThatFitAreUsed(t *testing.T) {
	for want, instance := range map[width]*flowshop.Instance{
		narrow: testkit.Uniform(50, 20, 1, 99, 1), wide: nearTheWideLimit(false), noLanes: nearTheWideLimit(true),
	} {
		if !hasVectors {
			want = noLanes
		}
		grid, tree := NewGrid(instance), NewTree(instance, 2*instance.LowerBound(flowshop.Makespan))
		if widthOf(grid) != want || tree.width != want {
			t.Errorf("the grid has %d bytes a lane and the tree %d, want %d", widthOf(grid), tree.width, want)
		}
	}
}

func widthOf(grid *Grid) width {
	if grid.lanes == nil {
		return noLanes
	}
	return grid.lanes.width
}

func TestTheNameIsThatOfTheProcessor(t *testing.T) {
	want := map[string]string{"amd64": "avx2", "arm64": "neon"}[runtime.GOARCH]
	if !hasVectors {
		want = "portable"
	}
	if Name() != want {
		t.Errorf("%q, want %q", Name(), want)
	}
}
