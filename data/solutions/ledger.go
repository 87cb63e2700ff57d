package solutions

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
)

// reason is why rows give no order, or why they are doubtful.
type reason struct {
	format string // with a place for the rows
	warns  bool
}

var (
	textRows      = reason{"ignored %s without an order", false}
	otherRows     = reason{"ignored %s for other instances or objectives", false}
	emptyRows     = reason{"left out %s with nothing in the column of the orders", true}
	commentedRows = reason{"left out %s with an order in a comment", true}
	strayRows     = reason{"left out %s with numbers that could be jobs, but make no order", true}
	doubtfulRows  = reason{"read %s with an order beside most of another", true}
	laterRows     = reason{"left out %s of another table, under the schedule", true}
	hiddenRows    = reason{"read %s that the sheet hides", true}
)

// ledger holds what is to be said of a file.
type ledger struct {
	tallies           []tally
	remarks, warnings []string
	asides            []string
}

type tally struct {
	reason
	rows        int
	unit, first string
}

func (l *ledger) count(t *table, r row, why reason) {
	at := slices.IndexFunc(l.tallies, func(own tally) bool { return own.reason == why })
	if at < 0 {
		at = len(l.tallies)
		l.tallies = append(l.tallies, tally{reason: why, unit: t.unit, first: fmt.Sprintf("%s: %.30q", t.place(r.number), r.text())})
	}
	l.tallies[at].rows++
}

func (l *ledger) counted(why reason) int {
	for _, own := range l.tallies {
		if own.reason == why {
			return own.rows
		}
	}
	return 0
}

func (l *ledger) setAside(t *table, why string, warns bool) {
	if warns {
		l.warn("left out %.40q, which is %s", t.label, why)
	} else {
		l.asides = append(l.asides, fmt.Sprintf("%.40q (%s)", t.label, why))
	}
}

func (l *ledger) remark(format string, arguments ...any) {
	if remark := fmt.Sprintf(format, arguments...); !slices.Contains(l.remarks, remark) {
		l.remarks = append(l.remarks, remark)
	}
}

func (l *ledger) warn(format string, arguments ...any) {
	if warning := fmt.Sprintf(format, arguments...); !slices.Contains(l.warnings, warning) {
		l.warnings = append(l.warnings, warning)
	}
}

func (l *ledger) notes() []string {
	const mostAsides = 6
	for _, own := range l.tallies {
		rows := text.Count(own.rows, own.unit)
		if own.warns {
			l.warn(own.format+" (from %s)", rows, own.first)
		} else {
			l.remark(own.format+" (from %s)", rows, own.first)
		}
	}
	if more := len(l.asides) - mostAsides; more > 0 {
		l.asides = append(l.asides[:mostAsides], fmt.Sprint(more, " more"))
	}
	if l.asides != nil {
		l.remark("ignored %s", text.List(l.asides))
	}
	notes := l.remarks
	for _, warning := range l.warnings {
		notes = append(notes, "WARNING: "+warning)
	}
	return notes
}

// finish refuses a file without orders, and writes the notes of any other.
func (r *reader) finish() error {
	if err := r.selection.check(r); err != nil {
		return err
	}
	if len(r.Listed) == 0 {
		return fmt.Errorf("no order of %s was found; --order-columns says where the orders are", text.Count(r.instance.Jobs(), "job"))
	}
	if r.disagreements > 0 {
		r.warn("the stated value disagrees with the recomputed %s in %s; the recomputed ones are used. "+
			"If those rows are for other instances, name their --instance-column", r.objective, text.Count(r.disagreements, "row"))
	}
	if ambiguity := Ambiguity(r.instance); ambiguity != "" {
		r.warn("%s", ambiguity)
	}
	r.pools.warn(r)
	r.Notes = slices.Insert(r.notes(), 0, fmt.Sprintf("read %s (%d distinct) with jobs that count from %d",
		text.Count(len(r.Listed), "order"), r.Orders.Len(), r.base))
	return nil
}
