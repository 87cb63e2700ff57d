package analysis

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// gap is a window on an axis, to be compared with one of the same width on either side.
type gap struct{ low, high float64 }

// A gap's depth is its orders as a share of its emptier side's. Under a single mode that is at least 1.
const (
	// gapDepth is what the test must show it to be under.
	gapDepth = 0.8
	// seenDepth is what the count itself must be under. A bent or jittered cloud has a
	// dent on any straight line, which a large sample would make significant.
	seenDepth = 1.0 / 3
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
	left, right := below(g.low)-below(g.low-width), below(g.high+width)-below(g.high)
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

// clearestGap tries every window on a grid. Its evidence ranks gaps as p does, by the normal approximation.
func clearestGap(places []float64) (best gap, evidence float64) {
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
	for low := 1; low < bins; low++ {
		for high := low + 1; high < bins; high++ {
			width, inside := high-low, below[high]-below[low]
			beside := min(below[low]-below[max(low-width, 0)], below[min(high+width, bins)]-below[high])
			if shortfall := float64(gapDepth*beside) - inside; shortfall > 0 && shortfall > evidence*math.Sqrt(inside+beside) {
				best = gap{least + float64(float64(low)*step), least + float64(float64(high)*step)}
				evidence = shortfall / math.Sqrt(inside+beside)
			}
		}
	}
	return best, evidence
}

// proposal is a line with its clearest gap. An order's place on the line is
// the weighted sum of its distances to the orders that proposed it.
type proposal struct {
	weights []float64
	// places are those of the orders that proposed it.
	places   []float64
	gap      gap
	evidence float64
}

// proposeGap starts 2-means from each of the first principal components, and returns
// the line through two centres that has the clearest gap. Its evidence is 0 if there is none.
//
// Tilting the line to deepen the gap finds more clusters, but also finds the
// folds of a single curved cloud, and then splits most of those.
func proposeGap(ctx context.Context, distances matrix, random *rng.Source) (best proposal) {
	const components, tolerance = 5, 0.01
	for _, axis := range principalAxes(ctx, distances, components, tolerance, random) {
		division := newDivision(distances, axis.vector)
		if !division.settle() {
			continue
		}
		places := division.places()
		if g, evidence := clearestGap(places); evidence > best.evidence {
			best = proposal{division.weights(), places, g, evidence}
		}
	}
	return best
}
