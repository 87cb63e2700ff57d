package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var pull = kernel{
	`// pullLanes sets sums[i] = sums[i+1] - time for low <= i < high on every machine.
func pullLanes(width int, sums *byte, stride, machines int, times *uint32, low, high int)`,
	bothWidths, func(k *simd.Kernel) { describeSplice(k, true) },
}

var push = kernel{
	`// pushLanes sets sums[i] = sums[i-1] + time for low <= i < high on every machine.
func pushLanes(width int, sums *byte, stride, machines int, times *uint32, low, high int)`,
	bothWidths, func(k *simd.Kernel) { describeSplice(k, false) },
}

// describeSplice moves a job within the running sums.
func describeSplice(k *simd.Kernel, pulls bool) {
	count, width := k.Lane.Count(), k.Lane.Bytes()
	low, high := k.Argument("low"), k.Argument("high")
	lows, highs := k.Spread(low), k.Spread(high)
	low.Apply(simd.And, -count)
	high.Apply(simd.Subtract, 1).Apply(simd.And, -count)
	sums, times := k.Argument("sums"), k.Argument("times")
	row, word := &simd.Row{Stride: k.Argument("stride")}, &simd.Row{Stride: wordBytes}

	// Go towards the cells that are read, so that none has been overwritten.
	position, step := high, -count
	if pulls {
		position, step = low, count
	}
	k.DoWhile(high, simd.IsAtLeast, low, func() {
		inside := within(positionsFrom(k, position), lows, highs)
		cells := row.At(position.With(simd.Multiply, width).Apply(simd.Add, sums))
		k.Repeat("machines", func() {
			old, time := k.Load(cells), k.SpreadWord(word.At(times))
			var moved simd.Vector
			if pulls {
				// The maximum stands in for the zero that follows the last position.
				moved = old.With(simd.Max, cells.Plus(width)).Minus(time)
			} else {
				moved = time.Plus(cells.Plus(-width))
			}
			moved.KeepWhere(inside, old)
			moved.Store(cells)
		}, row, word)
		position.Add(step)
	})
}

var sweep = kernel{
	`// sweepLanes computes times and heads upwards from firstSums, and tails downwards from
// lastSums, for a block of positions a pass. Narrow heads saturate.
func sweepLanes(width int, firstSums, lastSums *byte, plane, stride, machines, passes int)`,
	bothWidths, describeSweep,
}

// describeSweep turns the recurrences into running maxima. With S the running sums of a machine,
//
//	head[k][i] = S[i] + max over j <= i of (head[k-1][j] - S[j-1])
//	tail[k][i] = max over j >= i of (tail[k+1][j] + S[j]) - S[i-1]
//
// A running maximum is a long chain, so heads and tails are in flight together.
func describeSweep(k *simd.Kernel) {
	first, last, plane, stride := k.Argument("firstSums"), k.Argument("lastSums"), k.Argument("plane"), k.Argument("stride")
	timePlane := first.Plus(plane)
	headPlane := timePlane.Plus(plane)
	tailPlane := plane.With(simd.Multiply, 3).Apply(simd.Add, last)
	up, down := &simd.Row{Stride: stride}, &simd.Row{Stride: stride.Negated()}
	k.Repeat("passes", func() {
		heads, tails := zeroPair(k), zeroPair(k)
		k.Repeat("machines", func() {
			advanceHeads(k, heads, up.At(first), up.At(timePlane), up.At(headPlane))
			advanceTails(k, tails, down.At(last), down.At(tailPlane))
		}, up, down)
		for _, pointer := range []simd.Scalar{first, timePlane, headPlane} {
			pointer.Add(blockBytes)
		}
		last.Add(-blockBytes)
		tailPlane.Add(-blockBytes)
	})
}

func advanceHeads(k *simd.Kernel, heads [2]simd.Vector, sumCells, timeCells, headCells simd.Address) {
	// What the last pass left can join every lane: it is too small to win in the far ones.
	heads[0].Raise(k.SpreadLane(headCells.Plus(-k.Lane.Bytes())))
	var sums [2]simd.Vector
	for half := 1; half >= 0; half-- {
		cells := sumCells.Plus(half * vectorBytes)
		before := k.Load(cells.Plus(-k.Lane.Bytes()))
		sums[half] = k.Load(cells)
		sums[half].Minus(before).Store(timeCells.Plus(half * vectorBytes))
		heads[half].Apply(simd.SubtractCapped, before)
	}
	k.RunningMaxima(heads, false)
	for half := 1; half >= 0; half-- {
		heads[half].Apply(simd.AddCapped, sums[half]).Store(headCells.Plus(half * vectorBytes))
	}
}

func advanceTails(k *simd.Kernel, tails [2]simd.Vector, sumCells, tailCells simd.Address) {
	tails[1].Raise(k.SpreadLane(tailCells.Plus(blockBytes)))
	for half, tail := range tails {
		tail.Add(sumCells.Plus(half * vectorBytes))
	}
	k.RunningMaxima(tails, true)
	for half := 1; half >= 0; half-- {
		before := sumCells.Plus(half*vectorBytes - k.Lane.Bytes())
		tails[half].Apply(simd.Subtract, before).Store(tailCells.Plus(half * vectorBytes))
	}
}
