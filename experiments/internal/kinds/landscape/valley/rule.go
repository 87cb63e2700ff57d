package valley

import (
	"math"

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

	weakLevel, weakLow     = 0.05, 0.1
	strongLevel, strongLow = 0.01, 0.5
	// A strong valley's core has at least this correlation, and an absent one's interval stays below it.
	moderate = 0.3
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
	case !shows(e.Core):
		return failed(e.Core)
	case isStrong(e.Whole) && isStrong(e.Optima) && coreLow >= moderate:
		return Verdict{Finding: Strong}
	}
	return Verdict{Finding: Weak}
}

// failed is the verdict where a trend does not show.
func failed(trend analysis.Trend) Verdict {
	if _, high := trend.Interval(); high < moderate {
		return Verdict{Finding: Absent}
	}
	return Verdict{Undecided, []Doubt{Imprecise}}
}

func isStrong(trend analysis.Trend) bool {
	low, _ := trend.Interval()
	return trend.P() <= strongLevel && low >= strongLow
}

func shows(trend analysis.Trend) bool {
	low, _ := trend.Interval()
	return trend.P() <= weakLevel && low >= weakLow
}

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
