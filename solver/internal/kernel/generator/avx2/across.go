package avx2

import (
	"bytes"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

// The operations across lanes. AVX2 shuffles within each half of 16 bytes, and crosses them at a price.

const halfBytes = simd.VectorBytes / 2

func upperHalf(vector VecVirtual) VecVirtual {
	half := XMM()
	VEXTRACTI128(U8(1), vector, half)
	return half
}

func (m *machine) Widen(to [2]simd.Vector, from simd.Vector) {
	extend := map[simd.Lane]func(...Op){simd.Short: VPMOVZXWD, simd.Word: VPMOVZXDQ}[from.Lane]
	extend(m.vector(from).AsX(), m.vector(to[0]))
	extend(upperHalf(m.vector(from)), m.vector(to[1]))
}

func (m *machine) Unpack(to [2]simd.Vector, from simd.Vector) {
	unpacks := map[simd.Lane][2]func(...Op){simd.Short: {VPUNPCKLWD, VPUNPCKHWD}, simd.Word: {VPUNPCKLDQ, VPUNPCKHDQ}}
	zero := YMM()
	VPXOR(zero, zero, zero)
	for i, unpack := range unpacks[from.Lane] {
		unpack(zero, m.vector(from), m.vector(to[i]))
	}
}

func (m *machine) Reorder(pair [2]simd.Vector) {
	const lowerHalves, upperHalves = 0x20, 0x31
	first, second, lower := m.vector(pair[0]), m.vector(pair[1]), YMM()
	VPERM2F128(U8(lowerHalves), second, first, lower)
	VPERM2F128(U8(upperHalves), second, first, second)
	VMOVAPS(lower, first)
}

func (m *machine) RunningMaxima(pair [2]simd.Vector, backward bool) {
	const lowerToUpper, upperToLower, exchanged = 0x08, 0x81, 0x01
	lane := pair[0].Lane
	shift, across, edge := instruction(VPSLLDQ), lowerToUpper, halfBytes/lane.Bytes()-1
	if backward {
		shift, across, edge = VPSRLDQ, upperToLower, 0
		pair[0], pair[1] = pair[1], pair[0]
	}
	maximum, greatest := maxima[lane], YMM()
	for i, v := range pair {
		vector, crossed := m.vector(v), YMM()
		for distance := lane.Bytes(); distance < halfBytes; distance *= 2 {
			maximum(shift.result(U8(distance), vector), vector, vector)
		}
		edges := m.spreadWithinHalves(vector, lane, edge)
		VPERM2I128(U8(across), edges, edges, crossed)
		if i == 0 {
			VPERM2I128(U8(exchanged), edges, edges, greatest)
			maximum(edges, greatest, greatest)
		} else {
			maximum(greatest, vector, vector)
		}
		maximum(crossed, vector, vector)
	}
}

func (m *machine) spreadWithinHalves(vector VecVirtual, lane simd.Lane, number int) VecVirtual {
	if lane == simd.Word {
		const everyPlace = 0b01010101
		return three(VPSHUFD).result(U8(number*everyPlace), vector)
	}
	name := map[bool]string{true: "firstShorts", false: "lastShorts"}[number == 0]
	shuffle := bytes.Repeat([]byte{byte(2 * number), byte(2*number + 1)}, lane.Count())
	return three(VPSHUFB).result(m.constant(name, shuffle), vector)
}

func (m *machine) Mask(to simd.Scalar, from []simd.Vector) {
	mask, first := m.scalar(to).As32(), m.vector(from[0])
	switch {
	case from[0].Lane != simd.Short:
		VMOVMSKPS(first, mask)
		for _, second := range from[1:] {
			upper := GP32()
			VMOVMSKPS(m.vector(second), upper)
			SHLL(U8(simd.Word.Count()), upper)
			ORL(upper, mask)
		}
	case len(from) == 1:
		packed := upperHalf(first)
		VPACKSSWB(packed, first.AsX(), packed)
		VPMOVMSKB(packed, mask)
	default:
		const middleQuartersExchanged = 0xd8
		packed := three(VPACKSSWB).result(m.vector(from[1]), first)
		VPERMQ(U8(middleQuartersExchanged), packed, packed)
		VPMOVMSKB(packed, mask)
	}
}

// folded combines the halves of a vector, and their halves, down to so many bytes.
func folded(vector VecVirtual, combine instruction, bytes int) VecVirtual {
	rest := upperHalf(vector)
	combine(vector.AsX(), rest, rest)
	for distance := halfBytes / 2; distance >= bytes; distance /= 2 {
		upper := XMM()
		VPSRLDQ(U8(distance), rest, upper)
		combine(upper, rest, rest)
	}
	return rest
}

func (m *machine) Least(to simd.Scalar, from simd.Vector) {
	least, minimum := m.scalar(to), vectorOps[simd.Min][from.Lane]
	if from.Lane == simd.Word {
		VMOVD(folded(m.vector(from), minimum, from.Lane.Bytes()), least.As32())
		return
	}
	half := folded(m.vector(from), minimum, halfBytes)
	VPHMINPOSUW(half, half)
	VMOVD(half, least.As32())
	MOVWQZX(least.As16(), least)
}

func (m *machine) Sum(to simd.Scalar, from simd.Vector) {
	sum := folded(m.vector(from), additions[from.Lane], from.Lane.Bytes())
	if from.Lane == simd.Word {
		VMOVD(sum, m.scalar(to).As32())
	} else {
		VMOVQ(sum, m.scalar(to))
	}
}
