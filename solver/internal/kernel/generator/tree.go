package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// bounds puts the children of a node in the lanes. A child's bound on a machine
// is its parent's plus the idle time that it adds. Sums saturate, so a child
// that overflows is pruned, as it would be with exact arithmetic.
func bounds() {
	function("boundsAVX2",
		"func(times *uint16, node *uint32, machines int, set *uint16, batches, limit int, frontBounds, backBounds, frontSurvivors, backSurvivors *uint16, tally *int)",
		"boundsAVX2 implements Tree.Branch. tally points at a count and a sum for each side.")
	times, node, array := argument("times"), argument("node"), argument("machines")
	SHLQ(U8(2), array)
	limit := argument("limit")
	DECQ(limit)
	most := spreadRegister(limit)
	counts, sums := [2]Register{copyOf(U32(0)), copyOf(U32(0))}, [2]VecVirtual{zeros(), zeros()}
	batch := copyOf(U32(0))

	Label("batch")
	members := GP64()
	MOVWQZX(Mem{Base: argument("set"), Index: batch, Scale: laneBytes}, members)
	ends, highest := [2]VecVirtual{zeros(), zeros()}, [2]VecVirtual{zeros(), zeros()}
	inSet := result(VPCMPEQW, laneBits, result(VPAND, laneBits, spreadRegister(members)))
	columns, cells := [2]Register{copyOf(times), GP64()}, [2]Register{copyOf(node), GP64()}
	LEAQ(Mem{Base: times, Index: array, Scale: vectorBytes / 4}, times)
	TESTQ(members, members)
	JZ(LabelRef("tally"))
	LEAQ(at(times).Offset(-vectorBytes), columns[1])
	LEAQ(indexed(node, array).Offset(-4), cells[1])
	repeat("machine", argument("machines"), func() {
		for side, step := range []int{1, -1} {
			before := spread([]Mem{at(cells[0]), indexed(cells[1], array)}[side])
			bound := spread(Mem{Base: cells[side], Index: array, Scale: 4})
			VPMAXUW(result(VPADDUSW, bound, result(VPSUBUSW, before, ends[side])), highest[side], highest[side])
			VPMAXUW(before, ends[side], ends[side])
			VPADDUSW(at(columns[side]), ends[side], ends[side])
			ADDQ(I8(step*vectorBytes), columns[side])
			ADDQ(I8(step*4), cells[side])
		}
	})

	Label("tally")
	for side, name := range []string{"front", "back"} {
		offset := copyOf(batch)
		SHLQ(U8(5), offset)
		VMOVDQU(highest[side], indexed(argument(name+"Bounds"), offset))
		survives := result(VPAND, inSet, result(VPCMPEQW, most, result(VPMAXUW, most, highest[side])))
		kept := result(VPAND, survives, highest[side])
		VPADDD(result(VPUNPCKLWD, zeros(), kept), sums[side], sums[side])
		VPADDD(result(VPUNPCKHWD, zeros(), kept), sums[side], sums[side])
		packed, mask := XMM(), GP64()
		VEXTRACTI128(U8(1), survives, packed)
		VPACKSSWB(packed, survives.AsX(), packed)
		VPMOVMSKB(packed, mask.As32())
		MOVW(mask.As16(), Mem{Base: argument(name + "Survivors"), Index: batch, Scale: laneBytes})
		POPCNTQ(mask, mask)
		ADDQ(mask, counts[side])
	}
	INCQ(batch)
	CMPQ(batch, argument("batches"))
	JLT(LabelRef("batch"))

	tally := argument("tally")
	total, half := result(VPHADDD, sums[1], sums[0]), XMM()
	VEXTRACTI128(U8(1), total, half)
	VPADDD(total.AsX(), half, half)
	VPHADDD(half, half, half)
	for side, count := range counts {
		sum := GP64()
		VPEXTRD(U8(side), half, sum.As32())
		MOVQ(count, at(tally).Offset(16*side))
		MOVQ(sum, at(tally).Offset(16*side+8))
	}
	end()
}

// ratios divides exactly: an approximate reciprocal would differ between processors.
func ratios() {
	function("ratiosAVX2", "func(times *uint16, ends, idles *uint32, step, machines int, sums *float32)",
		"ratiosAVX2 implements Tree.IdleRatios. step is 1 or -1, in machines.")
	times, ends, idles, step := argument("times"), argument("ends"), argument("idles"), argument("step")
	SHLQ(U8(2), step)
	zero, minusOne, done, sums := zeros(), ones(), zeros(), [2]VecVirtual{zeros(), zeros()}
	repeat("machine", argument("machines"), func() {
		before := spread(at(ends))
		idle := result(VPADDW, spread(at(idles)), result(VPSUBUSW, before, done))
		VPMAXUW(before, done, done)
		VPADDW(at(times), done, done)
		length := result(VPSUBW, minusOne, done)
		for half, unpack := range []func(...Op){VPUNPCKLWD, VPUNPCKHWD} {
			above, below := result(unpack, zero, idle), result(unpack, zero, length)
			VCVTDQ2PS(above, above)
			VCVTDQ2PS(below, below)
			VADDPS(result(VDIVPS, below, above), sums[half], sums[half])
		}
		LEAQ(Mem{Base: times, Index: step, Scale: vectorBytes / 4}, times)
		ADDQ(step, ends)
		ADDQ(step, idles)
	})
	out := argument("sums")
	for half, selector := range []uint8{0x20, 0x31} { // unpacking interleaved the 128-bit halves
		ordered := YMM()
		VPERM2F128(U8(selector), sums[1], sums[0], ordered)
		VMOVUPS(ordered, at(out).Offset(half*vectorBytes))
	}
	end()
}
