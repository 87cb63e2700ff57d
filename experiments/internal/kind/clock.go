package kind

import (
	"regexp"
	"strconv"
	"strings"
)

// Clock is a duration as a user gives it: h:mm or h:mm:ss.
type Clock string

var clockPattern = regexp.MustCompile(`^\d{1,9}:[0-5]\d(:[0-5]\d(\.\d+)?)?$`)

// IsValid reports whether it has that form.
func (c Clock) IsValid() bool { return clockPattern.MatchString(string(c)) }

// Hours returns the length of a valid one.
func (c Clock) Hours() (hours float64) {
	weight := 1.0
	for part := range strings.SplitSeq(string(c), ":") {
		number, _ := strconv.ParseFloat(part, 64)
		hours += float64(weight * number) // not fused, since it can enter a case's identity
		weight /= 60
	}
	return hours
}
