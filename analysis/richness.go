package analysis

// Richness estimates how many distinct optima a search can reach, from how often
// each was hit. It is the bias-corrected Chao1 estimator (Chao, 1984),
//
//	S + f1(f1-1) / (2(f2+1)) * (N-1)/N
//
// for S optima in N runs, of which f1 were hit once and f2 twice. Basins differ
// in size, so it estimates a lower bound. It is not ok if nothing was hit again.
func Richness(hits []int) (estimate float64, ok bool) {
	var once, twice, runs float64
	for _, count := range hits {
		runs += float64(count)
		switch count {
		case 1:
			once++
		case 2:
			twice++
		}
	}
	distinct := float64(len(hits))
	return distinct + once*(once-1)/(2*(twice+1))*(runs-1)/runs, runs > distinct
}

// IsRichnessSettled reports whether few enough optima were hit only once for Richness to be near their
// true number. With more, exact counts of small instances show it to be far too low.
func IsRichnessSettled(hits []int) bool {
	const mostLone = 0.25
	once := 0
	for _, count := range hits {
		if count == 1 {
			once++
		}
	}
	return float64(once) <= mostLone*float64(len(hits))
}
