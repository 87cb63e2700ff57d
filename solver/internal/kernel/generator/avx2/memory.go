package avx2

import (
	"encoding/binary"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

func (m *machine) Load(to simd.Vector, from simd.Address) { VMOVDQU(m.address(from), m.vector(to)) }

func (m *machine) Store(to simd.Address, from simd.Vector) { VMOVDQU(m.vector(from), m.address(to)) }

func (m *machine) LoadShorts(to simd.Vector, from simd.Address) {
	VPMOVZXWD(m.address(from), m.vector(to))
}

func (m *machine) StoreShorts(to simd.Address, from simd.Vector) {
	shorts := upperHalf(m.vector(from))
	VPACKUSDW(shorts, m.vector(from).AsX(), shorts)
	VMOVDQU(shorts, m.address(to))
}

func (m *machine) Constant(to simd.Vector, name string, data []byte) {
	VMOVDQU(m.constant(name, data), m.vector(to))
}

func (m *machine) constant(name string, data []byte) Mem {
	if _, known := m.constants[name]; !known {
		m.constants[name] = GLOBL(name, RODATA|NOPTR)
		for offset := 0; offset < len(data); offset += 8 {
			DATA(offset, U64(binary.LittleEndian.Uint64(data[offset:])))
		}
	}
	return m.constants[name]
}

func (m *machine) Fill(to simd.Vector, ones bool) {
	vector := m.vector(to)
	if ones {
		VPCMPEQW(vector, vector, vector)
	} else {
		VPXOR(vector, vector, vector)
	}
}

var broadcasts = map[int]func(...Op){2: VPBROADCASTW, 4: VPBROADCASTD}

func (m *machine) Spread(to simd.Vector, from simd.Address, bytes int) {
	broadcasts[bytes](m.address(from), m.vector(to))
}

func (m *machine) SpreadScalar(to simd.Vector, from simd.Scalar) {
	vector := m.vector(to)
	VMOVQ(m.scalar(from), vector.AsX())
	broadcasts[to.Lane.Bytes()](vector.AsX(), vector)
}
