package simd

import (
	"fmt"
	"go/ast"
	"go/parser"
)

// Signature declares a kernel. Every parameter and result is a pointer or an int.
type Signature struct {
	Name string
	// Type is what follows the name in Go.
	Type string
}

// Slots returns the names of the parameters and then the results, which take 8 bytes each.
func (s Signature) Slots() (names []string) {
	parsed, err := parser.ParseExpr("func" + s.Type)
	if err != nil {
		panic(err)
	}
	ast.Inspect(parsed, func(node ast.Node) bool {
		if field, isField := node.(*ast.Field); isField {
			for _, name := range field.Names {
				names = append(names, name.Name)
			}
		}
		return true
	})
	return names
}

// Kernel is a function that is being written.
type Kernel struct {
	// Lane is that of the vectors that are loaded or made.
	Lane Lane

	machine Machine
	names   int
}

// Write describes a function once for each lane. With several, its parameter
// width picks one by its size in bytes.
func Write(machine Machine, signature Signature, lanes []Lane, describe func(*Kernel)) {
	machine.Begin(signature)
	k := &Kernel{machine: machine}
	for i, lane := range lanes {
		k.Lane = lane
		body := func() {
			describe(k)
			machine.Return()
		}
		if i == len(lanes)-1 {
			body()
		} else {
			k.Unless(k.Argument("width"), IsUnequal, lane.Bytes(), body)
		}
	}
}

func (k *Kernel) newID() int {
	k.names++
	return k.names
}

func (k *Kernel) newLabel(name string) string { return fmt.Sprint(name, k.newID()) }

// Result sets a named result.
func (k *Kernel) Result(name string, value Scalar) { k.machine.Result(name, value) }

// Unless skips body if the condition holds.
func (k *Kernel) Unless(a Scalar, condition Condition, b Operand, body func()) {
	end := k.newLabel("skip")
	k.machine.Branch(a, condition, b, end)
	body()
	k.machine.Label(end)
}

// Until runs body for as long as the condition does not hold, perhaps never.
func (k *Kernel) Until(a Scalar, condition Condition, b Operand, body func()) {
	start := k.newLabel("until")
	k.machine.Label(start)
	k.Unless(a, condition, b, func() {
		body()
		k.machine.Jump(start)
	})
}

// DoWhile runs body once, and again for as long as the condition holds.
func (k *Kernel) DoWhile(a Scalar, condition Condition, b Operand, body func()) {
	start := k.newLabel("do")
	k.machine.Label(start)
	body()
	k.machine.Branch(a, condition, b, start)
}

// Repeat runs body as often as a parameter says, and at least once. The rows start anew.
func (k *Kernel) Repeat(parameter string, body func(), rows ...*Row) {
	k.machine.Loop(k.newLabel(parameter), k.Argument(parameter), rows, body)
}

// Row is an offset that starts at 0, and grows by Stride with each turn of a loop.
type Row struct{ Stride Operand }

// At returns the address of the row, counted from base.
func (r *Row) At(base Scalar) Address { return r.Scaled(base, 1) }

// Scaled is At for rows that are 2, 4 or 8 times as far apart.
func (r *Row) Scaled(base Scalar, scale int) Address {
	return Address{Base: base, Row: r, Scale: scale}
}

// Address is Base + Row Scale + Offset, in bytes. Row may be nil.
type Address struct {
	Base          Scalar
	Row           *Row
	Scale, Offset int
}

func (Address) isSource() {}

// Plus returns the address so many bytes further.
func (a Address) Plus(bytes int) Address {
	a.Offset += bytes
	return a
}
