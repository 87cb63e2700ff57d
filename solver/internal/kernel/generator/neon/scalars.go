package neon

import (
	"fmt"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

var scalarOps = map[simd.Op]string{
	simd.Add: "ADD", simd.Subtract: "SUB", simd.And: "AND", simd.Or: "ORR", simd.Xor: "EOR",
	simd.Set: "MOVD", simd.ShiftLeft: "LSL", simd.ShiftRight: "LSR", simd.LeadingZeros: "CLZ",
}

func (m *machine) Calculate(op simd.Op, to simd.Scalar, operand simd.Operand) {
	switch op {
	case simd.Multiply:
		m.emit("MUL R%d, R%d", m.inRegister(operand), scalar(to))
	case simd.OnesCount:
		bytes := m.newPair()[0]
		m.emit("FMOVD R%d, F%d", m.inRegister(operand), bytes)
		m.emit("VCNT V%d.B8, V%d.B8", bytes, bytes)
		m.emit("VUADDLV V%d.B8, V%d", bytes, bytes)
		m.emit("FMOVD F%d, R%d", bytes, scalar(to))
	default:
		m.withOperand(scalarOps[op], operand, scalar(to))
	}
}

func (m *machine) withOperand(mnemonic string, operand simd.Operand, to register) {
	if number, isNumber := operand.(int); isNumber {
		m.emit(fmt.Sprintf("%s $%d, R%%d", mnemonic, number), to)
	} else {
		m.emit(mnemonic+" R%d, R%d", scalar(operand.(simd.Scalar)), to)
	}
}

func (m *machine) inRegister(operand simd.Operand) register {
	if s, isScalar := operand.(simd.Scalar); isScalar {
		return scalar(s)
	}
	number := m.newScalar()
	m.withOperand("MOVD", operand, number)
	return number
}

func (m *machine) LoadScalar(to simd.Scalar, from simd.Address, bytes int) {
	loads := map[int]string{1: "MOVBU", 2: "MOVHU", 4: "MOVWU", 8: "MOVD"}
	m.access(from, access{atOffset: loads[bytes] + " %s, R%d", registers: []register{scalar(to)}})
}

func (m *machine) StoreScalar(to simd.Address, from simd.Scalar, bytes int) {
	stores := map[int]string{1: "MOVB", 2: "MOVH", 4: "MOVW", 8: "MOVD"}
	m.access(to, access{atOffset: stores[bytes] + " R%d, %s", addressAt: 1, registers: []register{scalar(from)}})
}
