package search

import (
	"math"
	"testing"
)

func TestThresholdsFollowEquation1(t *testing.T) {
	for _, temperature := range []float64{0, 0.5, 3, 1000, 1e5, 1e9} {
		a := newAcceptance(temperature)
		for _, increase := range []int{-1 << 50, -1, 0, 1, 2, 7, 5000, 123_456, 2_000_000_000, 1 << 50} {
			want := 1.0
			if increase > 0 {
				want = math.Exp(-float64(increase) / temperature)
			}
			if got := float64(a.threshold(increase)) / certain; math.Abs(got-want) > 0.001*want+1.0/certain {
				t.Errorf("an increase of %d at %v: chance %v, want %v", increase, temperature, got, want)
			}
		}
	}
}
