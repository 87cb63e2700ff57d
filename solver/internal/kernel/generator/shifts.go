package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// depth is the number of distances in one pass over the machines. They share
// the loads of the gap and of the moved jobs.
const depth = 2

// shifts moves sixteen consecutive jobs by the same distance at once. Each lane
// keeps the heads of the order closed up over the gap that its job left. With
// negative strides the same code moves them backwards and keeps tails.
func shifts() {
	function("shiftsAVX2",
		"func(scratch, behind, times, ahead *uint16, stride, step, machines int, window, shifted *uint16, makespans *int, distances *uint16)",
		"shiftsAVX2 implements Grid.Shifts. window points at a Window.")
	stride, step, span := argument("stride"), argument("step"), argument("machines")
	IMULQ(stride, span)
	pastEnd := func(name string) Register {
		pointer := argument(name)
		ADDQ(span, pointer)
		return pointer
	}
	scratch := pastEnd("scratch")
	behind := pastEnd("behind")
	times := pastEnd("times")
	ahead := pastEnd("ahead")
	NEGQ(span)
	overMachines := func(label string, body func(row Register)) {
		row := copyOf(span)
		Label(label)
		body(row)
		ADDQ(stride, row)
		JNZ(LabelRef(label))
	}
	gap := func(row Register) Mem { return indexed(scratch, row) }
	moved := func(row Register) Mem { return gap(row).Offset(vectorBytes) }
	overMachines("start", func(row Register) {
		VMOVDQU(loaded(indexed(behind, row)), gap(row))
		VMOVDQU(loaded(indexed(times, row)), moved(row))
	})

	window := argument("window")
	near, far := loaded(at(window)), loaded(at(window).Offset(vectorBytes))
	nearest := leastLane(result(VPOR, near, result(VPCMPEQW, zeros(), far)))
	farthest := leastLane(result(VPXOR, ones(), far))
	XORQ(U32(0xffff), farthest)
	bounds := AllocLocal(16)
	MOVQ(nearest, bounds)
	MOVQ(farthest, bounds.Offset(8))
	done, shifted := copyOf(U32(0)), argument("shifted")
	stepped := func(pointer Register) (pointers [depth]Register) {
		for i := range pointers {
			ADDQ(step, pointer)
			pointers[i] = pointer
			if i < depth-1 {
				pointers[i] = copyOf(pointer)
			}
		}
		return pointers
	}

	Comment("Close the gaps until the first window opens.")
	Label("approach")
	next := GP64()
	LEAQ(at(done).Offset(depth), next)
	CMPQ(next, bounds)
	JGE(LabelRef("open"))
	passed, closing := stepped(times), zeroVectors()
	overMachines("close", func(row Register) {
		var above Op = gap(row)
		for i, closed := range closing {
			VPMAXUW(above, closed, closed)
			VPADDW(indexed(passed[i], row), closed, closed)
			above = closed
		}
		VMOVDQU(above, gap(row))
	})
	stepped(ahead)
	ADDQ(I8(depth), done)
	ADDQ(I8(depth*vectorBytes), shifted)
	JMP(LabelRef("approach"))

	Label("open")
	distance, least, leastAt := spreadRegister(done), ones(), zeros()
	Label("evaluate")
	passed, rests := stepped(times), stepped(ahead)
	closing, ends, makespans := zeroVectors(), zeroVectors(), zeroVectors()
	overMachines("machine", func(row Register) {
		var above Op = gap(row)
		own := loaded(moved(row))
		for i, closed := range closing {
			VPMAXUW(above, closed, closed)
			VPADDW(indexed(passed[i], row), closed, closed)
			VPMAXUW(closed, ends[i], ends[i])
			VPADDW(own, ends[i], ends[i])
			VPMAXUW(result(VPADDW, indexed(rests[i], row), ends[i]), makespans[i], makespans[i])
			above = closed
		}
		VMOVDQU(above, gap(row))
	})
	for _, makespan := range makespans {
		ADDQ(I8(vectorBytes), shifted)
		VMOVDQU(makespan, at(shifted))
		VPSUBW(ones(), distance, distance)
		VPOR(result(VPCMPGTW, distance, near), makespan, makespan)
		VPOR(result(VPCMPGTW, far, distance), makespan, makespan)
		VPMINUW(least, makespan, makespan)
		VPBLENDVB(result(VPCMPEQW, least, makespan), leastAt, distance, leastAt)
		VMOVDQA(makespan, least)
	}
	ADDQ(I8(depth), done)
	CMPQ(done, bounds.Offset(8))
	JLT(LabelRef("evaluate"))

	storeAsInts(least, at(argument("makespans")))
	VMOVDQU(leastAt, at(argument("distances")))
	end()
}

func zeroVectors() (vectors [depth]VecVirtual) {
	for i := range vectors {
		vectors[i] = zeros()
	}
	return vectors
}
