package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// path looks, on each machine, for the last operation that it had to wait for.
// It tests 32 positions at once, and their address depends only on a branch, so
// the chain from one machine to the next is a shift and a bit count.
func path() {
	function("pathAVX2", "func(heads *uint16, stride, machine, position int, entries *uint32)",
		"pathAVX2 traces the critical path back from a position on the machine of heads, and",
		"sets entries[machine] down to entries[1].")
	heads, above, machine := argument("heads"), argument("stride"), argument("machine")
	base, entries := argument("position"), argument("entries")
	NEGQ(above)
	skip := copyOf(base) // positions of the block that lie after the path
	NOTQ(skip)
	ANDQ(I8(2*lanes-1), skip)
	ANDQ(I8(-2*lanes), base)
	LEAQ(Mem{Base: heads, Index: base, Scale: laneBytes}, heads)
	zero := zeros()

	Label("block")
	var busy [2]VecVirtual
	for half := range busy {
		ready := loaded(indexed(heads, above).Offset(half * vectorBytes))
		busy[half] = result(VPCMPEQW, zero, result(VPSUBUSW, at(heads).Offset(half*vectorBytes-laneBytes), ready))
	}
	packed, waits, isFirst := result(VPACKSSWB, busy[1], busy[0]), GP32(), GP32()
	VPERMQ(U8(0xd8), packed, packed)
	VPMOVMSKB(packed, waits)
	NOTL(waits)
	XORL(isFirst, isFirst)
	TESTQ(base, base)
	SETEQ(isFirst.As8())
	ORL(isFirst, waits)
	SHLXL(skip.(GPVirtual).As32(), waits, waits)
	LZCNTL(waits, waits)
	JCC(LabelRef("found"))
	SUBQ(I8(2*lanes), base)
	SUBQ(I8(2*vectorBytes), heads)
	XORQ(skip, skip)
	JMP(LabelRef("block"))

	Label("found")
	ADDQ(waits.As64(), skip)
	entry := GP64()
	LEAQ(at(base).Offset(2*lanes-1), entry)
	SUBQ(skip, entry)
	IMUL3Q(U32(0x10001), entry, entry)
	MOVL(entry.As32(), Mem{Base: entries, Index: machine, Scale: 4})
	ADDQ(above, heads)
	DECQ(machine)
	JNZ(LabelRef("block"))
	end()
}

// blockWindow finds the next edge after each lane as an unsigned minimum: the
// distance to an edge that lies behind wraps round to a large number.
func blockWindow() {
	function("blockWindowAVX2", "func(edges *uint32, count, first, mirror int, start, stop, end *uint32, window *uint16)",
		"blockWindowAVX2 implements Grid.BlockWindow for the positions from start up to stop.",
		"mirror is 0, or -1 to reverse the order of positions.")
	mirror, one := spreadRegister(argument("mirror")), result(VPSUBW, ones(), zeros())
	mirrored := func(source Mem) VecVirtual { return result(VPXOR, mirror, spread(source)) }
	positions := result(VPXOR, mirror, result(VPADDW, laneNumbers, spreadRegister(argument("first"))))
	last := mirrored(at(argument("end")))
	nextEdge := func(label string, from VecVirtual) VecVirtual {
		after, least, edges := result(VPADDW, one, from), ones(), argument("edges")
		repeat(label, argument("count"), func() {
			VPMINUW(result(VPSUBW, after, mirrored(at(edges))), least, least)
			ADDQ(I8(4), edges)
		})
		VPMINUW(result(VPSUBW, from, last), result(VPADDUSW, one, least), least)
		return result(VPADDW, from, least)
	}
	near := nextEdge("near", positions)
	far := nextEdge("far", near)
	used := result(VPANDN, result(VPCMPGTW, positions, mirrored(at(argument("stop")))),
		result(VPCMPGTW, positions, mirrored(at(argument("start")))))
	window := argument("window")
	for i, edge := range []VecVirtual{near, far} {
		VMOVDQU(result(VPAND, used, result(VPSUBW, positions, edge)), at(window).Offset(i*vectorBytes))
	}
	end()
}
