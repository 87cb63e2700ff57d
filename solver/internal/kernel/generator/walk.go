package main

import (
	"fmt"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

// The fields of the kernel package's step, which take 8 bytes each.
const (
	timesField = iota * intBytes
	setupsField
	otherSetupsField
	takersField
	usualField
	groupRowField
	dueField
	weightField
	stepBytes
)

// A machine takes a word in the tables, and a vector in a row.
const wordsInVector = vectorBytes / wordBytes

func (r recurrence) walkKernel() kernel {
	return kernel{
		fmt.Sprintf(`// walk%sLanes is a walkKernel.
func walk%[1]sLanes(width int, row *byte, rowStride, machineStride, machines int, times, setups *uint32, masks *byte, steps *int, count int, sums *uint32)`,
			r.name),
		bothWidths, r.describeWalk,
	}
}

func (r recurrence) describeWalk(k *simd.Kernel) {
	from, steps := k.Argument("row"), k.Argument("steps")
	k.Repeat("count", func() {
		isMasked := k.LoadScalar(steps.At(takersField), intBytes).Apply(simd.Or, k.LoadScalar(steps.At(usualField), intBytes))
		carry := k.Zeros()
		k.Unless(isMasked, simd.IsUnequal, 0, func() { r.step(k, from, steps, carry, false) })
		k.Unless(isMasked, simd.IsEqual, 0, func() { r.step(k, from, steps, carry, true) })
		if !r.holdsGaps {
			sums := k.Argument("sums")
			k.Unless(sums, simd.IsEqual, 0, func() { charge(k, steps, carry, sums) })
		}
		from.Add(k.Argument("rowStride"))
		steps.Add(stepBytes)
	})
}

// field returns a parameter's address, plus the offset that a step has for it.
func field(k *simd.Kernel, step simd.Scalar, offset int, parameter string) simd.Scalar {
	return k.LoadScalar(step.At(offset), intBytes).Apply(simd.Add, k.Argument(parameter))
}

func maskOf(k *simd.Kernel, step simd.Scalar, offset int) simd.Vector {
	return k.Load(field(k, step, offset, "masks").At(0))
}

// step schedules one job in every lane, or with masks in those that take it.
func (r recurrence) step(k *simd.Kernel, from, step simd.Scalar, carry simd.Vector, isMasked bool) {
	var takers simd.Vector
	if isMasked {
		takers = maskOf(k, step, takersField)
	}
	stride := k.Argument("machineStride")
	machine := &simd.Row{Stride: stride}
	old := from
	if r.lags {
		old = stride.With(simd.Multiply, -wordsInVector).Apply(simd.Add, from)
	}
	to := k.Argument("rowStride").Apply(simd.Add, old)
	store := func(next simd.Vector, old, to simd.Address) {
		if isMasked {
			next = next.With(simd.Or, next)
			next.KeepWhere(takers, k.Load(old))
		}
		next.Store(to)
	}
	times, ready := field(k, step, timesField, "times"), r.readiness(k, step, machine, isMasked)
	k.Repeat("machines", func() {
		time := k.SpreadWord(machine.At(times))
		next := r.enter(carry, ready(machine.Scaled(from, wordsInVector)), time)
		store(next, machine.Scaled(old, wordsInVector), machine.Scaled(to, wordsInVector))
		r.leave(carry, time)
	}, machine)
	if r.lags {
		last := k.Argument("machines").Apply(simd.Multiply, stride).Apply(simd.Multiply, wordsInVector)
		store(carry, old.Plus(last).At(0), to.Plus(last).At(0))
	}
}

// readiness adds a machine's setup to what it holds. A lane that left the last step out, or took it alone, has another setup.
func (r recurrence) readiness(k *simd.Kernel, step simd.Scalar, machine *simd.Row, isMasked bool) func(held simd.Address) simd.Source {
	if !r.setups {
		return func(held simd.Address) simd.Source { return held }
	}
	setups := field(k, step, setupsField, "setups")
	if !isMasked {
		return func(held simd.Address) simd.Source {
			return k.SpreadWord(machine.At(setups)).With(simd.AddCapped, held)
		}
	}
	others, usual := field(k, step, otherSetupsField, "setups"), maskOf(k, step, usualField)
	return func(held simd.Address) simd.Source {
		setup := k.SpreadWord(machine.At(setups)).With(simd.And, usual)
		setup.Apply(simd.Or, k.SpreadWord(machine.At(others)).With(simd.AndNot, usual))
		return setup.Apply(simd.AddCapped, held)
	}
}

// charge adds weight x max(end - due, 0) to a word for each lane that took the step.
func charge(k *simd.Kernel, step simd.Scalar, end simd.Vector, sums simd.Scalar) {
	late := end.With(simd.SubtractCapped, k.SpreadWord(step.At(dueField)))
	late.Apply(simd.And, maskOf(k, step, takersField))
	words := []simd.Vector{late}
	if k.Lane == simd.Short {
		pair := late.Widened()
		words = pair[:]
	}
	weight := k.SpreadWord(step.At(weightField))
	for half, word := range words {
		at := sums.At(half * vectorBytes)
		word.Times(weight).Apply(simd.Add, at).Store(at)
	}
}
