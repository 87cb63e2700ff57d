package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Mean adds from left to right, so that its result is the same on every processor.
func Mean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// StdDev returns the sample standard deviation, with n-1.
func StdDev(values []float64) float64 {
	if len(values) < 2 {
		return math.NaN()
	}
	mean, squares := Mean(values), 0.0
	for _, value := range values {
		squares += float64((value - mean) * (value - mean))
	}
	return math.Sqrt(squares / float64(len(values)-1))
}

// MeanInterval returns the 95% Student interval of the mean.
func MeanInterval(values []float64) (low, high float64) {
	if len(values) < 2 {
		return math.NaN(), math.NaN()
	}
	n, mean := float64(len(values)), Mean(values)
	half := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * StdDev(values) / math.Sqrt(n)
	return rounded(mean - half), rounded(mean + half)
}
