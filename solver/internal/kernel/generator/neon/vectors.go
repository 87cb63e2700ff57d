package neon

import (
	"math/bits"
	"strings"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

// operation is an instruction on whole registers. It has an opcode, for 128
// bits and with the lanes' size left out, if Go's assembler does not know it.
type operation struct {
	mnemonic string
	opcode   uint32
	bitwise  bool
}

var (
	wholeOps = map[simd.Op]operation{
		simd.Add:            {mnemonic: "VADD"},
		simd.Subtract:       {mnemonic: "VSUB"},
		simd.Multiply:       {mnemonic: "VMUL", opcode: 0x4e209c00},
		simd.And:            {mnemonic: "VAND", bitwise: true},
		simd.AndNot:         {mnemonic: "VBIC", opcode: 0x4e601c00, bitwise: true},
		simd.Or:             {mnemonic: "VORR", bitwise: true},
		simd.Xor:            {mnemonic: "VEOR", bitwise: true},
		simd.Max:            {mnemonic: "VUMAX"},
		simd.Min:            {mnemonic: "VUMIN"},
		simd.AddCapped:      {mnemonic: "VUQADD", opcode: 0x6e200c00},
		simd.SubtractCapped: {mnemonic: "VUQSUB", opcode: 0x6e202c00},
		simd.Equal:          {mnemonic: "VCMEQ"},
		simd.Greater:        {mnemonic: "VCMGT", opcode: 0x4e203400},
		simd.AtLeast:        {mnemonic: "VCMHS", opcode: 0x6e203c00},
	}
	floatOps = map[simd.Op]operation{
		simd.Add:      {mnemonic: "VFADD", opcode: 0x4e20d400},
		simd.Subtract: {mnemonic: "VFSUB", opcode: 0x4ea0d400},
		simd.Multiply: {mnemonic: "VFMUL", opcode: 0x6e20dc00},
		simd.Divide:   {mnemonic: "VFDIV", opcode: 0x6e20fc00},
		simd.Greater:  {mnemonic: "VFCMGT", opcode: 0x6ea0e400},
	}
	toFloats       = operation{mnemonic: "VSCVTF", opcode: 0x4e21d800}
	leastLane      = operation{mnemonic: "VUMINV", opcode: 0x6e31a800}
	insertIfFalse  = operation{mnemonic: "VBIF", bitwise: true}
	evenBytes      = operation{mnemonic: "VUZP1", bitwise: true}
	addNeighbours  = operation{mnemonic: "VADDP"}
	addBytesInPair = operation{mnemonic: "VADDP", bitwise: true}
)

// operate takes its registers as Go's assembler does: b, a and to for to = a op b.
func (m *machine) operate(op operation, lane simd.Lane, registers ...register) {
	const sizeField = 22
	bytes := lane.Bytes()
	if op.bitwise {
		bytes = 1
	}
	operands := strings.Repeat(", V%d."+shapes[bytes], len(registers))
	in := m.emit(op.mnemonic+strings.TrimPrefix(operands, ","), registers...)
	in.opcode = op.opcode
	if op.opcode != 0 && lane != simd.Float {
		in.opcode |= uint32(bits.TrailingZeros(uint(bytes))) << sizeField
	}
}

func (m *machine) Combine(op simd.Op, to, a simd.Vector, b simd.Source) {
	var second [2]register
	switch b := b.(type) {
	case simd.Vector:
		second = m.read(b)
	case simd.Address:
		second = m.newPair()
		m.loadPair(second, b)
	}
	ops := wholeOps
	if a.Lane == simd.Float {
		ops = floatOps
	}
	for i, half := range m.written(to) {
		m.operate(ops[op], a.Lane, second[i], m.read(a)[i], half)
	}
}

func (m *machine) KeepWhere(to, mask, otherwise simd.Vector) {
	for i, half := range m.written(to) {
		m.operate(insertIfFalse, to.Lane, m.read(mask)[i], m.read(otherwise)[i], half)
	}
}

func (m *machine) Floats(to, from simd.Vector) {
	for i, half := range m.written(to) {
		m.operate(toFloats, simd.Float, m.read(from)[i], half)
	}
}
