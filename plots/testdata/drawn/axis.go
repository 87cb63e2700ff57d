package drawn

import (
	"fmt"
	"math"
	"strconv"
)

// axis puts a value, or its logarithm, at origin + unit*value. The zero axis is the page's own.
type axis struct {
	origin, unit float64
	log          bool
}

func (a axis) toPage(value float64) float64 {
	if a.unit == 0 {
		return value
	}
	if a.log {
		value = math.Log10(value)
	}
	return a.origin + a.unit*value
}

func (a axis) toData(place float64) float64 {
	switch {
	case a.unit == 0:
		return place
	case a.log:
		return math.Pow(10, (place-a.origin)/a.unit)
	}
	return (place - a.origin) / a.unit
}

// ruler is an axis as drawn: its ends, and the places and labels of its long ticks.
type ruler struct {
	low, high  float64
	places     []float64
	labels     []string
	shortTicks bool
}

func (r ruler) calibrate(categorical bool) (axis, error) {
	n := len(r.places)
	if n == 0 || n == 1 && r.shortTicks {
		return axis{}, nil
	}
	var values []float64
	for _, label := range r.labels {
		if value, err := strconv.ParseFloat(label, 64); err == nil {
			values = append(values, value)
		}
	}
	if categorical || n == 1 || len(values) < n {
		return r.categories(), nil
	}
	linear, isLinear := r.fit(values, false)
	logarithmic, isLog := r.fit(values, true)
	spacing := (r.places[n-1] - r.places[0]) / float64(n-1)
	even := math.Abs(r.places[1]-r.places[0]-spacing) < tolerance
	likeCategories := even && !r.shortTicks && math.Abs(r.places[0]-r.low-r.categories().unit/2) < tolerance
	switch {
	case likeCategories && (!isLinear || !roundSteps(values)):
		return r.categories(), nil
	case isLinear && !r.shortTicks:
		return linear, nil
	case isLog:
		return logarithmic, nil
	}
	return axis{}, fmt.Errorf("ticks %q at %v are on no scale", r.labels, r.places)
}

// tolerance is how far a tick may be from its place, given that a large page is rounded to tenths.
const tolerance = 0.2

// fit draws a line through the outer ticks, and reports whether it rises through all the others.
func (r ruler) fit(values []float64, log bool) (a axis, ok bool) {
	last, plain := len(values)-1, axis{unit: 1, log: log}
	a = axis{unit: (r.places[last] - r.places[0]) / (plain.toPage(values[last]) - plain.toPage(values[0])), log: log}
	a.origin = r.places[0] - a.unit*plain.toPage(values[0])
	ok = a.unit > 0
	for i, value := range values {
		ok = ok && math.Abs(a.toPage(value)-r.places[i]) < tolerance
	}
	return a, ok
}

// categories relies on the half category before the first tick to tell how many labels are left out.
func (r ruler) categories() axis {
	a, last := axis{origin: r.places[0], unit: 2 * (r.places[0] - r.low)}, len(r.places)-1
	if last > 0 {
		spacing := (r.places[last] - r.places[0]) / float64(last)
		a.unit = spacing / max(math.Round(spacing/a.unit), 1)
	}
	return a
}

// roundSteps reports whether evenly spaced values could be the ticks of a numeric axis:
// up to eight multiples of 1, 2 or 5 times a power of ten.
func roundSteps(values []float64) bool {
	step := values[1] - values[0]
	digit := strconv.FormatFloat(step, 'e', 3, 64)[:5]
	return len(values) <= 8 && (digit == "1.000" || digit == "2.000" || digit == "5.000") &&
		math.Abs(math.Remainder(values[0]/step, 1)) < 1e-6
}
