package infer

import (
	"math"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/analysis/stats"
)

// Sample is the results of one setting in one stratum.
type Sample struct {
	Values []float64
	// Fixed says that its one value is known exactly, since no chance went into it.
	Fixed bool
}

// Stratum holds two samples that can be compared, such as those of one instance.
type Stratum struct{ A, B Sample }

// The exact distribution is used up to so many values in a stratum, and pairs of values in all.
const mostExactValues, mostExactPairs = 30, 1000

// Stratified adds up Mann and Whitney's U of A over the strata, and refers it to all
// reshuffles within them. With strata of one size this is van Elteren's test (1960).
//
// Against a fixed value, each run is as likely to be above as below: the sign test.
// Two fixed values leave nothing to test, so P is NaN if all strata have such. Effect then leaves out their ties.
func Stratified(strata []Stratum) stats.Test {
	var u, pairs, fixedTies, random, excess, variance, logArrangements float64
	var parts []func() []float64
	isExact := true
	for _, s := range strata {
		own, count := wins(s.A.Values, s.B.Values), float64(len(s.A.Values)*len(s.B.Values))
		u += own
		pairs += count
		if s.A.Fixed && s.B.Fixed {
			if own == count/2 {
				fixedTies++
			}
			continue
		}
		null := nullOf(s)
		random += count
		excess += own - count/2
		variance += null.variance
		logArrangements += s.LogArrangements()
		parts = append(parts, null.chances)
		isExact = isExact && (s.A.Fixed || s.B.Fixed || len(s.A.Values)+len(s.B.Values) <= mostExactValues)
	}
	test := stats.Test{Statistic: u, Effect: 2*u/pairs - 1, LeastP: min(1, 2*math.Exp(-logArrangements))}
	switch {
	case parts == nil:
		test.P = math.NaN()
		test.Effect = (2*u - pairs) / max(pairs-fixedTies, 1)
	case variance == 0:
		test.P = 1
	case isExact && random <= mostExactPairs:
		test.P = Rounded(exactP(parts, excess))
	default:
		test.P = Rounded(min(1, 2*distuv.UnitNormal.CDF(-(math.Abs(excess)-0.5)/math.Sqrt(variance))))
	}
	return test
}

// LogArrangements counts the outcomes that are equally likely if the samples do not differ.
func (s Stratum) LogArrangements() float64 {
	return LogArrangements(len(s.A.Values), len(s.B.Values), s.A.Fixed, s.B.Fixed)
}

// LogArrangements is that of a Stratum, from its sizes alone.
func LogArrangements(a, b int, aFixed, bFixed bool) float64 {
	switch {
	case aFixed && bFixed:
		return 0
	case aFixed || bFixed:
		return float64(a*b) * math.Ln2
	}
	return combin.LogGeneralizedBinomial(float64(a+b), float64(a))
}
