package instances

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// column is what classifyColumns knows of one.
type column struct {
	title, word string // word is the title's stem
	numbered    bool   // the title has a number in it, as machines' titles do
	numeric     int    // how many cells are numbers
	empty       bool
	counting    bool // its cells count up from 0 or 1
}

func (t *table) column(index int) column {
	c := column{title: cellAt(t.header, index), empty: true}
	c.word = cornerStem(c.title)
	c.numbered = strings.ContainsAny(c.title, "0123456789") && c.word != "unnamed"
	for _, row := range t.rows {
		if index < len(row.Numbers) && !math.IsNaN(row.Numbers[index]) {
			c.numeric, c.empty = c.numeric+1, false
		} else if c.empty {
			c.empty = cellAt(row.Cells(), index) == ""
		}
	}
	c.counting = c.numeric == len(t.rows) && counts(len(t.rows), func(i int) float64 { return t.rows[i].Numbers[index] })
	return c
}

// operationColumns are the most in a table with a row for each operation: job, operation, machine and time.
const operationColumns = 4

// namesRows reports whether a column before the times holds the rows' names or numbers.
func (t *table) namesRows(c column) bool {
	const chanceCount = 3 // so few times may count up by chance
	switch {
	case c.numbered || t.width == 1:
		return false
	case 2*c.numeric < len(t.rows), c.counting && len(t.rows) > chanceCount:
		return true
	case c.word == "":
		return t.header != nil // as pandas writes its index
	}
	return idWord.MatchString(c.word) || jobWord.MatchString(c.word) || machineWord.MatchString(c.word)
}

// isExtra reports whether a column holds something else than times, by its cells or its title.
func (t *table) isExtra(c column) bool {
	if extraWord.MatchString(c.word) {
		return len(c.word) > 1 || t.width > 2 && !t.titled("c") // after A, B and C, D is no due date
	}
	return c.numeric == 0 && !c.empty || totalWord.MatchString(c.word) || c.word != "" && idWord.MatchString(c.word)
}

// classifyColumns returns the columns that hold times, and the one that holds names or -1.
func (t *table) classifyColumns() (times []int, names int, err error) {
	names, family := -1, t.family()
	var dropped []string
	for index := range t.width {
		switch c, leading := t.column(index), len(times) == 0; {
		case c.empty && c.title == "":
		case family != "" && c.word == family && c.numbered:
			times = append(times, index)
		case !c.numbered && (machineWord.MatchString(c.word) || c.word == "op" || c.word == "operation") &&
			(names >= 0 && t.width <= operationColumns || t.titled("start") && t.titled("end")):
			return nil, 0, errorAt(t.rows[0].Line,
				"this table has a row for each operation; pivot it to one job a row and one machine a column")
		case leading && names < 0 && t.namesRows(c):
			names = index
			if t.header == nil && c.counting {
				t.notes = append(t.notes, fmt.Sprintf("took column %d, which counts up, for row numbers", index+1))
			}
		case leading && c.numeric == 0 && !c.empty && (t.header == nil || strings.Contains(c.word, "name")):
			names = index // a name says more than the id before it
		case family != "" || t.isExtra(c):
			dropped = append(dropped, strconv.Quote(cmp.Or(c.title, strconv.Itoa(index+1))))
		default:
			times = append(times, index)
		}
	}
	if len(dropped) > 0 {
		t.notes = append(t.notes, "ignored the columns "+strings.Join(dropped, ", "))
	}
	if len(times) == 0 {
		return nil, 0, errNoNumbers
	}
	return times, names, nil
}

// family returns the stem of numbered columns such as M1, M2, M3. Where there
// are such, no other column holds times.
func (t *table) family() string {
	members := map[string]int{}
	for _, title := range t.header {
		word := stem(title)
		if strings.ContainsAny(title, "0123456789") &&
			(machineWord.MatchString(word) || timeWord.MatchString(word) || jobWord.MatchString(word)) {
			members[word]++
		}
	}
	for word, count := range members {
		if len(members) == 1 && count >= 2 {
			return word
		}
	}
	return ""
}

func (t *table) titled(word string) bool {
	return slices.ContainsFunc(t.header, func(title string) bool { return stem(title) == word })
}
