package valley

import (
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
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
	low, _ := e.Whole.Interval()
	coreLow, _ := e.Core.Interval()
	switch {
	case !shows(e.Whole) && rulesOut(e.Whole), shows(e.Whole) && !shows(e.Core) && rulesOut(e.Core):
		return Verdict{Finding: Absent}
	case !shows(e.Whole) || !shows(e.Core):
		return Verdict{Undecided, []Doubt{Imprecise}}
	case e.Whole.P() <= strongLevel && low >= strongLow && coreLow >= moderate:
		return Verdict{Finding: Strong}
	}
	return Verdict{Finding: Weak}
}

func shows(trend analysis.Trend) bool {
	low, _ := trend.Interval()
	return trend.P() <= weakLevel && low >= weakLow
}

func rulesOut(trend analysis.Trend) bool {
	_, high := trend.Interval()
	return high < moderate
}

// doubts lists what makes the sample unfit for any test.
func (e *Evidence) doubts() (doubts []Doubt) {
	if e.isFlat() {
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

func (e *Evidence) isFlat() bool {
	return len(e.Values) >= stats.MinResampled && !stats.Varies(e.Values)
}

// IsDependent reports whether the sequence of the orders shows that they are not from independent runs.
func (s Sample) IsDependent() bool {
	return s.Sequence != nil && s.Sequence.P <= sequenceLevel && s.Sequence.Ratio <= maxSequenceRatio
}
