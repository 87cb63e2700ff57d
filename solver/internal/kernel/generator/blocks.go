package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var tracePath = kernel{
	`// tracePathLanes traces the critical path back from a position on the machine of heads,
// and sets so many entries, from the given one downwards.
func tracePathLanes(width int, heads *byte, stride, machines, position int, entry *uint32)`,
	bothWidths, describePath,
}

// describePath looks, on each machine, for the last operation that it had to wait for.
// It tests a block at once, whose address depends only on a branch, so the
// chain from one machine to the next is a shift and a bit count.
func describePath(k *simd.Kernel) {
	const scalarBits, doubling = 64, 0x10001
	block := 2 * k.Lane.Count()
	stride, entry, position := k.Argument("stride"), k.Argument("entry"), k.Argument("position")
	base := position.With(simd.And, -block)
	heads := base.With(simd.Multiply, k.Lane.Bytes()).Apply(simd.Add, k.Argument("heads"))
	// Shifted by skip, a mask has the path's position in its top bit.
	skip := base.Plus(scalarBits-1).Apply(simd.Subtract, position)
	waitsUpToPath := func() simd.Scalar {
		above := heads.With(simd.Subtract, stride)
		var busy [2]simd.Vector
		for half := range busy {
			busy[half] = k.Load(heads.At(half*vectorBytes-k.Lane.Bytes())).With(simd.AtLeast, above.At(half*vectorBytes))
		}
		isFirst := base.Plus(-1).Apply(simd.ShiftRight, scalarBits-1)
		return k.Mask(busy[:]...).Apply(simd.Xor, -1).Apply(simd.Or, isFirst).Apply(simd.ShiftLeft, skip)
	}
	k.Repeat("machines", func() {
		waits := waitsUpToPath()
		k.Until(waits, simd.IsUnequal, 0, func() {
			base.Add(-block)
			heads.Add(-blockBytes)
			skip.Apply(simd.Set, scalarBits-block)
			waits.Apply(simd.Set, waitsUpToPath())
		})
		skip.Add(waits.Apply(simd.LeadingZeros, waits))
		base.Plus(scalarBits-1).Apply(simd.Subtract, skip).Apply(simd.Multiply, doubling).Store(entry.At(0), wordBytes)
		entry.Add(-wordBytes)
		heads.Apply(simd.Subtract, stride)
	})
}

var blockWindow = kernel{
	`// blockWindowLanes implements Grid.BlockWindow for the positions from start up to stop.
// mirror is 0, or -1 to reverse the order of positions.
func blockWindowLanes(edges *uint32, count, first, mirror int, start, stop, end *uint32, window *uint16)`,
	[]simd.Lane{simd.Short}, describeBlockWindow,
}

// describeBlockWindow finds the next edge after each lane as an unsigned minimum:
// the distance to an edge that lies behind wraps round to a large number.
func describeBlockWindow(k *simd.Kernel) {
	mirror, one := k.Spread(k.Argument("mirror")), k.Zeros().Minus(k.Ones())
	mirrored := func(edge simd.Address) simd.Vector { return k.SpreadWord(edge).With(simd.Xor, mirror) }
	positions := positionsFrom(k, k.Argument("first")).With(simd.Xor, mirror)
	last, edges := mirrored(k.Argument("end").At(0)), k.Argument("edges")
	nextEdge := func(from simd.Vector) simd.Vector {
		after, least, word := from.Plus(one), k.Ones(), &simd.Row{Stride: wordBytes}
		k.Repeat("count", func() { least.Apply(simd.Min, mirrored(word.At(edges)).Minus(after)) }, word)
		return from.Plus(least.Apply(simd.AddCapped, one).Apply(simd.Min, last.Minus(from)))
	}
	near := nextEdge(positions)
	far := nextEdge(near)
	used := within(positions, mirrored(k.Argument("start").At(0)), mirrored(k.Argument("stop").At(0)))
	window := k.Argument("window")
	for i, edge := range []simd.Vector{near, far} {
		edge.Minus(positions).With(simd.And, used).Store(window.At(i * vectorBytes))
	}
}
