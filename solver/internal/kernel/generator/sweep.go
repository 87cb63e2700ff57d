package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// splice moves a job within the running sums.
func splice(name string, pull bool) {
	doc := name + " sets sums[i] = sums[i-1] + time for low <= i < high on every machine."
	if pull {
		doc = name + " sets sums[i] = sums[i+1] - time for low <= i < high on every machine."
	}
	function(name, "func(sums *uint16, stride, machines int, times *uint32, low, high int)", doc)
	sums, stride, low, high := argument("sums"), argument("stride"), argument("low"), argument("high")
	lows, highs := spreadRegister(low), spreadRegister(high)
	DECQ(high)
	ANDQ(I8(-lanes), low)
	ANDQ(I8(-lanes), high)

	// Go towards the cells that are read, so that none has been overwritten.
	position := high
	if pull {
		position = low
	}
	Label("chunk")
	positions := result(VPADDW, laneNumbers, spreadRegister(position))
	inside := result(VPANDN, result(VPCMPGTW, positions, highs), result(VPCMPGTW, positions, lows))
	cell, times := GP64(), argument("times")
	LEAQ(Mem{Base: sums, Index: position, Scale: laneBytes}, cell)
	repeat("machine", argument("machines"), func() {
		old := loaded(at(cell))
		var moved VecVirtual
		if pull {
			// The maximum stands in for the zero that follows the last position.
			moved = result(VPSUBW, spread(at(times)), result(VPMAXUW, at(cell).Offset(laneBytes), old))
		} else {
			moved = result(VPADDW, at(cell).Offset(-laneBytes), spread(at(times)))
		}
		VPBLENDVB(inside, moved, old, old)
		VMOVDQU(old, at(cell))
		ADDQ(stride, cell)
		ADDQ(I8(4), times)
	})
	if pull {
		ADDQ(I8(lanes), low)
	} else {
		SUBQ(I8(lanes), high)
	}
	CMPQ(low, high)
	JLE(LabelRef("chunk"))
	end()
}

// sweep turns the recurrences into running maxima. With S the running sums of a machine,
//
//	head[k][i] = S[i] + max over j <= i of (head[k-1][j] - S[j-1])
//	tail[k][i] = max over j >= i of (tail[k+1][j] + S[j]) - S[i-1]
//
// A running maximum is a long chain, so four of them are kept in flight.
func sweep() {
	function("sweepAVX2", "func(firstSums, lastSums *uint16, plane, stride, machines, passes int)",
		"sweepAVX2 computes times and heads upwards from firstSums, and tails downwards from",
		"lastSums, for 32 positions a pass. Heads saturate.")
	first := argument("firstSums")
	last := argument("lastSums")
	plane := argument("plane")
	stride := argument("stride")
	threePlanes := GP64()
	LEAQ(Mem{Base: plane, Index: plane, Scale: 2}, threePlanes)
	spreadFirst, spreadLast := loaded(firstLanes), loaded(lastLanes)

	repeat("pass", argument("passes"), func() {
		up, down := copyOf(first), copyOf(last)
		heads, tails := [2]VecVirtual{zeros(), zeros()}, [2]VecVirtual{zeros(), zeros()}
		repeat("machine", argument("machines"), func() {
			headCells, tailCells := Mem{Base: up, Index: plane, Scale: 2}, indexed(down, threePlanes)

			// What the last pass left can join every lane: it is too small to win in the far ones.
			carry := YMM()
			VPBROADCASTW(headCells.Offset(-laneBytes), carry)
			VPMAXUW(carry, heads[0], heads[0])
			for half, head := range heads {
				sums := loaded(at(up).Offset(half * vectorBytes))
				before := loaded(at(up).Offset(half*vectorBytes - laneBytes))
				VMOVDQU(result(VPSUBW, before, sums), indexed(up, plane).Offset(half*vectorBytes))
				VPSUBUSW(before, head, head)
				carry = runningMaximum(head, carry, half == 1, VPSLLDQ, spreadLast, 0x08)
				VPADDUSW(sums, head, head)
				VMOVDQU(head, headCells.Offset(half*vectorBytes))
			}

			carry = YMM()
			VPBROADCASTW(tailCells.Offset(2*vectorBytes), carry)
			VPMAXUW(carry, tails[1], tails[1])
			for half := 1; half >= 0; half-- {
				tail := tails[half]
				VPADDW(at(down).Offset(half*vectorBytes), tail, tail)
				carry = runningMaximum(tail, carry, half == 0, VPSRLDQ, spreadFirst, 0x81)
				VPSUBW(at(down).Offset(half*vectorBytes-laneBytes), tail, tail)
				VMOVDQU(tail, tailCells.Offset(half*vectorBytes))
			}
			ADDQ(stride, up)
			SUBQ(stride, down)
		})
		ADDQ(I8(2*vectorBytes), first)
		SUBQ(I8(2*vectorBytes), last)
	})
	end()
}

// runningMaximum scans vector in place. The first vector of a pair returns its
// maximum in every lane, and the second takes that in as carry.
func runningMaximum(vector, carry VecVirtual, second bool, shift func(Op, Op, Op),
	spreadEdge VecVirtual, across uint8) VecVirtual {
	for bytes := laneBytes; bytes < 16; bytes *= 2 {
		VPMAXUW(result(shift, U8(bytes), vector), vector, vector)
	}
	edges, crossed := result(VPSHUFB, spreadEdge, vector), YMM()
	VPERM2I128(U8(across), edges, edges, crossed)
	if second {
		VPMAXUW(carry, vector, vector)
	} else {
		carry = YMM()
		VPERM2I128(U8(0x01), edges, edges, carry)
		VPMAXUW(edges, carry, carry)
	}
	VPMAXUW(crossed, vector, vector)
	return carry
}
