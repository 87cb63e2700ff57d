package infer

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Friedman ranks the settings within each block, the lowest first. It returns their mean
// ranks and the p-value of Friedman's test with ties, which is NaN for one block.
// For two settings it is the sign test.
func Friedman(blocks [][]float64) (meanRanks []float64, p float64) {
	n, k := float64(len(blocks)), float64(len(blocks[0]))
	meanRanks = make([]float64, len(blocks[0]))
	middle, spread, between := (k+1)/2, 0.0, 0.0
	for _, block := range blocks {
		for i, rank := range ranksOf(block) {
			meanRanks[i] += rank
			spread += float64((rank - middle) * (rank - middle))
		}
	}
	for i, sum := range meanRanks {
		between += float64((sum - n*middle) * (sum - n*middle))
		meanRanks[i] = sum / n
	}
	switch {
	case len(blocks) < 2:
		return meanRanks, math.NaN()
	case spread == 0:
		return meanRanks, 1
	case k == 2: // the chi-square would pass 4 wins of 4, which chance gives once in 8
		var strata []Stratum
		for _, block := range blocks {
			strata = append(strata, Stratum{Sample{Values: block[:1]}, Sample{Values: block[1:]}})
		}
		return meanRanks, Stratified(strata).P
	}
	return meanRanks, Rounded(distuv.ChiSquared{K: k - 1}.Survival((k - 1) * between / spread))
}

// CriticalDifference is the least difference of mean ranks that Nemenyi's test passes at a level (Demšar, 2006).
func CriticalDifference(settings, blocks int, level float64) float64 {
	const widest, halvings = 12.0, 45
	low, high := 0.0, widest
	for range halvings {
		if middle := (low + high) / 2; rangeCDF(middle, settings) < 1-level {
			low = middle
		} else {
			high = middle
		}
	}
	k := float64(settings)
	return Rounded(high * math.Sqrt(k*(k+1)/(12*float64(blocks))))
}

// rangeCDF is the chance that k standard normal values span less than width.
// The integrand is smooth and dies out, so even steps give all digits.
func rangeCDF(width float64, k int) (chance float64) {
	const step, stepsOut = 0.1, 90
	normal := distuv.UnitNormal
	for i := -stepsOut; i <= stepsOut; i++ {
		lowest := float64(step * float64(i))
		chance += float64(normal.Prob(lowest) * math.Pow(normal.CDF(lowest+width)-normal.CDF(lowest), float64(k-1)))
	}
	return float64(k) * step * chance
}

// Stretches returns the longest stretches of settings, in their order of rank, that hold all pairs which are not told apart.
// Two settings that share no stretch are thus told apart.
func Stretches(settings int, areToldApart func(i, j int) bool) (stretches [][2]int) {
	reached := -1
	for first := range settings {
		last := settings - 1
		for last > first && areToldApart(first, last) {
			last--
		}
		if last > reached {
			stretches = append(stretches, [2]int{first, last})
			reached = last
		}
	}
	return stretches
}
