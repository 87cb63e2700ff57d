package solutions

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
)

// lineLayout reads a list or a log, in which any line may hold an order, a piece of one, or none.
type lineLayout struct {
	*survey
	// named is the instance that a line has last named, and heading the words of the line before.
	named, heading string
	window         window
	nearby         nearby
	// machine and itsOrder are those of the last line that was one machine's.
	machine  float64
	itsOrder []float64
	pieces   pieces
}

func (l *lineLayout) take(own row) error {
	r, jobs := l.reader, l.reader.instance.Jobs()
	runs, after := runsIn(own.cells)
	if named := r.jobNames.named(strings.Join(own.cells, ", ")); named != nil {
		runs, after = []run{{numbers: named}}, ""
	}
	at, count := fullest(runs, jobs)
	words := wordsBefore(runs, at)
	isBare := len(runs) == 1 && words == "" && text.Stem(after) == "" && !own.comment
	if isBare && count < jobs && count == len(runs[0].numbers) && len(l.titles) < 2 {
		return l.addPiece(own, runs[0].numbers, "")
	}
	if err := l.endPieces(); err != nil {
		return err
	}
	if !isBare {
		l.named = cmp.Or(r.selection.mentionIn(own.text()), l.named)
	}
	switch isOpen := count > 1 && count < jobs && at == len(runs)-1 && strings.HasSuffix(strings.TrimSpace(runs[at].before), "["); {
	case own.comment && count >= jobs && count > 1:
		r.count(l.table, own, commentedRows)
	case own.comment:
	case isOpen && !strings.Contains(after, "]"):
		return l.addPiece(own, runs[at].numbers, words)
	case count == jobs && (jobs > 2 || isBare || words == "" || orderTitle.MatchString(words)), 2*count > jobs && count > 2:
		return l.addLine(own, runs, at, words)
	default:
		r.count(l.table, own, textRows)
		if value := l.namedValue(runs); !math.IsNaN(value) {
			l.nearby.since = append(l.nearby.since, value)
		}
		l.heading = ""
		if line := own.text(); strings.HasSuffix(line, ":") {
			l.heading = text.Stem(line)
		}
	}
	return nil
}

// wordsBefore returns the words that lead to a run, without a word such as "J" that is part of it.
func wordsBefore(runs []run, at int) string {
	var gaps []string
	for i := 0; i <= at && i < len(runs); i++ {
		if i < at || !jobWord.MatchString(runs[i].before) {
			gaps = append(gaps, runs[i].before)
		}
	}
	return text.Stem(strings.Join(gaps, " "))
}

func (l *lineLayout) addLine(own row, runs []run, at int, words string) error {
	r, jobs := l.reader, l.reader.instance.Jobs()
	if !l.isForUs(own, l.named) {
		l.settleNearby(nil)
		return nil
	}
	if whole := slices.DeleteFunc(slices.Clone(runs), func(other run) bool { return !isOrder(other.numbers, jobs) }); len(whole) > 1 && jobs > 3 {
		return l.fault(own.number, fmt.Errorf("it holds %d orders; write one a line, or name the --order-columns", len(whole)))
	}
	others := slices.Concat(runs[:at], runs[at+1:])
	if _, count := fullest(others, jobs); 2*count > jobs && count > 2 {
		r.count(l.table, own, doubtfulRows)
	}
	if l.window == (window{}) {
		found, err := l.findWindow(runs[at].numbers)
		if err != nil {
			return l.fault(own.number, err)
		}
		l.window = found
	}
	list, beside := l.window.cut(runs[at].numbers, jobs)
	e := entry{row: own, list: list, label: cmp.Or(words, l.heading), stated: l.statedIn(own)}
	l.heading = ""
	if l.titles == nil {
		e.stated = l.statedBeside(others, beside, words == "")
	}
	return l.addOrder(e)
}

// addOrder counts the lines "Machine 1: ...", "Machine 2: ..." as one order.
func (l *lineLayout) addOrder(e entry) error {
	if e.label != "" && machineTitle.MatchString(e.label) && len(numbersIn(e.row.text())) > len(e.list) {
		machine, order := l.machine, l.itsOrder
		l.machine, l.itsOrder = numbersIn(e.row.text())[0], e.list
		switch {
		case order == nil || l.machine <= machine:
		case slices.Equal(order, e.list):
			return nil
		default:
			return l.fault(e.row.number, errors.New("this machine takes the jobs in another order than the one before, so it is no permutation schedule"))
		}
	}
	if err := l.reader.add(l.survey, e); err != nil {
		return err
	}
	l.settleNearby(&e)
	return nil
}

func (l *lineLayout) end() error {
	l.settleNearby(nil)
	return l.endPieces()
}
