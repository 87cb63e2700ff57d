package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var insertions = kernel{
	`// insertionsLanes puts one job between the heads and tails of a block of positions.
func insertionsLanes(width int, heads, tails *byte, stride, machines int, times *uint32, makespans *int)`,
	bothWidths, describeInsertions,
}

func describeInsertions(k *simd.Kernel) {
	heads, tails, times := k.Argument("heads"), k.Argument("tails"), k.Argument("times")
	row, word := &simd.Row{Stride: k.Argument("stride")}, &simd.Row{Stride: wordBytes}
	ends, makespans := zeroPair(k), zeroPair(k)
	k.Repeat("machines", func() {
		time := k.SpreadWord(word.At(times))
		for half := 1; half >= 0; half-- {
			schedule(ends[half], row.At(heads).Plus(half*vectorBytes), time)
			makespans[half].Raise(ends[half].Plus(row.At(tails).Plus(half * vectorBytes)))
		}
	}, row, word)
	out := k.Argument("makespans")
	for half, makespan := range makespans {
		makespan.StoreInts(out.At(half * k.Lane.Count() * intBytes))
	}
}

var flowtimes = kernel{
	`// flowtimesLanes puts one job after the heads of a vector of positions, schedules steps more
// jobs after it, and sums their completion times. scratch is left with the last heads.
func flowtimesLanes(width int, scratch, heads, following *byte, stride, machines int, times *uint32, steps int, sums *int)`,
	bothWidths, describeFlowtimes,
}

func describeFlowtimes(k *simd.Kernel) {
	scratch, row := k.Argument("scratch"), &simd.Row{Stride: k.Argument("stride")}
	sums := [2]simd.Vector{k.ZerosOf(k.Lane + 1), k.ZerosOf(k.Lane + 1)}
	addJob := func(heads simd.Scalar, time func() simd.Source, rows ...*simd.Row) {
		end := k.Zeros()
		k.Repeat("machines", func() {
			schedule(end, row.At(heads), time())
			end.Store(row.At(scratch))
		}, rows...)
		for half, wider := range end.Widened() {
			sums[half].Add(wider)
		}
	}
	times, word := k.Argument("times"), &simd.Row{Stride: wordBytes}
	addJob(k.Argument("heads"), func() simd.Source { return k.SpreadWord(word.At(times)) }, row, word)
	following, steps := k.Argument("following"), k.Argument("steps")
	k.Until(steps, simd.IsLess, 1, func() {
		addJob(scratch, func() simd.Source { return row.At(following) }, row)
		following.Add(k.Lane.Bytes())
		steps.Add(-1)
	})
	out := k.Argument("sums")
	for half, sum := range sums {
		sum.StoreInts(out.At(half * sum.Lane.Count() * intBytes))
	}
}
