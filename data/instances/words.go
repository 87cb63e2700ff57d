package instances

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// What labels mean. They are matched against a label's stem.
var (
	jobWord     = regexp.MustCompile(`^(j|jobs?|tasks?|orders?|products?|parts?|items?|zadanie|auftrag|trabajo|tarefa|t[aâ]che)$`)
	machineWord = regexp.MustCompile(`^((p|pt|time|processing ?times?) )?(m|mc|mach|machines?|stages?|stations?|maschine|maszyna|m[aá]quina|macchina)$|^p j$`)
	timeWord    = regexp.MustCompile(`^(p|pt|t|times?|op|operation)$`)
	idWord      = regexp.MustCompile(`^((job|task|order|product|part|item|machine) ?)?(|id|no|nr|num|number|index|idx|name|label|code|unnamed)$`)
	totalWord   = regexp.MustCompile(`^(grand )?(totals?|sum|summe|mean|average|makespan|cmax)( times?)?$`)
	extraWord   = regexp.MustCompile(`^(dd|[drw]( ?j)?|qty|quantity|(batch|lot) size|comments?|notes?)$|\bdue|deadline|release|\bready\b|arrival|weight|priority|\bdate\b`)
	otherBlock  = regexp.MustCompile(`^(set ?up|due|release|ready|weight)s?( (times?|dates?))?$`)
)

// stem returns the letters of a label in lower case: "p machine" for "P_Machine3".
func stem(label string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return !unicode.IsLetter(r) }), " ")
}

// cornerStem is stem, but of a corner such as "machine/job" it returns the word for the rows.
func cornerStem(label string) string {
	rows, columns, _ := strings.Cut(stem(label), " ")
	if strings.ContainsAny(label, `/\`) && (jobWord.MatchString(rows) && machineWord.MatchString(columns) ||
		machineWord.MatchString(rows) && jobWord.MatchString(columns)) {
		return rows
	}
	return stem(label)
}

// mostly reports whether more than half of the labels have a stem of this kind.
func mostly(labels []string, kind *regexp.Regexp) bool {
	matches := 0
	for _, label := range labels {
		if kind.MatchString(cornerStem(label)) {
			matches++
		}
	}
	return 2*matches > len(labels)
}

// orientationOf tells from their names what rows and columns are, if it can.
func orientationOf(rowNames, columnNames []string) Orientation {
	jobs := mostly(rowNames, jobWord) || mostly(columnNames, machineWord)
	machines := mostly(rowNames, machineWord) || mostly(columnNames, jobWord)
	switch {
	case jobs == machines:
		return ""
	case jobs:
		return JobRows
	}
	return MachineRows
}

// cleanName undoes the apostrophe that keeps a name from being a formula.
func cleanName(label string) string {
	if len(label) > 1 && label[0] == '\'' && strings.ContainsRune("=+-@", rune(label[1])) {
		label = label[1:]
	}
	return strings.Join(strings.FieldsFunc(strings.TrimSuffix(label, ":"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

// numberIn returns the number in a label, or 0.
func numberIn(label string) int {
	number, _ := strconv.Atoi(strings.TrimFunc(label, func(r rune) bool { return !unicode.IsDigit(r) }))
	return number
}
