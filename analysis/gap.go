package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// gap is a window on an axis, to be compared with two of the same width that start at left and right.
type gap struct{ low, high, left, right float64 }

// A gap's depth is its orders as a share of its emptier side's. Under a single mode that is at least 1.
const (
	// gapDepth is what the test must show it to be under.
	gapDepth = 0.8
	// seenDepth is what the count itself must be under. A bent or jittered cloud has a
	// dent on any straight line, which a large sample would make significant.
	seenDepth = 1.0 / 3
	// proposedDepth is lower, since the best of many gaps looks deeper than it is.
	proposedDepth = 0.25
)

// emptiest returns the middle of the widest stretch of the gap that holds only an eighth of its places.
func (g gap) emptiest(places []float64) (middle float64) {
	inside := []float64{g.low, g.high}
	for _, place := range places {
		if g.low < place && place < g.high {
			inside = append(inside, place)
		}
	}
	slices.Sort(inside)
	span, widest := max(len(inside)/8, 1), 0.0
	for i, end := range inside[span:] {
		if width := end - inside[i]; width > widest {
			middle, widest = end-width/2, width
		}
	}
	return middle
}

// counts returns how many of the ascending places lie in the gap, and how many in its emptier side.
func (g gap) counts(places []float64) (inside, beside float64) {
	below := func(edge float64) int {
		count, _ := slices.BinarySearch(places, edge)
		return count
	}
	width := g.high - g.low
	left, right := below(g.left+width)-below(g.left), below(g.right+width)-below(g.right)
	return float64(below(g.high) - below(g.low)), float64(min(left, right))
}

// p tests binomially that the gap holds under gapDepth of each side.
func (g gap) p(places []float64) float64 {
	inside, beside := g.counts(places)
	if beside == 0 || inside > seenDepth*beside {
		return 1
	}
	return distuv.Binomial{N: inside + beside, P: gapDepth / (1 + gapDepth)}.CDF(inside)
}

// clearestGap tries every window on a grid, against its two neighbours or, with anywhere, against the fullest on
// either side. Its evidence ranks gaps as p does, by the normal approximation.
func clearestGap(places []float64, anywhere bool) (best gap, evidence float64) {
	const bins = 48
	least := slices.Min(places)
	step := (slices.Max(places) - least) / bins
	if step < negligible {
		return gap{}, 0
	}
	var below [bins + 1]float64 // each edge
	for _, place := range places {
		below[min(int((place-least)/step)+1, bins)]++
	}
	for edge := range bins {
		below[edge+1] += below[edge]
	}
	edgeAt := func(edge int) float64 { return least + float64(float64(edge)*step) }
	for width := 1; width < bins-1; width++ {
		count := func(start int) float64 { return below[min(start+width, bins)] - below[max(start, 0)] }
		fuller := func(a, b int) int {
			if anywhere && count(b) > count(a) {
				return b
			}
			return a
		}
		var fullestFrom [bins + 1]int
		fullestFrom[bins] = bins
		for start := bins - 1; start > width; start-- {
			fullestFrom[start] = fuller(start, fullestFrom[start+1])
		}
		left := -width
		for low := 1; low+width < bins; low++ {
			left = fuller(low-width, left)
			right := fullestFrom[low+width]
			inside, beside := count(low), min(count(left), count(right))
			shortfall := float64(gapDepth*beside) - inside
			if inside <= proposedDepth*beside && shortfall > evidence*math.Sqrt(inside+beside) {
				best = gap{edgeAt(low), edgeAt(low + width), edgeAt(left), edgeAt(right)}
				evidence = shortfall / math.Sqrt(inside+beside)
			}
		}
	}
	return best, evidence
}
