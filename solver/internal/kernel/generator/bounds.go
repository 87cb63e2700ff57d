package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var bounds = kernel{
	`// boundsLanes implements Tree.Branch. tally points at a count and a sum for each side.
func boundsLanes(width int, times *byte, node *uint32, machines int, set *uint16, vectors, limit int, frontBounds, backBounds *byte, frontSurvivors, backSurvivors *uint16, tally *int)`,
	bothWidths, describeBounds,
}

// columnScale is how much farther apart the machines lie in the children's times than in a node.
const columnScale = vectorBytes / wordBytes

// children is a vector of the jobs that may be added to a node, as they pass the machines.
type children struct{ end, bound simd.Vector }

func newChildren(k *simd.Kernel) children { return children{k.Zeros(), k.Zeros()} }

// pass takes the parent's end and bound on a machine, and returns the idle time that the children add.
// Their bound there is the parent's plus that. Narrow sums saturate, so a child that overflows
// is pruned, as it would be with exact arithmetic.
func (c children) pass(parentEnd, parentBound simd.Vector, times simd.Address) (idle simd.Vector) {
	c.end.Raise(parentEnd)
	idle = c.end.Minus(parentEnd)
	c.bound.Raise(parentBound.With(simd.AddCapped, idle))
	c.end.Apply(simd.AddCapped, times)
	return idle
}

// mostBound returns the greatest bound that survives.
func mostBound(k *simd.Kernel) simd.Vector { return k.Spread(k.Argument("limit").Apply(simd.Add, -1)) }

func describeBounds(k *simd.Kernel) {
	const backEndsArray, boundArray = 1, 4
	setBytes := k.Lane.Count() / 8
	arrayBytes := func() simd.Scalar { return k.Argument("machines").Apply(simd.Multiply, wordBytes) }
	// The front walks up the machines from the first, and the back down from the last.
	frontEnds, times := k.Argument("node"), k.Argument("times")
	frontBounds := arrayBytes().Apply(simd.Multiply, boundArray).Apply(simd.Add, frontEnds)
	backEnds := arrayBytes().Apply(simd.Multiply, backEndsArray+1).Apply(simd.Add, frontEnds)
	backBounds := arrayBytes().Apply(simd.Add, frontBounds)
	backEnds.Add(-wordBytes)
	backBounds.Add(-wordBytes)
	up, down := &simd.Row{Stride: wordBytes}, &simd.Row{Stride: -wordBytes}

	most, laneBits := mostBound(k), k.Constant("laneBits", func(lane int) int { return 1 << lane })
	counts := [2]simd.Scalar{k.Scalar(0), k.Scalar(0)}
	sums := [2]simd.Vector{k.ZerosOf(k.Lane + 1), k.ZerosOf(k.Lane + 1)}
	setOffset := k.Scalar(0)
	k.Repeat("vectors", func() {
		members := k.LoadScalar(k.Argument("set").Apply(simd.Add, setOffset).At(0), setBytes)
		inSet := k.Spread(members).With(simd.And, laneBits).With(simd.Equal, laneBits)
		sides := [2]children{newChildren(k), newChildren(k)}
		lastTimes := k.Argument("machines").Apply(simd.Add, -1).Apply(simd.Multiply, vectorBytes).Apply(simd.Add, times)
		k.Unless(members, simd.IsEqual, 0, func() {
			k.Repeat("machines", func() {
				sides[0].pass(k.SpreadWord(up.At(frontEnds)), k.SpreadWord(up.At(frontBounds)), up.Scaled(times, columnScale))
				sides[1].pass(k.SpreadWord(down.At(backEnds)), k.SpreadWord(down.At(backBounds)), down.Scaled(lastTimes, columnScale))
			}, up, down)
		})
		for side, name := range []string{"front", "back"} {
			bound := sides[side].bound
			bound.Store(setOffset.With(simd.Multiply, vectorBytes/setBytes).Apply(simd.Add, k.Argument(name+"Bounds")).At(0))
			survives := most.With(simd.AtLeast, bound).With(simd.And, inSet)
			for _, wider := range bound.With(simd.And, survives).Unpacked() {
				sums[side].Add(wider)
			}
			mask := k.Mask(survives)
			mask.Store(k.Argument(name+"Survivors").Apply(simd.Add, setOffset).At(0), setBytes)
			counts[side].Add(mask.Apply(simd.OnesCount, mask))
		}
		times.Apply(simd.Set, lastTimes).Add(vectorBytes)
		setOffset.Add(setBytes)
	})

	tally := k.Argument("tally")
	for side, count := range counts {
		count.Store(tally.At(2*side*intBytes), intBytes)
		sums[side].Sum().Store(tally.At((2*side+1)*intBytes), intBytes)
	}
}
