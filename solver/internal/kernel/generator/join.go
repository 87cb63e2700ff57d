package main

import (
	"fmt"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

func (r recurrence) joinKernel() kernel {
	return kernel{
		fmt.Sprintf(`// join%sLanes is a joinKernel.
func join%[1]sLanes(width int, heads, tails *byte, rowStride, machines int, times, into, out, masks *byte, steps *int, count int, makespans, extremes *byte)`,
			r.name),
		bothWidths, r.describeJoin,
	}
}

func (r recurrence) describeJoin(k *simd.Kernel) {
	heads, tails, before, makespans := k.Argument("heads"), k.Argument("tails"), k.Argument("steps"), k.Argument("makespans")
	least, greatest, none := k.Ones(), k.Zeros(), k.Ones()
	k.Repeat("count", func() {
		makespan := r.between(k, heads, tails, before)
		greatest.Raise(makespan)
		isElsewhere := maskOf(k, before, takersField).Apply(simd.And, maskOf(k, before, stepBytes+takersField))
		makespan.KeepWhere(isElsewhere, none)
		makespan.Store(makespans.At(0))
		least.Apply(simd.Min, makespan)
		heads.Add(k.Argument("rowStride"))
		tails.Add(k.Argument("rowStride"))
		before.Add(stepBytes)
		makespans.Add(vectorBytes)
	})
	extremes := k.Argument("extremes")
	least.Store(extremes.At(0))
	greatest.Store(extremes.At(vectorBytes))
}

// between returns the makespans of the lanes' jobs between a step and the next.
func (r recurrence) between(k *simd.Kernel, heads, tails, before simd.Scalar) simd.Vector {
	machine, times := &simd.Row{Stride: vectorBytes}, k.Argument("times")
	withSetup := func(held simd.Scalar, offset int, parameter string) func() simd.Source {
		if !r.setups {
			return func() simd.Source { return machine.At(held) }
		}
		setups := field(k, before, offset, parameter)
		return func() simd.Source { return k.Load(machine.At(held)).Apply(simd.AddCapped, machine.At(setups)) }
	}
	ready, rest := withSetup(heads, groupRowField, "into"), withSetup(tails, stepBytes+groupRowField, "out")
	carry, makespan := k.Zeros(), k.Zeros()
	meet := func(head simd.Vector, tail simd.Source) {
		if r.holdsGaps {
			makespan.Apply(simd.AddCapped, head.With(simd.Max, tail))
		} else {
			makespan.Raise(head.With(simd.AddCapped, tail))
		}
	}
	// A gap of the heads lies before its machine, and one of the tails after it.
	meetsEarlier, earlier := r.lags || r.holdsGaps, k.Zeros()
	k.Repeat("machines", func() {
		time := k.Load(machine.At(times))
		head := r.enter(carry, ready(), time)
		if meetsEarlier {
			meet(head, earlier)
			earlier.Set(rest())
		} else {
			meet(head, rest())
		}
		r.leave(carry, time)
	}, machine)
	if r.lags {
		meet(carry, earlier)
	} else if r.holdsGaps {
		makespan.Apply(simd.AddCapped, earlier)
	}
	return makespan
}
