package main

import (
	"fmt"

	"github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"
)

func (r recurrence) offersKernel() kernel {
	return kernel{
		fmt.Sprintf(`// offers%sLanes is an offersKernel.
func offers%[1]sLanes(columns, into, free *int32, machines int, set *uint16, batches int, guide *int32, keys *float32, admitted *uint16)`, r.name),
		[]simd.Lane{simd.Word}, r.describeOffers,
	}
}

// A batch of columns starts with these, and goes on with the times of each machine.
const (
	priceColumn = iota * batch * wordBytes
	dueColumn
	weightColumn
	timeColumns
)

// The fields of the kernel package's MarketGuide.
const (
	freeSumField = iota * wordBytes
	lastFreeField
	offsetField
	sumWeightField
	endWeightField
	offerThresholdField
)

// describeOffers puts the children of a node in the lanes of two vectors.
func (r recurrence) describeOffers(k *simd.Kernel) {
	const batchBytes = batch * wordBytes
	columns, into, free, keys := k.Argument("columns"), k.Argument("into"), k.Argument("free"), k.Argument("keys")
	set, admitted := k.Argument("set"), k.Argument("admitted")
	stride := k.Argument("machines").Apply(simd.Multiply, batchBytes)
	row, word := &simd.Row{Stride: batchBytes}, &simd.Row{Stride: wordBytes}

	k.Repeat("batches", func() {
		members := k.LoadScalar(set.At(0), shortBytes)
		k.Unless(members, simd.IsEqual, 0, func() {
			ends, sums, times := zeroPair(k), zeroPair(k), columns.Plus(timeColumns)
			if r.lags { // the first machine's entry is no free time
				r.startSums(k, sums, free, into)
			}
			k.Repeat("machines", func() {
				held := k.SpreadWord(word.At(free))
				for half := 1; half >= 0; half-- {
					ready, time := held, k.Load(row.At(times).Plus(half*vectorBytes))
					if r.setups {
						ready = held.Plus(row.At(into).Plus(half * vectorBytes))
					}
					sums[half].Add(r.enter(ends[half], ready, time))
					r.leave(ends[half], time)
				}
			}, row, word)
			var below [2]simd.Vector
			for half, end := range ends {
				if r.lags {
					sums[half].Add(end)
				}
				guide := k.Argument("guide")
				key := offer(k, guide, columns.At(half*vectorBytes), sums[half], end)
				key.Store(keys.At(half * vectorBytes))
				below[half] = k.SpreadFloat(guide.At(offerThresholdField)).With(simd.Greater, key)
			}
			members.Apply(simd.And, k.Mask(below[:]...))
		})
		members.Store(admitted.At(0), shortBytes)
		columns.Add(stride)
		columns.Add(timeColumns)
		into.Add(stride)
		keys.Add(batchBytes)
		set.Add(shortBytes)
		admitted.Add(shortBytes)
	})
}

func (r recurrence) startSums(k *simd.Kernel, sums [2]simd.Vector, free, into simd.Scalar) {
	for half, sum := range sums {
		sum.Apply(simd.Subtract, k.SpreadWord(free.At(0)))
		if r.setups {
			sum.Apply(simd.Subtract, into.At(half*vectorBytes))
		}
	}
}

// offer is the key that MarketGuide describes.
func offer(k *simd.Kernel, guide simd.Scalar, column simd.Address, sum, end simd.Vector) simd.Vector {
	key := sum.Minus(k.SpreadWord(guide.At(freeSumField))).Floats().Times(k.SpreadFloat(guide.At(sumWeightField)))
	key.Add(end.Minus(k.SpreadWord(guide.At(lastFreeField))).Floats().Times(k.SpreadFloat(guide.At(endWeightField))))
	key.Add(end.With(simd.SubtractCapped, column.Plus(dueColumn)).Floats().Times(column.Plus(weightColumn)))
	key.Add(k.SpreadFloat(guide.At(offsetField)))
	return key.Apply(simd.Subtract, column.Plus(priceColumn))
}
