package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// flowKeys puts the children of a node in 32-bit lanes, so a batch is two vectors.
func flowKeys() {
	function("flowKeysAVX2",
		"func(columns, ends *int32, machines int, set *uint16, batches int, guide *int32, keys *float32, admitted *uint16)",
		"flowKeysAVX2 implements Flow.Rank. guide points at a FlowGuide.")
	const wideBytes, batchBytes = 4, 2 * vectorBytes
	const flowOffset, idleOffset, weight, threshold = 0, 1, 2, 3
	columns, ends, keys, guide := argument("columns"), argument("ends"), argument("keys"), argument("guide")
	set, admitted := argument("set"), argument("admitted")
	field := func(number int) VecVirtual { return spread(at(guide).Offset(wideBytes * number)) }
	fields := []VecVirtual{field(flowOffset), field(idleOffset), field(weight), field(threshold)}
	stride := argument("machines")
	INCQ(stride)
	IMUL3Q(U32(batchBytes), stride, stride)

	repeat("batch", argument("batches"), func() {
		members := GP64()
		MOVWQZX(at(set), members)
		TESTQ(members, members)
		JZ(LabelRef("next"))
		times, cell := copyOf(columns), copyOf(ends)
		done := [2]VecVirtual{zeros(), zeros()}
		var sums [2]VecVirtual
		for half := range sums {
			sums[half] = result(VPSUBD, at(times).Offset(half*vectorBytes), fields[idleOffset])
		}
		repeat("machine", argument("machines"), func() {
			before := spread(at(cell))
			ADDQ(U8(batchBytes), times)
			ADDQ(U8(wideBytes), cell)
			for half := range done {
				VPMAXSD(before, done[half], done[half])
				VPADDD(at(times).Offset(half*vectorBytes), done[half], done[half])
				VPADDD(done[half], sums[half], sums[half])
			}
		})
		masks := [2]GPVirtual{GP64(), GP64()}
		for half, mask := range masks {
			const lessThan = 1
			flow, below := result(VPADDD, fields[flowOffset], done[half]), YMM()
			VCVTDQ2PS(flow, flow)
			VCVTDQ2PS(sums[half], sums[half])
			key := result(VADDPS, flow, result(VMULPS, fields[weight], sums[half]))
			VMOVUPS(key, at(keys).Offset(half*vectorBytes))
			VCMPPS(U8(lessThan), fields[threshold], key, below)
			VMOVMSKPS(below, mask.As32())
		}
		SHLQ(U8(lanes/2), masks[1])
		ORQ(masks[1], masks[0])
		ANDQ(masks[0], members)

		Label("next")
		MOVW(members.As16(), at(admitted))
		ADDQ(stride, columns)
		ADDQ(U8(batchBytes), keys)
		ADDQ(U8(laneBytes), set)
		ADDQ(U8(laneBytes), admitted)
	})
	end()
}
