package analysis

import (
	"context"
	"math"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// proposal is a line with its clearest gap. An order's place on the line is
// the weighted sum of its distances to the orders that proposed it.
type proposal struct {
	weights []float64
	// places are those of the orders that proposed it.
	places   []float64
	gap      gap
	evidence float64
	// isRound says that the cloud is; see isRound.
	isRound bool
}

// proposeGap returns the line with the clearest gap. Its evidence is 0 if there is none. It tries the lines
// through the two centres of 2-means from each of the first principal components, and those across the map.
func proposeGap(ctx context.Context, distances matrix, random *rng.Source) (best proposal) {
	const components, tolerance = 5, 0.03
	axes := principalAxes(ctx, distances, components, tolerance, random)
	round := len(axes) > 1 && isRound(distances, axes[0])
	for _, axis := range axes {
		division := newDivision(distances, axis.vector)
		if !division.settle() {
			continue
		}
		places := division.places()
		if g, evidence := clearestGap(places, round); evidence > best.evidence {
			best = proposal{division.weights(), places, g, evidence, round}
		}
	}
	if !round {
		return best
	}
	if across := acrossTheMap(distances, axes[0], axes[1]); across.evidence > best.evidence {
		return across
	}
	return best
}

// isRound reports whether no one axis holds much of the spread. Only then is a gap sought across the map, and
// against windows far from it: a long cloud is always curved, so that it piles up at both ends of any line.
func isRound(distances matrix, first axis) bool {
	const mostShare = 0.3
	return first.spread < mostShare*stats.Mean(distances.rowSums())/2
}

// acrossTheMap turns a line in the plane of two axes. It finds the gap between two bands
// that lie side by side, which the line through their centres crosses at a slant.
//
// Turning it along further axes finds the folds of a single curved cloud too.
func acrossTheMap(distances matrix, first, second axis) (best proposal) {
	const angles = 24
	var clearest float64
	best.isRound = true
	for turn := range angles {
		sin, cos := math.Sincos(math.Pi * float64(turn) / angles)
		sin, cos = rounded(sin), rounded(cos)
		places := make([]float64, distances.size)
		addScaled(places, cos, first.vector)
		addScaled(places, sin, second.vector)
		if _, evidence := clearestGap(places, true); evidence > clearest {
			clearest = evidence
			best.weights = make([]float64, distances.size)
			addScaled(best.weights, cos/first.spread, first.vector)
			addScaled(best.weights, sin/second.spread, second.vector)
		}
	}
	if clearest > 0 {
		best.places = distances.times(best.weights)
		best.gap, best.evidence = clearestGap(best.places, true)
	}
	return best
}
