package solutions

import (
	"cmp"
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
	pieces         pieces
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
	if err := l.end(); err != nil {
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
	return r.add(l.survey, e)
}

// statedBeside returns the number after a word such as "makespan" or, without words, the one number that is too large to count runs.
func (l *lineLayout) statedBeside(others []run, beside []float64, isBare bool) float64 {
	for _, other := range others {
		words := strings.Fields(text.Stem(other.before))
		switch {
		case len(words) == 0:
			beside = append(beside, other.numbers...)
		case matchesAny(words[len(words)-1], ownTitle[l.reader.objective], valueTitle):
			return other.numbers[0]
		}
	}
	isCount := func(value float64) bool {
		return value <= float64(len(l.reader.Listed)+1) || value != math.Trunc(value) && l.reader.instance.Unit.IsPlain()
	}
	if large := slices.DeleteFunc(beside, isCount); len(large) == 1 && isBare {
		return large[0]
	}
	return math.NaN()
}
