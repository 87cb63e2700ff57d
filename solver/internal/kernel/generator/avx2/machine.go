// Package avx2 is the back end for x86-64 with AVX2 and BMI2. It writes into avo's global context.
package avx2

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

type machine struct {
	scalars   map[int]GPVirtual
	vectors   map[int]VecVirtual
	rows      map[*simd.Row]GPVirtual
	constants map[string]Mem
}

// New returns the back end. avo's Generate writes its file.
func New() simd.Machine {
	ConstraintExpr("amd64,!purego")
	return &machine{constants: map[string]Mem{}}
}

func (m *machine) Begin(signature simd.Signature) {
	TEXT(signature.Name, NOSPLIT, "func"+signature.Type)
	// A loop's speed depends on where it lies in a cache line, which would otherwise change with any other code.
	const cacheLine = 64
	Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []Op{U8(cacheLine)}})
	m.scalars = map[int]GPVirtual{}
	m.vectors = map[int]VecVirtual{}
	m.rows = map[*simd.Row]GPVirtual{}
}

func (m *machine) scalar(s simd.Scalar) GPVirtual {
	if m.scalars[s.ID] == nil {
		m.scalars[s.ID] = GP64()
	}
	return m.scalars[s.ID]
}

func (m *machine) vector(v simd.Vector) VecVirtual {
	if m.vectors[v.ID] == nil {
		m.vectors[v.ID] = YMM()
	}
	return m.vectors[v.ID]
}

func (m *machine) operand(operand simd.Operand) Op {
	if number, isNumber := operand.(int); isNumber {
		return I32(number)
	}
	return m.scalar(operand.(simd.Scalar))
}

func (m *machine) address(a simd.Address) Mem {
	address := Mem{Base: m.scalar(a.Base), Disp: a.Offset}
	if a.Row != nil {
		address.Index = m.rows[a.Row]
		address.Scale = uint8(a.Scale)
	}
	return address
}

func (m *machine) Argument(to simd.Scalar, name string) { Load(Param(name), m.scalar(to)) }

func (m *machine) Result(name string, from simd.Scalar) { Store(m.scalar(from), Return(name)) }

func (m *machine) Return() {
	VZEROUPPER()
	RET()
}

func (m *machine) Label(name string) { Label(name) }

func (m *machine) Jump(label string) { JMP(LabelRef(label)) }

func (m *machine) Branch(a simd.Scalar, condition simd.Condition, b simd.Operand, label string) {
	jumps := map[simd.Condition]func(Op){simd.IsEqual: JEQ, simd.IsUnequal: JNE, simd.IsLess: JLT, simd.IsAtLeast: JGE}
	CMPQ(m.scalar(a), m.operand(b))
	jumps[condition](LabelRef(label))
}

func (m *machine) Loop(label string, count simd.Scalar, rows []*simd.Row, body func()) {
	for _, row := range rows {
		m.rows[row] = GP64()
		XORL(m.rows[row].As32(), m.rows[row].As32())
	}
	Label(label)
	body()
	for _, row := range rows {
		ADDQ(m.operand(row.Stride), m.rows[row])
	}
	DECQ(m.scalar(count))
	JNZ(LabelRef(label))
}
