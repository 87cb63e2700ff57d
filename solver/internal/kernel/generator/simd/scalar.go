package simd

// Scalar is a register of 64 bits. Its verbs change it.
type Scalar struct {
	ID     int
	kernel *Kernel
}

func (k *Kernel) newScalar() Scalar { return Scalar{k.newID(), k} }

// Argument loads a parameter into a new scalar.
func (k *Kernel) Argument(name string) Scalar {
	s := k.newScalar()
	k.machine.Argument(s, name)
	return s
}

// Scalar returns a new scalar with a value.
func (k *Kernel) Scalar(value Operand) Scalar { return k.newScalar().Apply(Set, value) }

// LoadScalar reads so many bytes.
func (k *Kernel) LoadScalar(from Address, bytes int) Scalar {
	s := k.newScalar()
	k.machine.LoadScalar(s, from, bytes)
	return s
}

// Store writes so many of the lowest bytes.
func (s Scalar) Store(to Address, bytes int) { s.kernel.machine.StoreScalar(to, s, bytes) }

// Apply changes the scalar, and returns it.
func (s Scalar) Apply(op Op, operand Operand) Scalar {
	s.kernel.machine.Calculate(op, s, operand)
	return s
}

// Add adds to the scalar.
func (s Scalar) Add(operand Operand) { s.Apply(Add, operand) }

// With returns s op operand in a new scalar.
func (s Scalar) With(op Op, operand Operand) Scalar { return s.kernel.Scalar(s).Apply(op, operand) }

// Plus returns the sum in a new scalar.
func (s Scalar) Plus(operand Operand) Scalar { return s.With(Add, operand) }

// Negated returns -s in a new scalar.
func (s Scalar) Negated() Scalar { return s.kernel.Scalar(0).Apply(Subtract, s) }

// At returns the address so many bytes after the scalar.
func (s Scalar) At(offset int) Address { return Address{Base: s, Offset: offset} }
