package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func insertions() {
	function("insertionsAVX2", "func(heads, tails *uint16, stride, machines int, times *uint32, makespans *int)",
		"insertionsAVX2 puts one job between the heads and tails of 32 consecutive positions.")
	heads := argument("heads")
	tails := argument("tails")
	stride := argument("stride")
	times := argument("times")
	ends, makespans := [2]VecVirtual{zeros(), zeros()}, [2]VecVirtual{zeros(), zeros()}
	repeat("machine", argument("machines"), func() {
		time := spread(at(times))
		for half, done := range ends {
			VPMAXUW(at(heads).Offset(half*vectorBytes), done, done)
			VPADDW(time, done, done)
			VPMAXUW(result(VPADDW, at(tails).Offset(half*vectorBytes), done), makespans[half], makespans[half])
		}
		ADDQ(stride, heads)
		ADDQ(stride, tails)
		ADDQ(I8(4), times)
	})
	out := argument("makespans")
	for half, makespan := range makespans {
		storeAsInts(makespan, at(out).Offset(half*8*lanes))
	}
	end()
}

func flowtimes() {
	function("flowtimesAVX2",
		"func(scratch, heads, following *uint16, stride, machines int, times *uint32, steps int, sums *uint32)",
		"flowtimesAVX2 puts one job after the heads of 16 consecutive positions, schedules steps more",
		"jobs after it, and sums their completion times. scratch is left with the last heads.")
	scratch, heads, following := argument("scratch"), argument("heads"), argument("following")
	stride, times, steps := argument("stride"), argument("times"), argument("steps")
	sums := [2]VecVirtual{zeros(), zeros()}
	schedule := func(label string, above Register, time func(row Register) Op) {
		row, done := copyOf(U32(0)), zeros()
		repeat(label, argument("machines"), func() {
			VPMAXUW(indexed(above, row), done, done)
			VPADDW(time(row), done, done)
			VMOVDQU(done, indexed(scratch, row))
			ADDQ(stride, row)
		})
		for half, sum := range sums {
			wide := YMM()
			VEXTRACTI128(U8(half), done, wide.AsX())
			VPMOVZXWD(wide.AsX(), wide)
			VPADDD(wide, sum, sum)
		}
	}
	schedule("inserted", heads, func(Register) Op {
		time := spread(at(times))
		ADDQ(I8(4), times)
		return time
	})
	Label("step")
	DECQ(steps)
	JS(LabelRef("done"))
	schedule("follower", scratch, func(row Register) Op { return indexed(following, row) })
	ADDQ(I8(laneBytes), following)
	JMP(LabelRef("step"))
	Label("done")
	out := argument("sums")
	for half, sum := range sums {
		VMOVDQU(sum, at(out).Offset(half*vectorBytes))
	}
	end()
}
