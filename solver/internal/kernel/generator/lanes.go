package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

const (
	// batch is the schedules that one call serves: one vector of shorts, or two of words.
	batch       = 16
	vectorBytes = simd.VectorBytes
	// A block is the positions in two vectors.
	blockBytes = 2 * vectorBytes

	shortBytes, wordBytes, intBytes = 2, 4, 8
)

var bothWidths = []simd.Lane{simd.Short, simd.Word}

// positionsFrom returns first, first+1, and so on.
func positionsFrom(k *simd.Kernel, first simd.Scalar) simd.Vector {
	return k.Spread(first).Plus(k.Constant("laneNumbers", func(lane int) int { return lane }))
}

// within tells the lanes with low <= value < high, as signed numbers.
func within(values, low, high simd.Vector) simd.Vector {
	return high.With(simd.Greater, values).With(simd.AndNot, low.With(simd.Greater, values))
}

func zeroPair(k *simd.Kernel) [2]simd.Vector { return [2]simd.Vector{k.Zeros(), k.Zeros()} }

// schedule is the recurrence of the flowshop: end, which was that of a job on the machine
// before, becomes its end on one that is free from ready on. Run backwards, it gives tails.
func schedule(end simd.Vector, ready, time simd.Source) {
	end.Raise(ready)
	end.Add(time)
}
