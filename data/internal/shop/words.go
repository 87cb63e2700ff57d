package shop

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/bigvalley/bigvalley/data/text"
)

const (
	jobNouns     = `j|jobs?|tasks?|orders?|products?|parts?|items?|lots?|batch(es)?|sku|zadanie|auftrag|trabajo|tarefa|t[aâ]che`
	machineNouns = `m|mc|mach|machines?|stations?|workstations?|work ?cent(er|re)s?|resources?|maschine|maszyna|m[aá]quina|macchina`
	stepNouns    = `stages?|steps?|op|ops|operations?|process(es)?|phases?`
	timeNouns    = `p|pt|pij|t|times?|proc|processing|ptimes?|proctimes?|processingtimes?|dur|durations?|` +
		`minutes?|hours?|seconds?|zeit|dauer|czas|tiempos?|tempos?|temps`
	idNouns = `id|no|nr|num|number|index|idx|name|label|code`
)

// What labels mean. They are matched against a label's stem.
var (
	jobWord     = regexp.MustCompile(`^(all )?(` + jobNouns + `)( ?(` + idNouns + `))?$`)
	machineWord = regexp.MustCompile(`^(all |(p|pt|time|processing ?times?) )?(` + machineNouns + `|stages?)( ?(` + idNouns + `))?$|^p j$`)
	stepWord    = regexp.MustCompile(`^(` + stepNouns + `|tasks?|seq|sequence)( ?(` + idNouns + `|order|seq))?$`)
	idWord      = regexp.MustCompile(`^((` + jobNouns + `|machine) ?)?(|` + idNouns + `|unnamed)$`)
	splitWord   = regexp.MustCompile(`^(instance|problem|scenario|dataset)s?( ?(` + idNouns + `))?$`)
	startWord   = regexp.MustCompile(`^(start|starts|begin|begins)( ?time)?$`)
	endWord     = regexp.MustCompile(`^(end|ends|finish|completion|stop)( ?time)?$`)

	mentionsJob     = regexp.MustCompile(`\b(` + jobNouns + `)\b`)
	mentionsMachine = regexp.MustCompile(`\b(` + machineNouns + `|` + stepNouns + `)\b`)
	mentionsTime    = regexp.MustCompile(`\b(` + timeNouns + `)\b`)
	// timesHeading is what stands above, or names, the whole matrix.
	timesHeading = regexp.MustCompile(`^(param )?(the |job |operation |task )?(proc|process|processing|run)? ?(` + timeNouns + `)( ?(matrix|table|data))?$`)

	// A title with one of these is taken for a machine without a warning.
	processWord = regexp.MustCompile(`\b(saw|drill|paint|cut|glu|pack|bend|coat|mill|lathe|turn|weld|grind|polish|sand|press|punch|stamp|` +
		`wash|clean|rins|dry|oven|furnace|bak|mix|fill|cur(e|ing)|assembl|inspect|test|print|bind|fold|sew|dye|plat(e|ing)|mou?ld|cast|forg|` +
		`deburr|finishing|prep|cook|cool|heat|seal|solder|trim|wrap|laser|cnc|bor(e|ing))`)
	withUnit = regexp.MustCompile(`^\d+([.,]\d+)? ?(s|sec|secs|m|min|mins|minutes|h|hr|hrs|hours)\.?$`)
	isDate   = regexp.MustCompile(`^\d{1,4}[-./]\d{1,2}[-./]\d{1,4}`)
	meanWord = regexp.MustCompile(`\b(mean|average)\b`)
	endMark  = regexp.MustCompile(`^(eof|end|end of (file|data)|fin|ende|)$`)
)

func stem(label string) string { return text.Stem(label) }

// cornerStem is stem, but of a corner such as "machine/job" it returns the word for the rows.
func cornerStem(label string) string {
	rows, columns, _ := strings.Cut(stem(label), " ")
	if strings.ContainsAny(label, `/\`) && (jobWord.MatchString(rows) && machineWord.MatchString(columns) ||
		machineWord.MatchString(rows) && jobWord.MatchString(columns)) {
		return rows
	}
	return stem(label)
}

const digits = "0123456789"

func isNumbered(label string) bool { return strings.ContainsAny(label, digits) }

// kindOf returns the stem of a label up to its number: "machine" for "Machine 2 (min)".
func kindOf(label string) string {
	if at := strings.IndexAny(label, digits); at > 0 && stem(label[:at]) != "" && stem(label) != "p j" {
		return stem(label[:at])
	}
	return cornerStem(label)
}

// mostly reports whether more than half of the labels are of this kind.
func mostly(labels []string, kind *regexp.Regexp) bool {
	return 2*len(filtered(labels, func(label string) bool { return kind.MatchString(kindOf(label)) })) > len(labels)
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

// soundsLikeMachine reports whether a name shows by itself that it stands for a machine.
func soundsLikeMachine(name string) bool {
	word := stem(name)
	return len([]rune(word)) <= 1 || mentionsMachine.MatchString(word) || processWord.MatchString(word) ||
		isNumbered(name) && timesHeading.MatchString(kindOf(name))
}

// cleanName undoes the apostrophe that keeps a name from being a formula.
func cleanName(label string) string {
	if len(label) > 1 && label[0] == '\'' && strings.ContainsRune("=+-@", rune(label[1])) {
		label = label[1:]
	}
	return strings.Join(strings.FieldsFunc(strings.TrimRight(label, ":="), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

var firstDigits = regexp.MustCompile(`\d+`)

// numberIn returns the first number in a label, or 0.
func numberIn(label string) int {
	number, _ := strconv.Atoi(firstDigits.FindString(label))
	return number
}

// isSeries reports whether labels differ only in their numbers, as J1, J2 and J7 do.
func isSeries(labels []string) bool {
	return every(labels, isNumbered) && distinct(mapped(labels, stem)) == 1 && distinct(mapped(labels, numberIn)) == len(labels)
}
