package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var forecast = kernel{
	`// forecastLanes implements Tree.Forecast for one batch. step is 1 or -1, in machines. weights
// points at a Forecasting and ranked at a Ranked.
func forecastLanes(width int, times *byte, ends, bounds *uint32, idleWeights, jobs *float32, step, machines, limit int, weights, ranked *float32) (survivors, admitted int)`,
	bothWidths, describeForecast,
}

func describeForecast(k *simd.Kernel) {
	const origin, boundWeight, roughnessWeight, parent, threshold = 0, 1, 2, 3, 4 // the fields of a Forecasting
	times := k.Argument("times")
	var survives, admitted []simd.Vector
	for first := 0; first < batch; first += k.Lane.Count() {
		if first > 0 {
			times.Add(k.Argument("machines").Apply(simd.Multiply, vectorBytes))
		}
		bound, keys, roughness := idleAndRoughness(k, times)
		ranked, weights, jobs := k.Argument("ranked"), k.Argument("weights"), k.Argument("jobs")
		weight := func(field int) simd.Vector { return k.SpreadFloat(weights.At(field * wordBytes)) }
		survives = append(survives, mostBound(k).With(simd.AtLeast, bound))
		for i, bound := range asFloats(bound) {
			keys[i].Add(weight(roughnessWeight).Times(roughness[i]))
			keys[i].Add(weight(boundWeight).Times(bound.Minus(weight(origin))))
			keys[i].Add(weight(parent))
		}
		storeFloats(k, roughness, ranked.At((batch+first)*wordBytes))
		if len(keys) == 2 {
			k.Reorder([2]simd.Vector(keys))
		}
		for i, key := range keys {
			offset := first*wordBytes + i*vectorBytes
			key.Add(jobs.At(offset))
			key.Store(ranked.At(offset))
			admitted = append(admitted, weight(threshold).With(simd.Greater, key))
		}
	}
	k.Result("survivors", k.Mask(survives...))
	k.Result("admitted", k.Mask(admitted...))
}

// idleAndRoughness returns the children's bounds, and their two sums as asFloats lays them out.
func idleAndRoughness(k *simd.Kernel, times simd.Scalar) (bound simd.Vector, idle, roughness []simd.Vector) {
	ends, bounds, idleWeights := k.Argument("ends"), k.Argument("bounds"), k.Argument("idleWeights")
	word := &simd.Row{Stride: k.Argument("step").Apply(simd.Multiply, wordBytes)}
	c := newChildren(k)
	c.end.Raise(k.SpreadWord(ends.At(0)))
	for range k.Lane.Count() / simd.Float.Count() {
		idle, roughness = append(idle, k.ZerosOf(simd.Float)), append(roughness, k.ZerosOf(simd.Float))
	}
	k.Repeat("machines", func() {
		parentEnd := k.SpreadWord(word.At(ends))
		start := c.end.With(simd.Max, parentEnd)
		added := start.Minus(parentEnd)
		c.bound.Raise(k.SpreadWord(word.At(bounds)).With(simd.AddCapped, added))
		gap := start.Apply(simd.AddCapped, word.Scaled(times, columnScale)).Minus(c.end)
		c.end.Raise(start)
		weight := k.SpreadFloat(word.At(idleWeights))
		for i, added := range asFloats(added) {
			idle[i].Add(weight.Times(added))
		}
		for i, gap := range asFloats(gap) {
			roughness[i].Add(gap.Times(gap))
		}
	}, word)
	return c.bound, idle, roughness
}

var weigh = kernel{
	`// weighLanes implements Tree.Weigh for whole vectors of words, and leaves a sum for each lane.
func weighLanes(values *uint32, mask int, weights *float32, vectors int, sums *float32)`,
	[]simd.Lane{simd.Word}, describeWeigh,
}

func describeWeigh(k *simd.Kernel) {
	values, weights, mask := k.Argument("values"), k.Argument("weights"), k.Spread(k.Argument("mask"))
	sums, row := k.ZerosOf(simd.Float), &simd.Row{Stride: vectorBytes}
	k.Repeat("vectors", func() {
		sums.Add(mask.With(simd.And, row.At(values)).Floats().Times(row.At(weights)))
	}, row)
	sums.Store(k.Argument("sums").At(0))
}
