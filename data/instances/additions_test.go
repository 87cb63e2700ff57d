package instances

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// addition is a valid file with other numbers put into it.
type addition struct {
	content string
	// The added lines count from 1. A column is on all lines of the table.
	first, last int
	title       string
	isColumn    bool
}

func separatorOf(content string) string {
	for _, separator := range []string{"\t", " | ", ";", ","} {
		if strings.Count(content, separator) > 7 && !strings.Contains(content, "12,0 ") {
			return separator
		}
	}
	return " "
}

func drawNumbers(t *rapid.T, count int, separator string) string {
	most := rapid.SampledFrom([]int{9, 40, 900}).Draw(t, "most")
	numbers := rapid.SliceOfN(rapid.Map(rapid.IntRange(2, most), strconv.Itoa), count, count).Draw(t, "numbers")
	return strings.Join(numbers, separator)
}

// withBlock inserts rows anywhere. They have no names, since a row with a name and a time for each machine is a job.
func withBlock(t *rapid.T, content string) addition {
	lines := strings.Split(strings.TrimSuffix(content, "\n"), "\n")
	width := rapid.IntRange(1, 7).Draw(t, "width")
	var block []string
	if heading := rapid.SampledFrom([]string{"", "", "\n", "due dates", "other", "extra:"}).Draw(t, "heading"); heading != "" {
		block = append(block, strings.TrimSpace(heading))
	}
	for range rapid.SampledFrom([]int{1, 1, 1, 2, 3, 4}).Draw(t, "height") {
		block = append(block, drawNumbers(t, width, separatorOf(content)))
	}
	at := rapid.IntRange(0, len(lines)).Draw(t, "at")
	return addition{content: strings.Join(slices.Insert(lines, at, block...), "\n"), first: at + 1, last: at + len(block)}
}

// withColumn appends a cell to the lines that are as wide as the one with the time 30.
func withColumn(t *rapid.T, content string) addition {
	separator := separatorOf(content)
	lines := strings.Split(strings.TrimSuffix(content, "\n"), "\n")
	model := lines[slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "30") })]
	added := addition{title: rapid.SampledFrom([]string{"rack", "Price", "due", "Gewicht", "score"}).Draw(t, "title"), isColumn: true}
	isTitles := regexp.MustCompile(`\pL.*\pL.*\pL|^[^,]*,[01],[12],[23]|^0,1,2$`)
	for i, line := range lines {
		if strings.Count(line, separator) != strings.Count(model, separator) {
			continue
		}
		cell := drawNumbers(t, 1, "")
		if added.first == 0 && line != model && isTitles.MatchString(line) {
			cell = added.title
		}
		if framed, isMarkdown := strings.CutSuffix(line, " |"); isMarkdown {
			lines[i] = framed + separator + cell + " |"
		} else {
			lines[i] += separator + cell
		}
		if added.first == 0 {
			added.first = i + 1
		}
		added.last = i + 1
	}
	added.content = strings.Join(lines, "\n")
	return added
}

var namedLines = regexp.MustCompile(`lines? (\d+)(?: to (\d+))?`)

// isNamedIn also accepts the lines next to the addition, which it may have cut off from the others.
func (a addition) isNamedIn(warning string) bool {
	if a.isColumn && (strings.Contains(warning, a.title) || strings.Contains(warning, "column")) {
		return true
	}
	for _, match := range namedLines.FindAllStringSubmatch(warning, -1) {
		first, _ := strconv.Atoi(match[1])
		last, _ := strconv.Atoi(match[2])
		if first <= a.last+1 && max(first, last) >= a.first-1 {
			return true
		}
	}
	return false
}

// makesAnotherValidFile recognises what no reader could tell from what was meant: a size that fits
// all that follows, or a job with a time for each machine, where jobs have no names or only numbers.
func (a addition) makesAnotherValidFile(in *Instance) bool {
	isSize := slices.ContainsFunc(in.Source.Parts, func(part Part) bool { return part.Role == "the size" && a.isNamedIn(part.Place) })
	names := in.JobNames
	if in.Jobs() == 4 {
		names = in.MachineNames
	}
	areNumbers := strings.Trim(strings.Join(names, ""), "0123456789") == ""
	return !a.isColumn && (isSize && in.LeftOut == "" || areNumbers && in.Jobs()*in.Machines() > len(fourByThree))
}

// judge returns what is wrong with how an addition was read, and whether it was refused.
func (a addition) judge() (fault string, refused bool) {
	found, err := load(a.content, Options{})
	if err != nil {
		return "", true
	}
	for _, in := range found {
		if in.Jobs() == 4 && slices.Equal(in.FlatTimes(), fourByThree) {
			return "", false
		}
	}
	if a.makesAnotherValidFile(found[0]) {
		return "", false
	}
	notes := found[0].Source.Notes
	if slices.ContainsFunc(notes, func(note string) bool { return isWarning(note) && a.isNamedIn(note) }) {
		return "", false
	}
	return fmt.Sprintf("%q\nwas read as %v: %q", a.content, found[0].FlatTimes(), notes), false
}

func TestOtherNumbersNeverChangeAReadingInSilence(t *testing.T) {
	tried, refusals := 0, 0
	for _, name := range slices.Sorted(maps.Keys(layouts)) {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			for _, add := range []func(*rapid.T, string) addition{withBlock, withBlock, withColumn} {
				fault, refused := add(t, layouts[name]).judge()
				if fault != "" {
					t.Fatal(fault)
				}
				tried++
				if refused {
					refusals++
				}
			}
		}))
	}
	if 3*refusals > 2*tried {
		t.Errorf("%d of %d files were refused, which makes the property cheap", refusals, tried)
	}
}
