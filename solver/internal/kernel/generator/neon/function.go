package neon

import (
	"fmt"
	"slices"
	"strings"
)

// register is a virtual register. Vector registers are given out in pairs.
type register struct {
	isVector bool
	id, half int
}

// instruction is a line of assembly, in which %d stands for each register's number.
type instruction struct {
	format    string
	registers []register
	// opcode encodes what Go's assembler does not know. The format then becomes
	// a comment, and the registers are its Rm, if any, Rn and Rd.
	opcode uint32
	// A label is defined here, or jumped to.
	label, target string
}

// function collects the instructions of one kernel until their registers are known.
type function struct {
	heading      string
	slots        []string
	instructions []*instruction
}

// R18 belongs to the platform, and those from R27 on to the assembler and the runtime.
var freeScalars = []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 20, 21, 22, 23, 24, 25, 26}

var freePairs = []int{0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30}

// life is the span of instructions in which a virtual register, or pair, holds a value.
type life struct {
	register            register
	first, last, number int
}

// lives returns them in the order in which they start. One that enters a loop lasts to its end.
func (f *function) lives() (ordered []*life, byID map[int]*life) {
	byID, labels := map[int]*life{}, map[string]int{}
	for at, in := range f.instructions {
		labels[in.label] = at
		for _, r := range in.registers {
			if byID[r.id] == nil {
				byID[r.id] = &life{register: r, first: at}
				ordered = append(ordered, byID[r.id])
			}
			byID[r.id].last = at
		}
		start, jumpsBack := labels[in.target]
		if in.target == "" || !jumpsBack {
			continue
		}
		for _, l := range ordered {
			if l.first < start && l.last >= start {
				l.last = at
			}
		}
	}
	return ordered, byID
}

// allocate is a linear scan. It never spills, since a kernel that needed to would be slow.
func (f *function) allocate() map[int]*life {
	ordered, byID := f.lives()
	for i, l := range ordered {
		free := slices.Clone(freeScalars)
		if l.register.isVector {
			free = slices.Clone(freePairs)
		}
		for _, earlier := range ordered[:i] {
			if earlier.last >= l.first && earlier.register.isVector == l.register.isVector {
				free = slices.DeleteFunc(free, func(number int) bool { return number == earlier.number })
			}
		}
		if len(free) == 0 {
			panic("neon: too many values are alive at once in " + f.heading)
		}
		l.number = free[0]
	}
	return byID
}

func (f *function) String() string {
	lives := f.allocate()
	lines := []string{f.heading}
	for _, in := range f.instructions {
		lines = append(lines, in.text(lives))
	}
	return strings.Join(lines, "\n") + "\n"
}

func (in *instruction) text(lives map[int]*life) string {
	if in.label != "" {
		return "\n" + in.label + ":"
	}
	var numbers []any
	word, fields := in.opcode, []int{0, 5, 16} // Rd, Rn and Rm
	for i, r := range in.registers {
		number := lives[r.id].number + r.half
		numbers = append(numbers, number)
		if in.opcode != 0 {
			word |= uint32(number) << fields[len(in.registers)-1-i]
		}
	}
	text := fmt.Sprintf(in.format, numbers...)
	if in.opcode != 0 {
		return fmt.Sprintf("\tWORD $0x%08x // %s", word, text)
	}
	return "\t" + text
}
