package neon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

// loop turns rows into cursors, since NEON loads a pair from no indexed address.
// In return, a cursor's last access can advance it for free.
type loop struct{ cursors []*cursor }

type cursor struct {
	start    simd.Address // without its offset
	register register
	// advancing rewrites the last access so far to add a stride. It is nil if that access cannot.
	advancing func(stride register)
}

func (m *machine) Loop(label string, count simd.Scalar, rows []*simd.Row, body func()) {
	before := len(m.instructions)
	m.Label(label)
	if len(rows) == 0 {
		body()
	} else {
		m.loop = &loop{}
		body()
		m.advanceCursors(before)
		m.loop = nil
	}
	m.emit("SUBS $1, R%d", scalar(count))
	m.emit("BNE " + label).target = label
}

// advanceCursors ends a loop's body, and sets the cursors up at a place before it.
func (m *machine) advanceCursors(before int) {
	body := slices.Clone(m.instructions[before:])
	m.instructions = m.instructions[:before]
	var strides []register
	for _, c := range m.loop.cursors {
		m.emit("MOVD R%d, R%d", scalar(c.start.Base), c.register)
		strides = append(strides, m.stride(c.start))
	}
	m.instructions = append(m.instructions, body...)
	for i, c := range m.loop.cursors {
		if c.advancing == nil {
			m.emit("ADD R%d, R%d", strides[i], c.register)
		} else {
			c.advancing(strides[i])
		}
	}
}

func (m *machine) stride(a simd.Address) register {
	if number, isNumber := a.Row.Stride.(int); isNumber {
		return m.inRegister(number * a.Scale)
	}
	stride := scalar(a.Row.Stride.(simd.Scalar))
	if a.Scale == 1 {
		return stride
	}
	scaled := m.inRegister(a.Scale)
	m.emit("MUL R%d, R%d", stride, scaled)
	return scaled
}

// access is a way to load or store. Its formats have %s for the address, whose registers go at addressAt.
type access struct {
	// atOffset is empty if the instruction takes none, and advancing if it cannot add to its base.
	atOffset, advancing string
	addressAt           int
	registers           []register
}

func (m *machine) access(a simd.Address, way access) {
	base, c := scalar(a.Base), &cursor{}
	if a.Row != nil {
		c = m.cursor(a)
		base = c.register
	}
	format, offset := way.atOffset, a.Offset
	if format == "" {
		format, offset = way.advancing, 0
	}
	if offset != a.Offset {
		moved := m.newScalar()
		m.emit(fmt.Sprintf("ADD $%d, R%%d, R%%d", a.Offset), base, moved)
		base = moved
	}
	in := m.emit("")
	set := func(format, address string, registers ...register) {
		in.format = strings.Replace(format, "%s", address, 1)
		in.registers = slices.Insert(slices.Clone(way.registers), way.addressAt, registers...)
	}
	set(format, fmt.Sprintf("%.0d(R%%d)", offset), base)
	c.advancing = nil
	if a.Offset == 0 && way.advancing != "" {
		postIndexed := strings.Replace(way.advancing, " ", ".P ", 1)
		c.advancing = func(stride register) { set(postIndexed, "(R%d)(R%d)", base, stride) }
	}
}

func (m *machine) cursor(a simd.Address) *cursor {
	a.Offset = 0
	at := slices.IndexFunc(m.loop.cursors, func(c *cursor) bool { return c.start == a })
	if at >= 0 {
		return m.loop.cursors[at]
	}
	c := &cursor{start: a, register: m.newScalar()}
	m.loop.cursors = append(m.loop.cursors, c)
	return c
}
