package solutions

import (
	"errors"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// cellLayout reads a table whose orders are in known columns.
type cellLayout struct {
	*survey
	named string // the instance, as the sheet or a line above names it
}

func (l *cellLayout) take(own row) error {
	r, jobs := l.reader, l.reader.instance.Jobs()
	cells := make([]string, 0, len(l.orders))
	for _, column := range l.orders {
		cells = append(cells, own.cell(column))
	}
	if slices.Contains(cells, sheet.Unsaved) {
		return l.fault(own.number, errors.New("the formula has no stored value; "+sheet.Recalculate))
	}
	list := r.jobNames.list(numpyScalar.ReplaceAllString(strings.Join(cells, ", "), "$1"))
	isWhole := l.delimited && 2*len(own.cells) >= len(l.titles) && (len(own.cells) > 1 || sheet.Number(own.cell(0)) >= 0)
	if own.comment || own.number < l.titleRow || len(list) < min(jobs, 2) && !isWhole {
		return l.passOver(own)
	}
	if !l.isForUs(own, l.named) {
		return nil
	}
	if !slices.ContainsFunc(cells, func(cell string) bool { return !isMissing(cell) }) {
		r.count(l.table, own, emptyRows)
		return nil
	}
	return r.add(l.survey, entry{row: own, list: list, stated: l.statedIn(own)})
}

// passOver accounts for a row that is no part of the table.
func (l *cellLayout) passOver(own row) error {
	r, jobs := l.reader, l.reader.instance.Jobs()
	runs, _ := runsIn(own.cells)
	switch _, count := fullest(runs, jobs); {
	case count < jobs:
		r.count(l.table, own, textRows)
	case own.comment:
		r.count(l.table, own, commentedRows)
	default:
		return l.fault(own.number, errors.New("it holds an order, but not in the column "+l.describe(l.orders[0])+" as the other rows do"))
	}
	if named := r.selection.mentionIn(own.text()); named != "" {
		l.named = named
	}
	return nil
}

func (*cellLayout) end() error { return nil }
