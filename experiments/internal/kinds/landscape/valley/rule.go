package valley

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
)

// Finding is what a sample shows.
type Finding string

// The findings, as the valley column has them.
const (
	Strong    Finding = "strong"
	Weak      Finding = "weak"
	Absent    Finding = "absent"
	Undecided Finding = "undecided"
)

// IsValley reports whether the finding is a big valley.
func (f Finding) IsValley() bool { return f == Strong || f == Weak }

// Doubt is a reason that a sample decides nothing.
type Doubt string

// The doubts, as the undecided_reason column has them.
const (
	Improvable Doubt = "improvable"
	Dependent  Doubt = "dependent"
	Scattered  Doubt = "scattered"
	Flat       Doubt = "flat"
	TooFew     Doubt = "too-few"
	Imprecise  Doubt = "imprecise"
	Unstable   Doubt = "unstable"
)

// The thresholds are this project's convention.
const (
	maxImprovable = 0.5
	// Deep optima of Taillard's instances stay below 0.85, and barely improved random orders above 0.97.
	maxCloseness = 0.95
	// Dropping repeats makes even independent runs slightly alike, hence the ratio beside the level.
	sequenceLevel, maxSequenceRatio = 0.001, 0.95
	// Fewer could hide two clusters.
	minOrders = analysis.MinSplit

	// A valley's interval lies above leastTrend, and an absent one's below it. With two
	// thresholds, a correlation between them would be either, as the seed falls.
	leastTrend = 0.2

	weakLevel              = 0.05
	strongLevel, strongLow = 0.01, 0.5
	strongCoreLow          = 0.3
)

// Verdict is a finding and, if that is Undecided, its reasons.
type Verdict struct {
	Finding Finding
	Doubts  []Doubt
}

// Judge applies the rule.
func (e *Evidence) Judge() Verdict {
	if doubts := e.doubts(); len(doubts) > 0 {
		return Verdict{Undecided, doubts}
	}
	for _, trend := range []analysis.Trend{e.Whole, e.Optima} {
		if !shows(trend) {
			return failed(trend)
		}
	}
	coreLow, _ := e.Core.Interval()
	switch {
	case e.Core.Flat > e.Core.Orders:
		return Verdict{Undecided, []Doubt{Flat}}
	case e.splitsDisagree():
		return Verdict{Undecided, []Doubt{Unstable}}
	case !shows(e.Core):
		return failed(e.Core)
	case isStrong(e.Whole) && isStrong(e.Optima) && coreLow >= strongCoreLow:
		return Verdict{Finding: Strong}
	}
	return Verdict{Finding: Weak}
}

// failed is the verdict where a trend does not show.
func failed(trend analysis.Trend) Verdict {
	if isAbsent(trend) {
		return Verdict{Finding: Absent}
	}
	return Verdict{Undecided, []Doubt{Imprecise}}
}

// splitsDisagree reports whether the choice of the split would decide the verdict.
func (e *Evidence) splitsDisagree() bool {
	return slices.ContainsFunc(e.splitCores(), func(core analysis.Trend) bool {
		return shows(core) != shows(e.Core) || isAbsent(core) != isAbsent(e.Core)
	})
}

func isAbsent(trend analysis.Trend) bool {
	_, high := trend.Interval()
	return high < leastTrend
}

func isStrong(trend analysis.Trend) bool {
	low, _ := trend.Interval()
	return trend.P() <= strongLevel && low >= strongLow
}

func shows(trend analysis.Trend) bool {
	low, _ := trend.Interval()
	return trend.P() <= weakLevel && low >= leastTrend
}

// HasCentre reports whether the sample is fit for the tests, so that its centre means something.
func (e *Evidence) HasCentre() bool { return len(e.doubts()) == 0 }

// doubts lists what makes the sample unfit for any test.
func (e *Evidence) doubts() (doubts []Doubt) {
	if analysis.Flat(e.Values) {
		return []Doubt{Flat}
	}
	if e.ImprovableShare > maxImprovable {
		doubts = append(doubts, Improvable)
	}
	if e.IsDependent() {
		doubts = append(doubts, Dependent)
	}
	if len(e.Values) < minOrders || math.IsNaN(e.Whole.P()) {
		return append(doubts, TooFew)
	}
	if e.Closeness > maxCloseness {
		doubts = append(doubts, Scattered)
	}
	return doubts
}

// IsDependent reports whether the sequence of the orders shows that they are not from independent runs.
func (s Sample) IsDependent() bool {
	return s.Sequence != nil && s.Sequence.P <= sequenceLevel && s.Sequence.Ratio <= maxSequenceRatio
}
