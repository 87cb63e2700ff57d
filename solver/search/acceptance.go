package search

import "math"

// acceptance is equation (1) of the paper, as thresholds for 32 random bits.
type acceptance struct {
	// thresholds[i] serves the increases that give i when shifted right by
	// coarseness. That is 0 up to a temperature of about 3,000; beyond, it
	// changes a chance by under 0.1%.
	thresholds []uint64
	coarseness uint8
}

func newAcceptance(temperature float64) acceptance {
	const (
		hopeless = 23      // temperatures of increase, at which the chance is below 2^-32
		largest  = 1 << 53 // no value is larger
		entries  = 1 << 16
	)
	a := acceptance{thresholds: []uint64{certain}}
	reach := int(min(hopeless*temperature, largest))
	for reach>>a.coarseness > entries {
		a.coarseness++
	}
	for i := 1; i <= reach>>a.coarseness; i++ {
		chance := math.Exp(-float64(i<<a.coarseness) / temperature)
		a.thresholds = append(a.thresholds, uint64(chance*certain))
	}
	a.thresholds = append(a.thresholds, 0)
	return a
}

// threshold is 2^32 times the chance of accepting a change of value.
func (a *acceptance) threshold(increase int) uint64 {
	increase &^= onesIfNegative(increase) // max(increase, 0)
	last := len(a.thresholds) - 1
	over := increase>>(a.coarseness&shiftMask) - last
	over &= onesIfNegative(over) // min(over, 0)
	return a.thresholds[last+over]
}
