package solutions

import (
	"math"
	"regexp"
	"strings"
	"unicode"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// run is numbers in a row with nothing but separators between them.
type run struct {
	numbers []float64
	// before is the text since the previous run.
	before string
}

// jobWord matches what may stand between two jobs, as in "J3 -> J1" or "job_3, job_1".
var jobWord = regexp.MustCompile(`^[^\pL:=\[\](){}]*(?i:j|job|lot|task)[ _#-]*$`)

var numpyScalar = regexp.MustCompile(`np\.u?int\d+\((\d+)\)`)

// runsIn splits a row at words, brackets and colons, and round a cell that is itself a list.
func runsIn(cells []string) (runs []run, after string) {
	wasList := false
	for _, cell := range cells {
		if strings.Contains(cell, "np.") {
			cell = numpyScalar.ReplaceAllString(cell, "$1")
		}
		if number := sheet.Number(cell); !math.IsNaN(number) { // a decimal comma is one number
			runs = extended(runs, after, number, wasList)
			after, wasList = "", false
			continue
		}
		isList, from := len(numbersIn(cell)) > 2, 0
		for start, end := sheet.NextNumber(cell, 0); start < end; start, end = sheet.NextNumber(cell, end) {
			runs = extended(runs, after+cell[from:start], sheet.Number(cell[start:end]), from == 0 && (isList || wasList))
			after, from = "", end
		}
		after += cell[from:] + " "
		wasList = isList
	}
	return runs, after
}

func extended(runs []run, gap string, number float64, isParted bool) []run {
	parts := func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune(":=[](){}#", r) }
	isJobWord := strings.ContainsFunc(gap, unicode.IsLetter) && jobWord.MatchString(gap)
	if len(runs) == 0 || isParted || strings.ContainsFunc(gap, parts) && !isJobWord {
		return append(runs, run{[]float64{number}, gap})
	}
	last := &runs[len(runs)-1]
	last.numbers = append(last.numbers, number)
	return runs
}

// fullest returns the run with the most jobs in it, and how many those are.
func fullest(runs []run, jobs int) (at, count int) {
	for i, r := range runs {
		if own := jobsIn(r.numbers, jobs); own > count || own == count && len(r.numbers) == jobs {
			at, count = i, own
		}
	}
	return at, count
}
