package solutions

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// nearby is the values that a log states on lines of their own. They may belong to the order above them or to the one below.
type nearby struct {
	before, since []float64
	// last is the order between them, if it has no value on its own line.
	last *entry
}

// namedValue returns the number after a word such as "makespan", or NaN.
func (l *lineLayout) namedValue(runs []run) float64 {
	for _, own := range runs {
		words := strings.Fields(text.Stem(own.before))
		name := words[max(len(words)-1, 0):]
		if len(words) > 1 && words[len(words)-2] == "weighted" {
			name = words[len(words)-2:]
		}
		if matchesAny(strings.Join(name, " "), ownTitle[l.reader.objective], valueTitle) {
			return own.numbers[0]
		}
	}
	return math.NaN()
}

// statedBeside returns the named value or, on a line without words, the one number that is too large to count runs.
func (l *lineLayout) statedBeside(others []run, beside []float64, isBare bool) float64 {
	if value := l.namedValue(others); !math.IsNaN(value) || !isBare {
		return value
	}
	for _, other := range others {
		if text.Stem(other.before) == "" {
			beside = append(beside, other.numbers...)
		}
	}
	isCount := func(value float64) bool {
		return value <= float64(len(l.reader.Listed)+1) || value != math.Trunc(value) && l.reader.instance.Unit.IsPlain()
	}
	if large := slices.DeleteFunc(beside, isCount); len(large) == 1 {
		return large[0]
	}
	return math.NaN()
}

// settleNearby reports the last order if values stand round it and none is its own. next is the order that follows, if any.
func (l *lineLayout) settleNearby(next *entry) {
	n := &l.nearby
	if stated := slices.Concat(n.since, n.before); n.last != nil && len(stated) > 0 {
		order, _, _ := asOrder(n.last.list, l.reader.instance.Jobs()) // it has been added
		l.reader.checkValue(l.survey, n.last.row, order, stated...)
	}
	n.before, n.since, n.last = n.since, nil, nil
	if next != nil && math.IsNaN(next.stated) {
		n.last = next
	}
}
