package instances

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Unit relates an instance's whole times, and all values that follow from them, to
// the units of its file. The zero value is that of a file with whole times.
type Unit struct {
	// Scale has multiplied the file's times; default 1.
	Scale float64
	// Given says that the scale is the user's, and was not found.
	Given bool
	// Clock says that the file has durations such as 1:30, which count in days.
	Clock bool
}

// Factor returns the scale.
func (u Unit) Factor() float64 { return cmp.Or(u.Scale, 1) }

// IsPlain reports whether values are in the file's own units as they are.
func (u Unit) IsPlain() bool { return u.Factor() == 1 && !u.Clock }

// Implied returns the unit without a scale that the user gave, who expects programs to get scaled values.
func (u Unit) Implied() Unit {
	if u.Given {
		return Unit{}
	}
	return u
}

const hoursInADay = 24

// Own returns a value in the file's units or, for durations, in hours.
func (u Unit) Own(value float64) float64 {
	if u.Clock {
		return value * hoursInADay / u.Factor()
	}
	return value / u.Factor()
}

// Scaled is the inverse of Own.
func (u Unit) Scaled(own float64) float64 { return own / u.Own(1) }

// Label names an axis that shows what Own returns.
func (u Unit) Label(name string) string {
	if u.Clock {
		return name + ", in hours"
	}
	return name
}

// Format writes a value as the file would: 422.5, or 7:02:30.
func (u Unit) Format(value int) string {
	if !u.Clock {
		const digits = 12 // fewer than a division spoils
		own, _ := strconv.ParseFloat(strconv.FormatFloat(u.Own(float64(value)), 'g', digits, 64), 64)
		return strconv.FormatFloat(own, 'f', -1, 64)
	}
	const secondsInAnHour = 3600
	milliseconds := int(math.Round(math.Abs(u.Own(float64(value))) * secondsInAnHour * 1000))
	seconds := milliseconds / 1000
	clock := fmt.Sprintf("%d:%02d", seconds/secondsInAnHour, seconds/60%60)
	if isInMinutes := u.Factor() <= hoursInADay*60; !isInMinutes {
		clock += fmt.Sprintf(":%02d", seconds%60) + strings.TrimRight(fmt.Sprintf(".%03d", milliseconds%1000), ".0")
	}
	if value < 0 {
		return "-" + clock
	}
	return clock
}
