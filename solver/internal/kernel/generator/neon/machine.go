// Package neon is the back end for arm64, which avo does not serve. A vector is a
// pair of registers, so one load fills both and two chains of work are in flight.
package neon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

type machine struct {
	functions []*function
	constants []string

	// These belong to the last function.
	*function
	temporaries int
	spread      map[int]bool // the vectors whose two halves are one register
	loop        *loop        // the open one that has rows
}

// Assembly returns a file, without its heading, of the kernels that write gives to the back end.
func Assembly(write func(simd.Machine)) string {
	m := &machine{}
	write(m)
	parts := append([]string{"#include \"textflag.h\"\n"}, m.constants...)
	for _, f := range m.functions {
		parts = append(parts, f.String())
	}
	return strings.Join(parts, "\n")
}

const slotBytes = 8

func (m *machine) Begin(signature simd.Signature) {
	slots := signature.Slots()
	heading := fmt.Sprintf("// func %s%s\nTEXT ·%[1]s(SB), NOSPLIT, $0-%[3]d", signature.Name, signature.Type, slotBytes*len(slots))
	m.function = &function{heading: heading, slots: slots}
	m.functions = append(m.functions, m.function)
	m.spread = map[int]bool{}
}

func (m *machine) emit(format string, registers ...register) *instruction {
	in := &instruction{format: format, registers: registers}
	m.instructions = append(m.instructions, in)
	return in
}

func scalar(s simd.Scalar) register { return register{id: s.ID} }

// newScalar and newPair count downwards, away from the kernel's own IDs.
func (m *machine) newScalar() register {
	m.temporaries--
	return register{id: m.temporaries}
}

func (m *machine) newPair() [2]register {
	m.temporaries--
	return pair(m.temporaries)
}

func pair(id int) [2]register { return [2]register{{true, id, 0}, {true, id, 1}} }

func (m *machine) read(v simd.Vector) [2]register {
	halves := pair(v.ID)
	if m.spread[v.ID] {
		halves[1] = halves[0]
	}
	return halves
}

func (m *machine) written(v simd.Vector) [2]register {
	if m.spread[v.ID] {
		panic("neon: a vector that was spread from memory is changed in " + m.heading)
	}
	return pair(v.ID)
}

func (m *machine) slot(name string) string {
	return fmt.Sprintf("%s+%d(FP)", name, slotBytes*slices.Index(m.slots, name))
}

func (m *machine) Argument(to simd.Scalar, name string) {
	m.emit("MOVD "+m.slot(name)+", R%d", scalar(to))
}

func (m *machine) Result(name string, from simd.Scalar) {
	m.emit("MOVD R%d, "+m.slot(name), scalar(from))
}

func (m *machine) Return() { m.emit("RET") }

func (m *machine) Label(name string) {
	if m.loop != nil {
		panic("neon: a loop with rows branches in " + m.heading)
	}
	m.emit("").label = name
}

func (m *machine) Jump(label string) { m.emit("B " + label).target = label }

func (m *machine) Branch(a simd.Scalar, condition simd.Condition, b simd.Operand, label string) {
	jumps := map[simd.Condition]string{simd.IsEqual: "BEQ", simd.IsUnequal: "BNE", simd.IsLess: "BLT", simd.IsAtLeast: "BGE"}
	m.withOperand("CMP", b, scalar(a))
	m.emit(jumps[condition] + " " + label).target = label
}
