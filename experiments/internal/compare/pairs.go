package compare

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
)

// pairTests are the stratified tests of one family, as the table has them.
type pairTests struct {
	table *tables.Table
	rows  map[[2]string]int
}

func testsOf(comparison *tables.Table, metric, parameter string) pairTests {
	tests := pairTests{comparison, map[[2]string]int{}}
	for row := range comparison.Len() {
		if metricColumn.At(comparison, row) == metric && scopeColumn.At(comparison, row) == theseInstances &&
			levelsOfColumn.At(comparison, row) == parameter {
			tests.rows[[2]string{aColumn.At(comparison, row), bColumn.At(comparison, row)}] = row
		}
	}
	return tests
}

func (t pairTests) isLower(a, b string) bool {
	has := func(pair [2]string, verdict string) bool {
		row, isTested := t.rows[pair]
		return isTested && verdictColumn.At(t.table, row) == verdict
	}
	return has([2]string{a, b}, aLower) || has([2]string{b, a}, bLower)
}

func (t pairTests) differ(a, b string) bool { return t.isLower(a, b) || t.isLower(b, a) }

func (t pairTests) find(a, b string) (row int, isTested bool) {
	row, isTested = t.rows[[2]string{a, b}]
	if !isTested {
		row, isTested = t.rows[[2]string{b, a}]
	}
	return row, isTested
}

func (t pairTests) hasVerdict() bool {
	for _, row := range t.rows {
		if !isOpen(verdictColumn.At(t.table, row)) {
			return true
		}
	}
	return false
}

// remedy says how many repeats would settle the test of two settings, or is empty.
func (t pairTests) remedy(a, b, difference, noun string) string {
	row, isTested := t.find(a, b)
	if !isTested || !neededColumn.Has(t.table, row) {
		return ""
	}
	needed := text.Count(neededColumn.At(t.table, row), noun)
	if verdictColumn.At(t.table, row) == tooFew {
		return fmt.Sprintf(" It takes %s or more to tell whether %s.", needed, difference)
	}
	return fmt.Sprintf(" If %s as it seems to, about %s would show that.", difference, needed)
}
