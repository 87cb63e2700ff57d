package shop

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// column is what a table shows of one.
type column struct {
	index       int
	title, word string // word is the title's stem
	numbered    bool   // the title has a number in it, as machines' titles do
	numeric     int    // how many cells are numbers
	empty       bool
	// broken says that a cell is a formula without a value, or a number with something after it.
	broken   bool
	counting bool // its cells count up from 0 or 1
	// role is set if its title or its cells say that it holds no times.
	role role
	// isChosen says that the user gave it that role.
	isChosen bool
}

func (c column) String() string {
	if c.title == "" {
		return fmt.Sprint("column ", c.index+1)
	}
	return fmt.Sprintf("the column %.30q", c.title)
}

func (t *table) survey() {
	t.columns = make([]column, t.width)
	for index := range t.columns {
		c := column{index: index, title: sheet.At(t.header, index), empty: true}
		c.word = cornerStem(c.title)
		c.numbered = isNumbered(c.title) && c.word != "unnamed"
		sample := ""
		for _, row := range t.rows {
			if !math.IsNaN(row.Number(index)) {
				c.numeric++
			} else if sample == "" {
				sample = row.Cell(index)
			}
		}
		c.empty = c.numeric == 0 && sample == ""
		c.broken = sample == sheet.Unsaved || withUnit.MatchString(sample)
		c.counting = c.numeric == len(t.rows) && counts(t.numbers(index))
		c.role = t.roleOf(c, sample)
		t.columns[index] = c
	}
}

func (t *table) numbers(column int) []float64 {
	return mapped(t.rows, func(row *sheet.Row) float64 { return row.Number(column) })
}

func (t *table) texts(column int) []string {
	return mapped(t.rows, func(row *sheet.Row) string { return cleanName(row.Cell(column)) })
}

func (t *table) roleOf(c column, sample string) role {
	named := roleOf(c.title)
	hasSteps := slices.ContainsFunc(t.header, func(title string) bool { return stepWord.MatchString(stem(title)) && !isNumbered(title) })
	switch {
	case hasSteps && namesMachineCount(c.title) && c.numeric == len(t.rows) && countsMachines(t.numbers(c.index)):
		return parallel
	case len(c.word) == 1 && (t.width <= 2 || c.numbered || t.isTitled("c") || named == factories): // after A, B and C, D is no due date
		return noRole
	case named == otherData && processWord.MatchString(c.word), named == results && c.numbered:
		return noRole
	case named.shop != "" && distinct(t.texts(c.index)) == 1 && (c.numeric == 0 || slices.Max(t.numbers(c.index)) <= 1):
		return textRole
	case named == noRole && c.numeric == 0 && isDate.MatchString(sample):
		return dates
	}
	return named
}

// takeLettersForJobs is for a table whose columns are jobs: there d, r and w are names like any other.
func (t *table) takeLettersForJobs() {
	for i, c := range t.columns {
		if len(c.word) == 1 {
			t.columns[i].role = noRole
		}
	}
}

func (t *table) isTitled(word string) bool {
	return slices.ContainsFunc(t.header, func(title string) bool { return stem(title) == word })
}

func (t *table) titlesOrBlanks() []string {
	return mapped(t.columns, func(c column) string { return c.title })
}

func (t *table) choose(flag, word string) (int, error) {
	return sheet.Choose(flag, word, t.titlesOrBlanks())
}

// family returns the numbered columns such as M1, M2, M3. Where there are such, no other column holds times.
func (t *table) family() []int {
	isMember := func(c column) bool {
		kind := kindOf(c.title)
		return c.numbered && c.role == noRole &&
			(kind == "" || mentionsMachine.MatchString(kind) || mentionsTime.MatchString(kind) || mentionsJob.MatchString(kind))
	}
	members := filtered(t.columns, isMember)
	// "M1 cutting" and "M2 drilling" are one family, but "M1 time" and "M1 cost" two.
	for _, keyOf := range []func(string) string{kindOf, stem} {
		var families [][]column
		for _, c := range members {
			at := slices.IndexFunc(families, func(f []column) bool { return keyOf(f[0].title) == keyOf(c.title) })
			if at < 0 {
				at = len(families)
				families = append(families, nil)
			}
			families[at] = append(families[at], c)
		}
		families = filtered(families, func(f []column) bool {
			return len(f) > 1 && distinct(mapped(f, func(c column) string { return c.title })) == len(f) &&
				(keyOf(f[0].title) != kindOf(f[0].title) || distinct(mapped(f, func(c column) string { return numbersOf(c.title) })) == len(f))
		})
		if len(families) > 1 {
			families = filtered(families, func(f []column) bool { return mentionsTime.MatchString(f[0].word) })
		}
		if len(families) == 1 {
			return mapped(families[0], func(c column) int { return c.index })
		}
	}
	return nil
}

func numbersOf(title string) string { return strings.Join(firstDigits.FindAllString(title, -1), " ") }

// namesRows reports whether a column before the times holds the rows' names or numbers.
func (t *table) namesRows(c column) bool {
	const chanceCount = 3 // so few times may count up by chance
	switch {
	case c.numbered && c.numeric > 0 || t.width == 1 || c.role != noRole || c.broken && processWord.MatchString(c.word):
		return false
	case 2*c.numeric < len(t.rows), c.counting && len(t.rows) > chanceCount && !processWord.MatchString(c.word):
		return true
	case c.word == "":
		return t.header != nil // as pandas writes its index
	}
	return idWord.MatchString(c.word) || jobWord.MatchString(c.word) || machineWord.MatchString(c.word)
}

// classify returns the columns that hold times, and the one that holds names or -1.
func (t *table) classify() (times []int, names int) {
	names, family := -1, t.family()
	for _, c := range t.columns {
		isText := c.numeric == 0 && !c.empty && !c.broken
		switch leading := len(times) == 0; {
		case c.empty && c.title == "":
		case slices.Contains(family, c.index):
			times = append(times, c.index)
		case leading && names < 0 && t.namesRows(c):
			names = c.index
		case leading && isText && c.role == noRole && (t.header == nil || strings.Contains(c.word, "name")):
			names = c.index // a name says more than the id before it
		case family == nil && c.role == noRole && !isText && (c.word == "" || c.numbered || !idWord.MatchString(c.word)):
			times = append(times, c.index)
		}
	}
	return times, names
}
