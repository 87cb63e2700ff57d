// Package simd is the language in which the kernels are described: a machine with
// 64-bit scalars and 32-byte vectors, of which about a dozen may be alive at once.
package simd

// VectorBytes is the size of a Vector: one register of AVX2, or two of NEON.
const VectorBytes = 32

// Lane is the type of a vector's elements.
type Lane int

// Whole lanes are unsigned, and words stay below 2^31 where they are compared or converted.
const (
	Short Lane = iota
	Word
	Long
	Float
)

// Bytes returns the size of a lane.
func (l Lane) Bytes() int { return [...]int{2, 4, 8, 4}[l] }

// Count returns the lanes in a vector.
func (l Lane) Count() int { return VectorBytes / l.Bytes() }

// Op is an operation of Machine.Calculate or Machine.Combine.
type Op int

// These serve scalars, and up to Xor vectors too.
const (
	Add Op = iota
	Subtract
	Multiply
	And
	Or
	Xor
	Set
	ShiftLeft
	ShiftRight
	LeadingZeros
	OnesCount
)

// These serve only vectors. A comparison sets all bits of a lane, or none. Greater alone is signed.
const (
	Divide Op = OnesCount + 1 + iota
	AndNot
	Max
	Min
	AddCapped
	SubtractCapped
	Equal
	Greater
	AtLeast
)

// Condition compares signed scalars.
type Condition int

// The conditions of a branch.
const (
	IsEqual Condition = iota
	IsUnequal
	IsLess
	IsAtLeast
)

// Operand is a Scalar or an int.
type Operand any

// Source is a Vector or an Address.
type Source interface{ isSource() }

// Machine is a back end. It gives each Scalar and Vector a register when it first meets its ID.
type Machine interface {
	Control
	Scalars
	Memory
	Vectors
}

// Control is the part of a Machine that frames a function and jumps within it.
type Control interface {
	Begin(signature Signature)
	Argument(to Scalar, name string)
	Result(name string, from Scalar)
	Return()

	Label(name string)
	Jump(label string)
	Branch(a Scalar, condition Condition, b Operand, label string)
	// Loop runs body, which counts count down to 0, and advances the rows after each turn.
	// A body that has rows must not branch.
	Loop(label string, count Scalar, rows []*Row, body func())
}

// Scalars is the part of a Machine that works on single numbers. Loads extend with zeros.
type Scalars interface {
	// Calculate sets to = to op operand, or op(operand) where op takes one argument.
	Calculate(op Op, to Scalar, operand Operand)
	LoadScalar(to Scalar, from Address, bytes int)
	StoreScalar(to Address, from Scalar, bytes int)
}

// Memory is the part of a Machine that fills and stores vectors. No address need be aligned.
type Memory interface {
	Load(to Vector, from Address)
	Store(to Address, from Vector)
	// LoadShorts and StoreShorts have words in the vector, and 16 bits for each in memory.
	LoadShorts(to Vector, from Address)
	StoreShorts(to Address, from Vector)
	Constant(to Vector, name string, data []byte)
	Fill(to Vector, ones bool)
	// Spread repeats 2 or 4 bytes. The vector must not be changed afterwards.
	Spread(to Vector, from Address, bytes int)
	SpreadScalar(to Vector, from Scalar)
}

// Vectors is the part of a Machine that computes on vectors.
type Vectors interface {
	// Combine sets to = a op b, lane by lane.
	Combine(op Op, to, a Vector, b Source)
	// KeepWhere replaces the lanes of to in which mask is clear.
	KeepWhere(to, mask, otherwise Vector)
	Floats(to, from Vector)

	// Widen doubles the size of the lanes. So does Unpack, but in the order
	// that is cheapest, which Reorder puts right for words and floats.
	Widen(to [2]Vector, from Vector)
	Unpack(to [2]Vector, from Vector)
	Reorder(pair [2]Vector)

	// RunningMaxima raises each lane of a pair to the greatest before it, or after it.
	RunningMaxima(pair [2]Vector, backward bool)
	// Mask gives a bit for each lane of one or two comparisons.
	Mask(to Scalar, from []Vector)
	Least(to Scalar, from Vector)
	// Sum takes words, whose sum must fit one, or longs.
	Sum(to Scalar, from Vector)
}
