package avx2

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

func two(emit func(...Op)) func(from, to Op) { return func(from, to Op) { emit(from, to) } }

var scalarOps = map[simd.Op]func(from, to Op){
	simd.Add: ADDQ, simd.Subtract: SUBQ, simd.Multiply: two(IMULQ), simd.And: ANDQ, simd.Or: ORQ, simd.Xor: XORQ,
	simd.Set: MOVQ, simd.ShiftLeft: two(SHLQ), simd.ShiftRight: two(SHRQ), simd.LeadingZeros: LZCNTQ, simd.OnesCount: POPCNTQ,
}

func (m *machine) Calculate(op simd.Op, to simd.Scalar, operand simd.Operand) {
	register := m.scalar(to)
	number, isNumber := operand.(int)
	switch {
	case op == simd.Set && isNumber && number > 0:
		MOVL(U32(number), register.As32())
	case op == simd.Multiply && isNumber:
		IMUL3Q(I32(number), register, register)
	case op == simd.ShiftLeft && !isNumber:
		SHLXQ(m.operand(operand), register, register)
	case op == simd.ShiftLeft || op == simd.ShiftRight:
		scalarOps[op](U8(number), register)
	default:
		scalarOps[op](m.operand(operand), register)
	}
}

func (m *machine) LoadScalar(to simd.Scalar, from simd.Address, bytes int) {
	loads := map[int]func(from, to Op){1: MOVBQZX, 2: MOVWQZX, 4: MOVLQZX, 8: MOVQ}
	loads[bytes](m.address(from), m.scalar(to))
}

func (m *machine) StoreScalar(to simd.Address, from simd.Scalar, bytes int) {
	register := m.scalar(from)
	stores := map[int]func(from, to Op){1: MOVB, 2: MOVW, 4: MOVL, 8: MOVQ}
	parts := map[int]Op{1: register.As8L(), 2: register.As16(), 4: register.As32(), 8: register}
	stores[bytes](parts[bytes], m.address(to))
}
