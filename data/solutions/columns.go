package solutions

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// columns holds the use of a table's columns. One that it lacks is -1.
type columns struct {
	instance, objective, constraint, group int
	// orders hold a whole order, a position each, or in a schedule the job.
	orders []int
	values []int
}

// noColumn is the error for an option that names a column which a table lacks.
type noColumn struct{ error }

// titlesOrBlanks lets an option give a column by its number where there are no titles.
func (s *survey) titlesOrBlanks() []string {
	if s.titles != nil {
		return s.titles
	}
	width := 0
	for _, own := range s.sample {
		width = max(width, len(own.cells))
	}
	return make([]string, width)
}

func (s *survey) choose(flag, word string) (int, error) {
	column, err := sheet.Choose(flag, word, s.titlesOrBlanks())
	if err != nil {
		return -1, noColumn{err}
	}
	return column, nil
}

func (s *survey) titled(title *regexp.Regexp) int {
	return slices.IndexFunc(s.words, title.MatchString)
}

// mostly reports whether more than half of a column's cells that are not empty are of this kind.
func (s *survey) mostly(column int, holds func(cell string) bool) bool {
	balance := 0
	for _, own := range s.sample {
		if cell := own.cell(column); isMissing(cell) {
			continue
		} else if holds(cell) {
			balance++
		} else {
			balance--
		}
	}
	return balance > 0
}

func isMissing(cell string) bool {
	const longest = len("null")
	return len(cell) <= longest && slices.Contains([]string{"", "-", "na", "n/a", "#n/a", "nan", "none", "null", "[]"}, strings.ToLower(cell))
}

// findKeys finds the columns that select and part the rows.
func (s *survey) findKeys() (err error) {
	options := s.reader.options
	s.objective, s.instance, s.group = s.titled(objectiveTitle), -1, -1
	s.constraint = s.titled(constraintTitle)
	switch {
	case options.InstanceColumn == "":
		s.instance = s.instanceColumn()
	case options.InstanceColumn != noInstanceColumn:
		s.instance, err = s.choose("instance-column", options.InstanceColumn)
	}
	isLabel := options.GroupBy == "sheet" || options.GroupBy == labelColumn
	if options.GroupBy != "" && err == nil && (!isLabel || slices.Contains(s.words, options.GroupBy)) {
		s.group, err = s.choose("group-by", options.GroupBy)
	}
	for _, title := range []*regexp.Regexp{ownTitle[s.reader.objective], valueTitle} {
		for column, word := range s.words {
			if title.MatchString(word) {
				s.values = append(s.values, column)
			}
		}
	}
	return err
}

const noInstanceColumn = "none"

// instanceColumn goes by the cells before the titles.
func (s *survey) instanceColumn() int {
	isName := func(cell string) bool {
		return text.Stem(cell) != "" && (s.reader.selection.isSpelling(cell) || builtInName.FindString(spelling(cell)) == spelling(cell))
	}
	for column := range s.titles {
		if slices.ContainsFunc(s.sample, func(own row) bool { return isName(own.cell(column)) }) {
			return column
		}
	}
	if plain := slices.IndexFunc(s.words, func(word string) bool { return strings.HasPrefix(word, "inst") && instanceTitle.MatchString(word) }); plain >= 0 {
		return plain
	}
	return s.titled(instanceTitle)
}

// isForUs counts a row that is not. named is the instance that the text round it has named, if any.
func (s *survey) isForUs(own row, named string) bool {
	r := s.reader
	if s.instance >= 0 {
		named = own.cell(s.instance)
	}
	isOurs := r.options.InstanceColumn == noInstanceColumn || r.selection.admits(named)
	if isOurs && !namesOther(own.cell(s.objective), r.objective, objectives) &&
		!namesOther(own.cell(s.constraint), r.instance.Constraint(), constraints) {
		return true
	}
	r.count(s.table, own, otherRows)
	return false
}

var (
	objectives, constraints = flowshop.Objectives(), flowshop.Constraints()
	joints                  = strings.NewReplacer("-", "", "_", "", " ", "")
)

// namesOther reports whether a cell spells one of the choices, as No_Wait does, but not ours.
func namesOther[T ~string](cell string, ours T, choices []T) bool {
	if cell == "" || cell == string(ours) {
		return false
	}
	letters := joints.Replace(strings.ToLower(cell))
	return slices.ContainsFunc(choices, func(choice T) bool { return choice != ours && joints.Replace(string(choice)) == letters })
}

func (s *survey) statedIn(own row) float64 {
	for _, column := range s.values {
		if value := sheet.Number(own.cell(column)); !math.IsNaN(value) {
			return value
		}
	}
	return math.NaN()
}

// spare returns the columns that have no use, and could tell runs of different kinds apart.
func (s *survey) spare() (spare []int) {
	for column, word := range s.words {
		isUsed := column == s.instance || column == s.objective || column == s.constraint || slices.Contains(s.orders, column)
		isList := s.mostly(column, func(cell string) bool { return len(numbersIn(cell)) >= s.reader.instance.Jobs() })
		isOfRun := runTitle.MatchString(word) && word != "case id" || measureTitle.MatchString(word) || s.isSchedule && !solverTitle.MatchString(word)
		if !isUsed && !isList && !isOfRun {
			spare = append(spare, column)
		}
	}
	return spare
}

func (s *survey) describe(column int) string {
	if title := sheet.At(s.titles, column); title != "" {
		return fmt.Sprintf("%.30q", title)
	}
	return fmt.Sprint(column + 1)
}

func (s *survey) describeAll(columns []int) string {
	const most = 6
	var names []string
	for _, column := range columns[:min(len(columns), most)] {
		names = append(names, s.describe(column))
	}
	if len(columns) > most {
		names = append(names, "more")
	}
	return text.List(names)
}
