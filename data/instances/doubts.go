package instances

import (
	"fmt"
	"slices"
	"strings"
)

// tableDoubts says what in a table was read as times but may be something else.
// Each could also be what it seems, so none is an error.
func (r reading) tableDoubts() (notes []string) {
	const mostNamed = 12
	doubt := func(holds bool, note string) {
		if holds {
			notes = append(notes, note)
		}
	}
	if mostly(r.columnNames, machineWord) {
		doubt(!slices.IsSortedFunc(r.columnNames, func(a, b string) int { return numberIn(a) - numberIn(b) }),
			"WARNING: the machines' columns are not in the order of their numbers; jobs are taken to visit them from left to right")
	} else {
		doubt(len(r.columnNames) <= mostNamed && slices.ContainsFunc(r.columnNames, func(name string) bool { return stem(name) != "" }),
			fmt.Sprintf("the times are in the columns %.20q", r.columnNames))
	}
	columns := transposed(r.matrix)
	doubt(endsWithSums(r.matrix), `WARNING: the last row is the sum of the others; if it is a total, call it "total"`)
	doubt(endsWithSums(columns), `WARNING: the last column is the sum of the others; if it is a total, call it "total"`)
	doubt(slices.ContainsFunc(columns, looksLikeDates) && slices.ContainsFunc(columns, func(times []int) bool {
		const farBelowDates = 1000
		return slices.Max(times) < farBelowDates
	}), `WARNING: a column of times looks like spreadsheet dates; if so, call it "date"`)
	isRemark := func(name string) bool { return strings.HasPrefix(name, "#") }
	doubt(slices.ContainsFunc(r.rowNames, isRemark) && len(slices.DeleteFunc(slices.Clone(r.rowNames), isRemark)) > 0,
		`WARNING: a row that starts with "#" was read as times; delete it if it is a comment`)
	return notes
}

func endsWithSums(rows [][]int) bool {
	last := rows[len(rows)-1]
	for k, rest := range last {
		for _, row := range rows[:len(rows)-1] {
			rest -= row[k]
		}
		if rest != 0 {
			return false
		}
	}
	return len(rows) > 2 && len(last) > 1 && slices.Max(last) > 0
}

// looksLikeDates reports whether all times are Excel's day numbers of the years 2000 to 2049.
func looksLikeDates(times []int) bool {
	const newYear2000, newYear2050 = 36526, 54789
	return slices.Min(times) >= newYear2000 && slices.Max(times) < newYear2050
}

// startsWithIDs reports whether the first column rises for longer than times would by chance.
func (r reading) startsWithIDs() bool {
	for i := 1; i < len(r.matrix); i++ {
		if r.matrix[i][0] <= r.matrix[i-1][0] {
			return false
		}
	}
	const longRise, longCount = 7, 3 // seven random times rise once in 5,040
	rows := len(r.matrix)
	first := func(i int) float64 { return float64(r.matrix[i][0]) }
	return r.rowNames == nil && (rows >= longRise || rows >= longCount && counts(rows, first))
}
