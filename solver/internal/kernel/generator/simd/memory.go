package simd

import (
	"encoding/binary"
	"fmt"
)

// Zeros returns a vector with no bit set.
func (k *Kernel) Zeros() Vector { return k.ZerosOf(k.Lane) }

// ZerosOf is Zeros for another lane.
func (k *Kernel) ZerosOf(lane Lane) Vector {
	v := k.newVector(lane)
	k.machine.Fill(v, false)
	return v
}

// Ones returns a vector with every bit set: the greatest value, or -1.
func (k *Kernel) Ones() Vector {
	v := k.newVector(k.Lane)
	k.machine.Fill(v, true)
	return v
}

// Constant returns a vector with a value for each lane.
func (k *Kernel) Constant(name string, value func(lane int) int) Vector {
	var data []byte
	for lane := range k.Lane.Count() {
		whole := binary.LittleEndian.AppendUint64(nil, uint64(value(lane)))
		data = append(data, whole[:k.Lane.Bytes()]...)
	}
	v := k.newVector(k.Lane)
	k.machine.Constant(v, fmt.Sprint(name, 8*k.Lane.Bytes()), data)
	return v
}

// Load reads a vector.
func (k *Kernel) Load(from Address) Vector {
	v := k.newVector(k.Lane)
	k.machine.Load(v, from)
	return v
}

// LoadShorts reads 16 bits for each lane.
func (k *Kernel) LoadShorts(from Address) Vector {
	if k.Lane == Short {
		return k.Load(from)
	}
	v := k.newVector(k.Lane)
	k.machine.LoadShorts(v, from)
	return v
}

func (k *Kernel) spread(lane Lane, from Address, bytes int) Vector {
	v := k.newVector(lane)
	k.machine.Spread(v, from, bytes)
	return v
}

// SpreadWord repeats four bytes, which is a plain load. For shorts they hold the value twice.
// Like the next two, it returns a vector that must not be changed.
func (k *Kernel) SpreadWord(from Address) Vector { return k.spread(k.Lane, from, Word.Bytes()) }

// SpreadFloat repeats a float.
func (k *Kernel) SpreadFloat(from Address) Vector { return k.spread(Float, from, Float.Bytes()) }

// SpreadLane repeats one lane from memory.
func (k *Kernel) SpreadLane(from Address) Vector { return k.spread(k.Lane, from, k.Lane.Bytes()) }

// Spread repeats a scalar.
func (k *Kernel) Spread(value Scalar) Vector {
	v := k.newVector(k.Lane)
	k.machine.SpreadScalar(v, value)
	return v
}

// Store writes the vector.
func (v Vector) Store(to Address) { v.kernel.machine.Store(to, v) }

// StoreShorts writes 16 bits for each lane.
func (v Vector) StoreShorts(to Address) {
	if v.Lane == Short {
		v.Store(to)
	} else {
		v.kernel.machine.StoreShorts(to, v)
	}
}

// StoreInts writes 64 bits for each lane.
func (v Vector) StoreInts(to Address) {
	if v.Lane == Long {
		v.Store(to)
		return
	}
	for i, half := range v.Widened() {
		half.StoreInts(to.Plus(i * half.Lane.Count() * Long.Bytes()))
	}
}
