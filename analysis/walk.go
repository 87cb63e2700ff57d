package analysis

import (
	"cmp"
	"math"
)

// Ruggedness describes the values along random walks. A measure that is undefined is NaN.
type Ruggedness struct {
	// Autocorrelation[s] is the correlation of values s steps apart (Weinberger, 1990).
	Autocorrelation []float64
	// CorrelationLength is -1/ln|Autocorrelation[1]| (Stadler, 1996).
	CorrelationLength float64
	// Neutrality is the share of steps that leave the value unchanged.
	Neutrality float64
	// InformationContent is the entropy, to base 6, of the consecutive steps that
	// differ in going up, down or level (Vassilev, Fogarty and Miller, 2000, at epsilon 0).
	InformationContent float64
}

// MeasureWalks pools walks, each a series of values, about their common mean.
// maxLag must be at least 1.
func MeasureWalks(walks [][]float64, maxLag int) Ruggedness {
	var sum, count, steps, level, pairs float64
	var patterns [3][3]float64
	for _, walk := range walks {
		previous := 0
		for i, value := range walk {
			sum, count = sum+value, count+1
			if i == 0 {
				continue
			}
			slope := 1 + cmp.Compare(value, walk[i-1])
			steps++
			if slope == 1 {
				level++
			}
			if i > 1 {
				patterns[previous][slope]++
				pairs++
			}
			previous = slope
		}
	}
	r := Ruggedness{
		Autocorrelation: autocorrelations(walks, sum/count, maxLag), Neutrality: level / steps, InformationContent: 0 / pairs,
	}
	r.CorrelationLength = -1 / math.Log(math.Abs(r.Autocorrelation[1]))
	if math.Abs(r.Autocorrelation[1]) >= 1 {
		r.CorrelationLength = math.NaN()
	}
	for from, row := range patterns {
		for to, times := range row {
			if from != to && times > 0 {
				r.InformationContent -= times / pairs * math.Log(times/pairs) / math.Log(6)
			}
		}
	}
	return r
}

func autocorrelations(walks [][]float64, mean float64, maxLag int) []float64 {
	covariances := make([]float64, maxLag+1)
	for lag := range covariances {
		sum, count := 0.0, 0.0
		for _, walk := range walks {
			for i := lag; i < len(walk); i++ {
				sum, count = sum+float64((walk[i]-mean)*(walk[i-lag]-mean)), count+1
			}
		}
		covariances[lag] = sum / count
	}
	for lag := maxLag; lag >= 0; lag-- {
		covariances[lag] /= covariances[0]
	}
	return covariances
}
