package shop

import (
	"math"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

func nameOf(row *sheet.Row) string {
	if row.IsDelimited() {
		return row.Cell(0)
	}
	return labelOf(row)
}

func isCalledTotal(row *sheet.Row) bool { return roleOf(nameOf(row)) == totals }

// findTotals checks the rows that are called totals. One is if it has too few numbers for a job,
// or if it adds up all the other rows, or those next to it up to another total.
func findTotals(rows []*sheet.Row) map[*sheet.Row]bool {
	var called []*sheet.Row
	var all, unnamed tally
	stretches, others := []tally{{}}, []*sheet.Row{}
	for _, row := range rows {
		switch {
		case row.Comment:
		case isCalledTotal(row):
			called = append(called, row)
			stretches = append(stretches, tally{})
		default:
			others = append(others, row)
			all.add(row)
			stretches[len(called)].add(row)
			if !namesOtherData(row) { // such as the due dates, between the machines and their total
				unnamed.add(row)
			}
		}
	}
	isTotal, width := map[*sheet.Row]bool{}, usual(others, numbersIn)
	for i, row := range called {
		isShort := numbersIn(row) < width && !isNumbered(nameOf(row))
		isTotal[row] = isShort || all.fits(row) || unnamed.fits(row) || stretches[i].fits(row) || stretches[i+1].fits(row)
	}
	return isTotal
}

// tally adds up rows, column by column.
type tally struct {
	rows int
	sums []float64
}

func (t *tally) add(row *sheet.Row) {
	t.rows++
	for column, number := range row.Numbers {
		if column == len(t.sums) {
			t.sums = append(t.sums, 0)
		}
		if !math.IsNaN(number) {
			t.sums[column] += number
		}
	}
}

// fits reports whether most of a row's numbers are the sums or, if it says so and to half a unit, the means.
func (t *tally) fits(total *sheet.Row) bool {
	const tolerance, rounding = 1e-6, 0.5
	isMean, fitting := meanWord.MatchString(stem(nameOf(total))), 0
	for column, sum := range t.sums {
		stated := total.Number(column)
		if math.Abs(sum-stated) <= tolerance*stated || isMean && math.Abs(sum/float64(t.rows)-stated) <= rounding {
			fitting++
		}
	}
	return 2*fitting > numbersIn(total)
}
