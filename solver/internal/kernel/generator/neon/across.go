package neon

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

// The operations across lanes.

func (m *machine) widen(to [2]register, from register, lane simd.Lane) {
	lower := map[simd.Lane]string{simd.Short: "H4", simd.Word: "S2"}[lane]
	whole, wider := shapes[lane.Bytes()], shapes[2*lane.Bytes()]
	m.emit("VUXTL V%d."+lower+", V%d."+wider, from, to[0])
	m.emit("VUXTL2 V%d."+whole+", V%d."+wider, from, to[1])
}

func (m *machine) Widen(to [2]simd.Vector, from simd.Vector) {
	for i, half := range m.read(from) {
		m.widen(m.written(to[i]), half, from.Lane)
	}
}

func (m *machine) Unpack(to [2]simd.Vector, from simd.Vector) { m.Widen(to, from) }

// Reorder has nothing to do, since Unpack keeps the order.
func (m *machine) Reorder([2]simd.Vector) {}

func (m *machine) RunningMaxima(pair [2]simd.Vector, backward bool) {
	lane, maximum := pair[0].Lane, wholeOps[simd.Max]
	first, second := m.written(pair[0]), m.written(pair[1])
	quarters, edge := slices.Concat(first[:], second[:]), halfBytes/lane.Bytes()-1
	if backward {
		slices.Reverse(quarters)
		edge = 0
	}
	spare := m.newPair()
	zero, moved := spare[0], spare[1]
	m.emit("VMOVI $0, V%d.B16", zero)
	const extract = "VEXT $%d, V%%d.B16, V%%d.B16, V%%d.B16"
	for i, quarter := range quarters {
		for distance := lane.Bytes(); distance < halfBytes; distance *= 2 {
			if backward {
				m.emit(fmt.Sprintf(extract, distance), zero, quarter, moved)
			} else {
				m.emit(fmt.Sprintf(extract, halfBytes-distance), quarter, zero, moved)
			}
			m.operate(maximum, lane, moved, quarter, quarter)
		}
		if i > 0 {
			m.emit(fmt.Sprintf("VDUP V%%d.%s[%d], V%%d.%s", elements[lane.Bytes()], edge, shapes[lane.Bytes()]), quarters[i-1], moved)
			m.operate(maximum, lane, moved, quarter, quarter)
		}
	}
}

// Mask narrows the lanes to bytes, keeps one bit of each, and adds them up by eights.
func (m *machine) Mask(to simd.Scalar, from []simd.Vector) {
	lane := from[0].Lane
	var parts []register
	for _, v := range from {
		halves := m.read(v)
		parts = append(parts, halves[:]...)
	}
	for bytes := lane.Bytes(); bytes > 1; bytes /= 2 {
		parts = m.joinPairs(evenBytes, parts)
	}
	const bitOfEachByte = "0x8040201008040201"
	bits, weights := m.newScalar(), m.newPair()[0]
	m.emit("MOVD $"+bitOfEachByte+", R%d", bits)
	m.emit("VDUP R%d, V%d.D2", bits, weights)
	for _, part := range parts {
		m.operate(wholeOps[simd.And], simd.Short, weights, part, part)
	}
	for bytes := 8; bytes > 1; bytes /= 2 {
		parts = m.joinPairs(addBytesInPair, parts)
	}
	m.firstLane(to, parts[0], len(from)*lane.Count()/8)
}

// joinPairs makes one register of each two. A last one is joined with itself.
func (m *machine) joinPairs(op operation, parts []register) (joined []register) {
	for two := range slices.Chunk(parts, 2) {
		to := m.newPair()[0]
		m.operate(op, simd.Short, two[len(two)-1], two[0], to)
		joined = append(joined, to)
	}
	return joined
}

func (m *machine) firstLane(to simd.Scalar, from register, bytes int) {
	m.emit("VMOV V%d."+elements[bytes]+"[0], R%d", from, scalar(to))
}

func (m *machine) Least(to simd.Scalar, from simd.Vector) {
	halves, least := m.read(from), m.newPair()[0]
	m.operate(wholeOps[simd.Min], from.Lane, halves[1], halves[0], least)
	m.operate(leastLane, from.Lane, least, least)
	m.firstLane(to, least, from.Lane.Bytes())
}

func (m *machine) Sum(to simd.Scalar, from simd.Vector) {
	halves, sum := m.read(from), m.newPair()[0]
	m.operate(wholeOps[simd.Add], from.Lane, halves[1], halves[0], sum)
	for bytes := halfBytes; bytes > from.Lane.Bytes(); bytes /= 2 {
		m.operate(addNeighbours, from.Lane, sum, sum, sum)
	}
	m.firstLane(to, sum, from.Lane.Bytes())
}
