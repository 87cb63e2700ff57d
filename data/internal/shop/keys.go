package shop

import (
	"regexp"
	"slices"
)

// keys are the columns of a table with a row for each operation. One that it lacks is -1.
type keys struct {
	job, machine, step int
	// titled says that titles, or the user, tell the job from the machine.
	titled bool
}

// mostKeyColumns is the width beyond which a table is taken for a matrix unless the user says otherwise.
const mostKeyColumns = 24

// titled returns the first unnumbered column, other than those taken, whose title is such a word and whose values repeat.
func (t *table) titled(word *regexp.Regexp, taken ...int) int {
	return slices.IndexFunc(t.columns, func(c column) bool {
		return !c.numbered && c.role == noRole && word.MatchString(c.word) && !slices.Contains(taken, c.index) && t.repeats(c.index)
	})
}

func (t *table) repeats(column int) bool { return distinct(t.texts(column)) < len(t.rows) }

var onlyMachineWord = regexp.MustCompile(`^(` + machineNouns + `)( ?(` + idNouns + `))?$`)

// findKeys looks for two columns whose pairs of values each stand for one operation.
func findKeys(t *table) (k keys, found bool) {
	if t.width > mostKeyColumns || t.width < 3 || t.family() != nil {
		return k, false
	}
	k.job = t.titled(jobWord)
	k.machine = t.titled(onlyMachineWord)
	k.step = t.titled(stepWord, k.job)
	if k.machine < 0 {
		k.machine, k.step = k.step, -1
	}
	k.titled = k.job >= 0 || k.machine >= 0
	// A single job visits no machine twice.
	if k.machine < 0 && k.job >= 0 && distinct(t.texts(k.job)) == 1 {
		k.machine = slices.IndexFunc(t.columns, func(c column) bool { return !c.numbered && onlyMachineWord.MatchString(c.word) })
	}
	if k.job >= 0 && k.machine >= 0 {
		return k, true
	}
	for a := range t.columns {
		for b := range t.columns {
			if a != b && (k.job < 0 || a == k.job) && (k.machine < 0 || b == k.machine) && t.formGrid(a, b) && t.timeColumn(a, b, k.step) >= 0 {
				k.job, k.machine = a, b
				return k, true
			}
		}
	}
	return k, false
}

// formGrid reports whether the rows hold each pair of two columns' values once. Names may lack a few pairs, but numbers could then be times.
func (t *table) formGrid(a, b int) bool {
	const leastShare = 0.75
	isNumbers := false
	for _, c := range []column{t.columns[a], t.columns[b]} {
		if c.role != noRole || c.numbered || c.empty || processWord.MatchString(c.word) && !stepWord.MatchString(c.word) {
			return false
		}
		isNumbers = isNumbers || c.numeric > 0 && !jobWord.MatchString(c.word) && !mentionsMachine.MatchString(c.word)
	}
	if len(t.rows) < 4 || !t.repeats(a) || !t.repeats(b) {
		return false
	}
	first, second := t.texts(a), t.texts(b)
	pairs := distinct(mapped(upTo(0, len(first), 1), func(i int) [2]string { return [2]string{first[i], second[i]} }))
	all := distinct(first) * distinct(second)
	return pairs == len(t.rows) && (pairs == all || !isNumbers && float64(pairs) >= leastShare*float64(all))
}

// timeColumn returns the one column that can hold the operations' times, or -1.
func (t *table) timeColumn(taken ...int) int {
	open := filtered(t.columns, func(c column) bool {
		isID := c.word == "" && c.counting || c.word != "" && idWord.MatchString(c.word)
		return !slices.Contains(taken, c.index) && (c.numeric > 0 || c.broken) && c.role == noRole && !isID && !c.isOfSchedule()
	})
	for _, word := range []*regexp.Regexp{mentionsTime, timesHeading} {
		if named := filtered(open, func(c column) bool { return word.MatchString(c.word) }); len(open) > 1 && named != nil {
			open = named
		}
	}
	if len(open) != 1 {
		return -1
	}
	return open[0].index
}

var orderingWord = regexp.MustCompile(`^(position|pos|rank|critical)$`)

// isOfSchedule reports whether a column says when an operation runs.
func (c column) isOfSchedule() bool {
	return startWord.MatchString(c.word) || endWord.MatchString(c.word) || orderingWord.MatchString(c.word)
}
