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

const (
	hoursInADay     = 24
	secondsInAnHour = 3600
	secondsInADay   = hoursInADay * secondsInAnHour
	// exactDigits are fewer than a division spoils.
	exactDigits = 12
)

// Own returns a value in the file's units or, for durations, in hours.
func (u Unit) Own(value float64) float64 {
	if u.Clock {
		return value * hoursInADay / u.Factor()
	}
	return value / u.Factor()
}

// Scaled is the inverse of Own. At a scale of 10, it makes exactly 3 of 0.3.
func (u Unit) Scaled(own float64) float64 {
	if u.IsPlain() {
		return own
	}
	return rounded(own/u.Own(1), exactDigits)
}

func rounded(number float64, digits int) float64 {
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', digits, 64), 64)
	return number
}

// Label names an axis that shows what Own returns.
func (u Unit) Label(name string) string {
	if u.Clock {
		return name + ", in hours"
	}
	return name
}

// Tick says how long a value of 1 lasts: "minute", or "0.1 seconds". It is empty unless the file has durations.
func (u Unit) Tick() string {
	if !u.Clock {
		return ""
	}
	seconds := rounded(secondsInADay/u.Factor(), exactDigits)
	names := map[float64]string{1: "second", 60: "minute", secondsInAnHour: "hour", secondsInADay: "day"}
	return cmp.Or(names[seconds], strconv.FormatFloat(seconds, 'f', -1, 64)+" seconds")
}

// Format writes a value as the file would: 422.5, or 7:02:30.
func (u Unit) Format(value int) string {
	if !u.Clock {
		digits := max(exactDigits, len(strconv.Itoa(value)))
		return strconv.FormatFloat(rounded(u.Own(float64(value)), digits), 'f', -1, 64)
	}
	const milliseconds = 3
	whole, fraction, _ := strings.Cut(clock(u.Own(float64(value)), milliseconds), ".")
	if isInMinutes := math.Mod(secondsInADay/u.Factor(), 60) == 0; isInMinutes {
		return strings.TrimSuffix(whole, ":00")
	}
	return whole + strings.TrimRight("."+fraction, ".0")
}

// FormatMean is Format for what need not be whole. It is as precise as so many decimals of the scaled value.
func (u Unit) FormatMean(value float64, decimals int) string {
	const slack = 1e-9 // keeps a power of ten from getting a decimal more
	decimalsAt := func(factor float64) int { return max(decimals+int(math.Ceil(math.Log10(factor)-slack)), 0) }
	if u.Clock && !math.IsNaN(value) {
		return clock(u.Own(value), decimalsAt(u.Factor()/secondsInADay))
	}
	return strconv.FormatFloat(u.Own(value), 'f', decimalsAt(u.Factor()), 64)
}

// clock writes h:mm:ss, with so many decimals of a second.
func clock(hours float64, decimals int) string {
	partsOfASecond := int(math.Pow10(decimals))
	parts := int(math.Round(math.Abs(hours) * secondsInAnHour * float64(partsOfASecond)))
	seconds := parts / partsOfASecond
	written := fmt.Sprintf("%d:%02d:%02d", seconds/secondsInAnHour, seconds/60%60, seconds%60)
	if decimals > 0 {
		written += fmt.Sprintf(".%0*d", decimals, parts%partsOfASecond)
	}
	if hours < 0 {
		return "-" + written
	}
	return written
}
