package shop

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// checkKeys refuses a file whose keys name a neighbouring problem, whether or not any layout fits the rest.
func (f *file) checkKeys() error {
	for _, row := range f.rows[:min(len(f.rows), headRows)] {
		label, numbers := labelOf(row), values(row)
		if as := roleOf(label); as.shop != "" && len(stem(label)) > 2 && len(numbers) > 0 && slices.Max(numbers) > 1 && !isNumbered(label) {
			return fmt.Errorf("%w. To read its times alone as one, say where they are with --lines or --array",
				notAFlowshop(row.Line, fmt.Sprintf("%.30q gives %s", row.Text(), as.name), as))
		}
	}
	return nil
}

func namesMachineCount(label string) bool {
	return !isNumbered(label) && machineCount.MatchString(strings.ReplaceAll(stem(label), " ", ""))
}

// checkStages finds the parallel machines that a table of jobs has in a row of counts, or in titles such as S1_M2.
func (f *file) checkStages(r *reading) error {
	if r.Rows != JobRows || f.options.overrule() {
		return nil
	}
	if at := slices.IndexFunc(r.RowNames, namesMachineCount); at >= 0 {
		return fmt.Errorf("%w. To read its times alone as one, name their --lines",
			notAFlowshop(r.body[at].Line, fmt.Sprintf("the row %q counts the machines of each stage", r.RowNames[at]), parallel))
	}
	stages := mapped(r.ColumnNames, numberIn)
	hasTwoNumbers := func(title string) bool { return len(firstDigits.FindAllString(title, -1)) == 2 }
	if every(r.ColumnNames, hasTwoNumbers) && 1 < distinct(stages) && distinct(stages) < len(stages) {
		r.warn("the columns %s were taken for machines in series, but could be the parallel machines of a hybrid flowshop; "+
			"--time-columns confirms them", text.Quoted(r.ColumnNames))
	}
	return nil
}

var (
	unitInTitle = regexp.MustCompile(`(?i)[(\[_ ](s|sec|secs|seconds|min|mins|minutes|h|hr|hrs|hours|days)\.?[)\]]?$`)
	unitTitle   = regexp.MustCompile(`^((time )?units?|uom)$`)
)

// checkUnits refuses times in different units, as the machines' names or a column of units give them.
func (t *table) checkUnits(r *reading) error {
	var units []string
	for _, name := range slices.Concat(r.ColumnNames, r.RowNames) {
		if match := unitInTitle.FindStringSubmatch(name); match != nil && strings.ContainsAny(name, "([") {
			units = append(units, match[1])
		}
	}
	if at := slices.IndexFunc(t.columns, func(c column) bool { return unitTitle.MatchString(c.word) && c.numeric == 0 }); at >= 0 {
		units = append(units, filtered(mapped(t.rows, func(row *sheet.Row) string { return row.Cell(at) }), func(cell string) bool {
			return unitInTitle.MatchString(" " + cell)
		})...)
	}
	other := slices.IndexFunc(units, func(unit string) bool { return !strings.EqualFold(unit[:1], units[0][:1]) })
	if other < 0 {
		return nil
	}
	return final{errorAt(r.Line, "some times are in %q and others in %q; write all in one unit", units[0], units[other])}
}
