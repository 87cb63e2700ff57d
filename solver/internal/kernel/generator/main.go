// Command generator writes the AVX2 kernels. Run it with go generate.
//
// Strides and steps are in bytes. A lane is an unsigned 16-bit time, unless a kernel says otherwise.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	lanes       = 16
	laneBytes   = 2
	vectorBytes = lanes * laneBytes
)

// Constants in memory.
var laneNumbers, laneBits, firstLanes, lastLanes Mem

func main() {
	ConstraintExpr("amd64,!purego")
	laneNumbers = constant("laneNumbers", func(lane int) uint16 { return uint16(lane) })
	laneBits = constant("laneBits", func(lane int) uint16 { return 1 << lane })
	// Shuffles that spread the first or the last lane of each 128-bit half over it.
	firstLanes = constant("firstLanes", func(int) uint16 { return 0x0100 })
	lastLanes = constant("lastLanes", func(int) uint16 { return 0x0f0e })

	splice("pullAVX2", true)
	splice("pushAVX2", false)
	sweep()
	path()
	blockWindow()
	shifts()
	insertions()
	flowtimes()
	bounds()
	rank()
	flowKeys()
	Generate()
}

func constant(name string, value func(lane int) uint16) Mem {
	data := GLOBL(name, RODATA|NOPTR)
	for lane := range lanes {
		DATA(lane*laneBytes, U16(value(lane)))
	}
	return data
}

func function(name, signature string, doc ...string) {
	TEXT(name, NOSPLIT, signature)
	Doc(doc...)
	Pragma("noescape")
}

func end() {
	VZEROUPPER()
	RET()
}

func argument(name string) Register { return Load(Param(name), GP64()) }

func copyOf(source Op) Register {
	register := GP64()
	MOVQ(source, register)
	return register
}

func at(base Register) Mem { return Mem{Base: base} }

func indexed(base, index Register) Mem { return Mem{Base: base, Index: index, Scale: 1} }

// repeat runs body count times, at least once.
func repeat(label string, count Op, body func()) {
	left := copyOf(count)
	Label(label)
	body()
	DECQ(left)
	JNZ(LabelRef(label))
}

func zeros() VecVirtual {
	vector := YMM()
	VPXOR(vector, vector, vector)
	return vector
}

func ones() VecVirtual {
	vector := YMM()
	VPCMPEQW(vector, vector, vector)
	return vector
}

func loaded(source Mem) VecVirtual {
	vector := YMM()
	VMOVDQU(source, vector)
	return vector
}

// spread broadcasts a doubled lane from memory.
func spread(source Mem) VecVirtual {
	vector := YMM()
	VPBROADCASTD(source, vector)
	return vector
}

func spreadRegister(source Register) VecVirtual {
	vector := YMM()
	VMOVQ(source, vector.AsX())
	VPBROADCASTW(vector.AsX(), vector)
	return vector
}

// result runs a three-operand instruction into a new register.
func result[F func(...Op) | func(Op, Op, Op)](instruction F, a, b Op) VecVirtual {
	vector := YMM()
	switch emit := any(instruction).(type) {
	case func(...Op):
		emit(a, b, vector)
	case func(Op, Op, Op):
		emit(a, b, vector)
	}
	return vector
}

// storeAsInts widens sixteen lanes to 64 bits each.
func storeAsInts(vector VecVirtual, destination Mem) {
	for half := range 2 {
		quarter, wide := XMM(), YMM()
		VEXTRACTI128(U8(half), vector, quarter)
		VPMOVZXWQ(quarter, wide)
		VMOVDQU(wide, destination.Offset(2*half*vectorBytes))
		VPSRLDQ(U8(8), quarter, quarter)
		VPMOVZXWQ(quarter, wide)
		VMOVDQU(wide, destination.Offset((2*half+1)*vectorBytes))
	}
}

// leastLane returns the smallest lane.
func leastLane(vector VecVirtual) Register {
	half, least := XMM(), GP64()
	VEXTRACTI128(U8(1), vector, half)
	VPMINUW(vector.AsX(), half, half)
	VPHMINPOSUW(half, half)
	VMOVD(half, least.As32())
	MOVWQZX(least.As16(), least)
	return least
}
