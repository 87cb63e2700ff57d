package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var rank = kernel{
	`// rankLanes implements Tree.Rank for one batch. step is 1 or -1, in machines. weights
// points at a Ranking and ranked at a Ranked.
func rankLanes(width int, times *byte, ends, idles, bounds *uint32, step, machines, limit int, weights, ranked *float32) (survivors, admitted int)`,
	bothWidths, describeRank,
}

// The fields of a Ranking.
const (
	originField = iota
	aField
	bField
	cField
	otherSideField
	thresholdField
)

func describeRank(k *simd.Kernel) {
	times, ranked, weights := k.Argument("times"), k.Argument("ranked"), k.Argument("weights")
	weight := func(field int) simd.Vector { return k.SpreadFloat(weights.At(field * wordBytes)) }
	var survives, admitted []simd.Vector
	for first := 0; first < batch; first += k.Lane.Count() {
		if first > 0 {
			times.Add(k.Argument("machines").Apply(simd.Multiply, vectorBytes))
		}
		bound, ratios := idleRatios(k, times)
		survives = append(survives, mostBound(k).With(simd.AtLeast, bound))
		keys := asFloats(bound)
		for i, ratio := range ratios {
			idle := ratio.Plus(weight(otherSideField))
			factor := weight(aField).Plus(weight(bField).Times(idle))
			keys[i] = keys[i].Minus(weight(originField)).Times(factor).Plus(weight(cField).Times(idle))
		}
		storeFloats(k, keys, ranked.At(first*wordBytes))
		storeFloats(k, ratios, ranked.At((batch+first)*wordBytes))
		for _, key := range keys {
			admitted = append(admitted, weight(thresholdField).With(simd.Greater, key))
		}
	}
	k.Result("survivors", k.Mask(survives...))
	k.Result("admitted", k.Mask(admitted...))
}

// idleRatios returns the children's bounds, and their idle ratios as asFloats lays them out.
// It divides exactly: an approximate reciprocal would differ between processors.
func idleRatios(k *simd.Kernel, times simd.Scalar) (bound simd.Vector, ratios []simd.Vector) {
	ends, idles, bounds := k.Argument("ends"), k.Argument("idles"), k.Argument("bounds")
	word := &simd.Row{Stride: k.Argument("step").Apply(simd.Multiply, wordBytes)}
	c, minusOne := newChildren(k), k.Ones()
	for range k.Lane.Count() / simd.Float.Count() {
		ratios = append(ratios, k.ZerosOf(simd.Float))
	}
	k.Repeat("machines", func() {
		added := c.pass(k.SpreadWord(word.At(ends)), k.SpreadWord(word.At(bounds)), word.Scaled(times, columnScale))
		idle, length := asFloats(added.Plus(k.SpreadWord(word.At(idles)))), asFloats(c.end.Minus(minusOne))
		for i, ratio := range ratios {
			ratio.Add(idle[i].Apply(simd.Divide, length[i]))
		}
	}, word)
	return c.bound, ratios
}

// asFloats makes one vector of words, and two of shorts, in an order that storeFloats puts right.
func asFloats(v simd.Vector) []simd.Vector {
	if v.Lane == simd.Word {
		return []simd.Vector{v.Floats()}
	}
	pair := v.Unpacked()
	return []simd.Vector{pair[0].Floats(), pair[1].Floats()}
}

// storeFloats also leaves the vectors in order.
func storeFloats(k *simd.Kernel, floats []simd.Vector, to simd.Address) {
	if len(floats) == 2 {
		k.Reorder([2]simd.Vector(floats))
	}
	for i, v := range floats {
		v.Store(to.Plus(i * vectorBytes))
	}
}
