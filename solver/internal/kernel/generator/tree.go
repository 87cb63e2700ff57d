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
		mask := laneMask(survives)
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

// rank divides exactly: an approximate reciprocal would differ between processors.
func rank() {
	function("rankAVX2",
		"func(times *uint16, ends, idles, bounds *uint32, step, machines, limit int, weights, ranked *float32) (survivors, admitted uint16)",
		"rankAVX2 implements Tree.Rank for one batch. step is 1 or -1, in machines. weights",
		"points at a Ranking and ranked at a Ranked.")
	times := argument("times")
	ends := argument("ends")
	idles := argument("idles")
	bounds := argument("bounds")
	step := argument("step")
	SHLQ(U8(2), step)
	zero, minusOne, done, highest, sums := zeros(), ones(), zeros(), zeros(), [2]VecVirtual{zeros(), zeros()}
	halves := []func(...Op){VPUNPCKLWD, VPUNPCKHWD}
	asFloats := func(half int, vector VecVirtual) VecVirtual {
		wide := result(halves[half], zero, vector)
		VCVTDQ2PS(wide, wide)
		return wide
	}
	offset := copyOf(U32(0))
	repeat("machine", argument("machines"), func() {
		before := spread(indexed(ends, offset))
		added := result(VPSUBUSW, before, done)
		VPMAXUW(result(VPADDUSW, spread(indexed(bounds, offset)), added), highest, highest)
		idle := result(VPADDW, spread(indexed(idles, offset)), added)
		VPMAXUW(before, done, done)
		VPADDUSW(Mem{Base: times, Index: offset, Scale: vectorBytes / 4}, done, done)
		length := result(VPSUBW, minusOne, done)
		for half, sum := range sums {
			VADDPS(result(VDIVPS, asFloats(half, length), asFloats(half, idle)), sum, sum)
		}
		ADDQ(step, offset)
	})

	weights, ranked, limit := argument("weights"), argument("ranked"), argument("limit")
	weight := func(field int) VecVirtual { return spread(at(weights).Offset(4 * field)) }
	const origin, a, b, c, otherSide, threshold = 0, 1, 2, 3, 4, 5
	var keys, below [2]VecVirtual
	for half, sum := range sums {
		idle := result(VADDPS, weight(otherSide), sum)
		factor := result(VADDPS, weight(a), result(VMULPS, weight(b), idle))
		scaled := result(VMULPS, factor, result(VSUBPS, weight(origin), asFloats(half, highest)))
		keys[half], below[half] = result(VADDPS, scaled, result(VMULPS, weight(c), idle)), YMM()
		const lessThan = 1
		VCMPPS(U8(lessThan), weight(threshold), keys[half], below[half])
	}
	for field, pair := range [][2]VecVirtual{keys, sums} {
		for half, selector := range []uint8{0x20, 0x31} { // unpacking interleaved the 128-bit halves
			ordered := YMM()
			VPERM2F128(U8(selector), pair[1], pair[0], ordered)
			VMOVUPS(ordered, at(ranked).Offset((2*field+half)*vectorBytes))
		}
	}
	DECQ(limit)
	most := spreadRegister(limit)
	Store(laneMask(result(VPCMPEQW, most, result(VPMAXUW, most, highest))).As16(), Return("survivors"))
	Store(laneMask(result(VPACKSSDW, below[1], below[0])).As16(), Return("admitted"))
	end()
}

// laneMask turns lanes of all ones or all zeros into a bit each.
func laneMask(vector VecVirtual) GPVirtual {
	packed, mask := XMM(), GP64()
	VEXTRACTI128(U8(1), vector, packed)
	VPACKSSWB(packed, vector.AsX(), packed)
	VPMOVMSKB(packed, mask.As32())
	return mask
}
