package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// ShareInterval returns the 95% interval of Clopper and Pearson (1934) for
// the chance of a success, from independent trials.
func ShareInterval(successes, trials int) (low, high float64) {
	if trials < 1 {
		return math.NaN(), math.NaN()
	}
	hits, misses := float64(successes), float64(trials-successes)
	low, high = 0, 1
	if hits > 0 {
		low = distuv.Beta{Alpha: hits, Beta: misses + 1}.Quantile(0.025)
	}
	if misses > 0 {
		high = distuv.Beta{Alpha: hits + 1, Beta: misses}.Quantile(0.975)
	}
	return rounded(low), rounded(high)
}
