package neon

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

const halfBytes = simd.VectorBytes / 2

// shapes names the arrangement of a register by the bytes in a lane, and elements one such lane.
var (
	shapes   = map[int]string{1: "B16", 2: "H8", 4: "S4", 8: "D2"}
	elements = map[int]string{1: "B", 2: "H", 4: "S", 8: "D"}
)

func (m *machine) Load(to simd.Vector, from simd.Address) { m.loadPair(m.written(to), from) }

func (m *machine) loadPair(to [2]register, from simd.Address) {
	m.access(from, access{atOffset: "FLDPQ %s, (F%d, F%d)", advancing: "VLD1 %s, [V%d.B16, V%d.B16]", registers: to[:]})
}

func (m *machine) Store(to simd.Address, from simd.Vector) {
	halves := m.read(from)
	m.access(to, access{
		atOffset: "FSTPQ (F%d, F%d), %s", advancing: "VST1 [V%d.B16, V%d.B16], %s", addressAt: len(halves), registers: halves[:],
	})
}

func (m *machine) LoadShorts(to simd.Vector, from simd.Address) {
	shorts := m.newPair()[0]
	m.access(from, access{atOffset: "FMOVQ %s, F%d", registers: []register{shorts}})
	m.widen(m.written(to), shorts, simd.Short)
}

func (m *machine) StoreShorts(to simd.Address, from simd.Vector) {
	words, shorts := m.read(from), m.newPair()[0]
	m.emit("VUZP1 V%d.H8, V%d.H8, V%d.H8", words[1], words[0], shorts)
	m.access(to, access{atOffset: "FMOVQ F%d, %s", addressAt: 1, registers: []register{shorts}})
}

func (m *machine) Constant(to simd.Vector, name string, data []byte) {
	definition := ""
	for offset := 0; offset < len(data); offset += 8 {
		definition += fmt.Sprintf("DATA %s<>+%d(SB)/8, $0x%016x\n", name, offset, binary.LittleEndian.Uint64(data[offset:]))
	}
	definition += fmt.Sprintf("GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", name, len(data))
	if !slices.Contains(m.constants, definition) {
		m.constants = append(m.constants, definition)
	}
	address, halves := m.newScalar(), m.written(to)
	m.emit("MOVD $"+name+"<>(SB), R%d", address)
	m.emit("FLDPQ (R%d), (F%d, F%d)", address, halves[0], halves[1])
}

func (m *machine) Fill(to simd.Vector, ones bool) {
	format := map[bool]string{false: "VMOVI $0, V%d.B16", true: "VMOVI $255, V%d.B16"}[ones]
	for _, half := range m.written(to) {
		m.emit(format, half)
	}
}

func (m *machine) Spread(to simd.Vector, from simd.Address, bytes int) {
	m.access(from, access{advancing: "VLD1R %s, [V%d." + shapes[bytes] + "]", registers: []register{m.written(to)[0]}})
	m.spread[to.ID] = true
}

func (m *machine) SpreadScalar(to simd.Vector, from simd.Scalar) {
	for _, half := range m.written(to) {
		m.emit("VDUP R%d, V%d."+shapes[to.Lane.Bytes()], scalar(from), half)
	}
}
