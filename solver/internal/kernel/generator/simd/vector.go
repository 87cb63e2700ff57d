package simd

// Vector is a register of lanes. Its verbs change it, and With and its shorthands return a new one.
type Vector struct {
	ID     int
	Lane   Lane
	kernel *Kernel
}

func (Vector) isSource() {}

func (k *Kernel) newVector(lane Lane) Vector { return Vector{k.newID(), lane, k} }

// Words have no capped sum on AVX2, and need none: they are chosen only where nothing overflows them.
func (v Vector) combine(op Op, a Vector, b Source) Vector {
	if op == AddCapped && a.Lane == Word {
		op = Add
	}
	v.kernel.machine.Combine(op, v, a, b)
	return v
}

// Apply changes the vector, and returns it.
func (v Vector) Apply(op Op, operand Source) Vector { return v.combine(op, v, operand) }

// With returns v op operand.
func (v Vector) With(op Op, operand Source) Vector {
	return v.kernel.newVector(v.Lane).combine(op, v, operand)
}

// Set replaces every lane, which lets a loop hand a value on to its next turn.
func (v Vector) Set(from Source) {
	if vector, isVector := from.(Vector); isVector {
		v.combine(Or, vector, vector)
	} else {
		v.kernel.machine.Load(v, from.(Address))
	}
}

// Add adds to each lane.
func (v Vector) Add(operand Source) { v.Apply(Add, operand) }

// Raise makes each lane at least that of floor.
func (v Vector) Raise(floor Source) { v.Apply(Max, floor) }

// Plus returns the sums.
func (v Vector) Plus(operand Source) Vector { return v.With(Add, operand) }

// Minus returns the differences.
func (v Vector) Minus(operand Source) Vector { return v.With(Subtract, operand) }

// Times returns the products of floats, or of words.
func (v Vector) Times(operand Source) Vector { return v.With(Multiply, operand) }

// KeepWhere replaces the lanes in which mask is clear.
func (v Vector) KeepWhere(mask, otherwise Vector) { v.kernel.machine.KeepWhere(v, mask, otherwise) }

// Floats converts signed words.
func (v Vector) Floats() Vector {
	floats := v.kernel.newVector(Float)
	v.kernel.machine.Floats(floats, v)
	return floats
}

func (v Vector) newWiderPair() [2]Vector {
	return [2]Vector{v.kernel.newVector(v.Lane + 1), v.kernel.newVector(v.Lane + 1)}
}

// Widened returns the lanes at twice their size.
func (v Vector) Widened() [2]Vector {
	pair := v.newWiderPair()
	v.kernel.machine.Widen(pair, v)
	return pair
}

// Unpacked is Widened in any order.
func (v Vector) Unpacked() [2]Vector {
	pair := v.newWiderPair()
	v.kernel.machine.Unpack(pair, v)
	return pair
}

// Reorder puts into their first order the words or floats that came from Unpacked.
func (k *Kernel) Reorder(pair [2]Vector) { k.machine.Reorder(pair) }

// RunningMaxima raises each lane of a pair to the greatest before it, or after it.
func (k *Kernel) RunningMaxima(pair [2]Vector, backward bool) {
	k.machine.RunningMaxima(pair, backward)
}

// Mask returns a bit for each lane of one or two comparisons.
func (k *Kernel) Mask(comparisons ...Vector) Scalar {
	mask := k.newScalar()
	k.machine.Mask(mask, comparisons)
	return mask
}

// Least returns the smallest lane.
func (v Vector) Least() Scalar {
	least := v.kernel.newScalar()
	v.kernel.machine.Least(least, v)
	return least
}

// Greatest returns the largest lane.
func (v Vector) Greatest() Scalar {
	allOnes := v.kernel.Scalar(1<<(8*v.Lane.Bytes()) - 1)
	return v.With(Xor, v.kernel.Ones()).Least().Apply(Xor, allOnes)
}

// Sum adds up words or longs.
func (v Vector) Sum() Scalar {
	sum := v.kernel.newScalar()
	v.kernel.machine.Sum(sum, v)
	return sum
}
