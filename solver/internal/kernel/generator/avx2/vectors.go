package avx2

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

// instruction sets to = a op b. Go's assembler takes the operands in this order.
type instruction func(b, a, to Op)

func three(emit func(...Op)) instruction { return func(b, a, to Op) { emit(b, a, to) } }

// result runs an instruction into a new register.
func (emit instruction) result(b, a Op) VecVirtual {
	vector := YMM()
	emit(b, a, vector)
	return vector
}

type byLane map[simd.Lane]instruction

func everyLane(emit instruction) byLane {
	return byLane{simd.Short: emit, simd.Word: emit, simd.Long: emit, simd.Float: emit}
}

var (
	additions = byLane{simd.Short: three(VPADDW), simd.Word: three(VPADDD), simd.Long: three(VPADDQ), simd.Float: three(VADDPS)}
	maxima    = byLane{simd.Short: three(VPMAXUW), simd.Word: three(VPMAXUD)}

	vectorOps = map[simd.Op]byLane{
		simd.Add:       additions,
		simd.Subtract:  {simd.Short: three(VPSUBW), simd.Word: three(VPSUBD), simd.Float: three(VSUBPS)},
		simd.Multiply:  {simd.Word: three(VPMULLD), simd.Float: three(VMULPS)},
		simd.Divide:    {simd.Float: three(VDIVPS)},
		simd.And:       everyLane(VPAND),
		simd.AndNot:    everyLane(func(b, a, to Op) { VPANDN(a, b, to) }),
		simd.Or:        everyLane(VPOR),
		simd.Xor:       everyLane(VPXOR),
		simd.Max:       maxima,
		simd.Min:       {simd.Short: three(VPMINUW), simd.Word: three(VPMINUD)},
		simd.AddCapped: {simd.Short: three(VPADDUSW)},
		simd.SubtractCapped: {
			simd.Short: three(VPSUBUSW),
			simd.Word:  func(b, a, to Op) { VPSUBD(b, maxima[simd.Word].result(b, a), to) },
		},
		simd.Equal:   {simd.Short: three(VPCMPEQW), simd.Word: three(VPCMPEQD)},
		simd.Greater: {simd.Short: three(VPCMPGTW), simd.Word: three(VPCMPGTD), simd.Float: greaterFloats},
		simd.AtLeast: {
			simd.Short: func(b, a, to Op) { VPCMPEQW(maxima[simd.Short].result(b, a), a, to) },
			simd.Word:  func(b, a, to Op) { VPCMPEQD(maxima[simd.Word].result(b, a), a, to) },
		},
	}
)

func greaterFloats(b, a, to Op) {
	const greaterThan = 0x0e
	VCMPPS(U8(greaterThan), b, a, to)
}

func (m *machine) Combine(op simd.Op, to, a simd.Vector, b simd.Source) {
	var second Op
	switch b := b.(type) {
	case simd.Vector:
		second = m.vector(b)
	case simd.Address:
		second = m.address(b)
	}
	vectorOps[op][a.Lane](second, m.vector(a), m.vector(to))
}

func (m *machine) KeepWhere(to, mask, otherwise simd.Vector) {
	VPBLENDVB(m.vector(mask), m.vector(to), m.vector(otherwise), m.vector(to))
}

func (m *machine) Floats(to, from simd.Vector) { VCVTDQ2PS(m.vector(from), m.vector(to)) }
