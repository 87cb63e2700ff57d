package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var flowKeys = kernel{
	`// flowKeysLanes implements Flow.Rank. guide points at a FlowGuide.
func flowKeysLanes(columns, ends *int32, machines int, set *uint16, batches int, guide *int32, keys *float32, admitted *uint16)`,
	[]simd.Lane{simd.Word}, describeFlowKeys,
}

// describeFlowKeys puts the children of a node in the lanes of two vectors.
func describeFlowKeys(k *simd.Kernel) {
	const batchBytes = batch * wordBytes
	columns, ends, keys, guide := k.Argument("columns"), k.Argument("ends"), k.Argument("keys"), k.Argument("guide")
	set, admitted := k.Argument("set"), k.Argument("admitted")
	flowOffset, idleOffset := k.SpreadWord(guide.At(0)), k.SpreadWord(guide.At(wordBytes))
	weight, threshold := k.SpreadFloat(guide.At(2*wordBytes)), k.SpreadFloat(guide.At(3*wordBytes))
	stride := k.Argument("machines").Apply(simd.Add, 1).Apply(simd.Multiply, batchBytes)
	row, word := &simd.Row{Stride: batchBytes}, &simd.Row{Stride: wordBytes}

	k.Repeat("batches", func() {
		members := k.LoadScalar(set.At(0), shortBytes)
		k.Unless(members, simd.IsEqual, 0, func() {
			done, times := zeroPair(k), columns.Plus(batchBytes)
			idles := [2]simd.Vector{idleOffset.Minus(columns.At(0)), idleOffset.Minus(columns.At(vectorBytes))}
			k.Repeat("machines", func() {
				ready := k.SpreadWord(word.At(ends))
				for half := 1; half >= 0; half-- {
					schedule(done[half], ready, row.At(times).Plus(half*vectorBytes))
					idles[half].Add(done[half])
				}
			}, row, word)
			var below [2]simd.Vector
			for half, idle := range idles {
				key := done[half].Plus(flowOffset).Floats().Plus(weight.Times(idle.Floats()))
				key.Store(keys.At(half * vectorBytes))
				below[half] = threshold.With(simd.Greater, key)
			}
			members.Apply(simd.And, k.Mask(below[:]...))
		})
		members.Store(admitted.At(0), shortBytes)
		columns.Add(stride)
		keys.Add(batchBytes)
		set.Add(shortBytes)
		admitted.Add(shortBytes)
	})
}
