package shop

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

// statement is what words say of the problem's size. A count that they leave out is 0.
type statement struct{ jobs, machines, stages, factories int }

func (s statement) or(other statement) statement {
	return statement{cmp.Or(s.jobs, other.jobs), cmp.Or(s.machines, other.machines),
		cmp.Or(s.stages, other.stages), cmp.Or(s.factories, other.factories)}
}

// countOf matches the letters of a key such as "nbJobs", "jobs", "job_count" or "number of jobs".
func countOf(noun, plural string) *regexp.Regexp {
	return regexp.MustCompile(`^((total)?(n|nb|nr|no|num|number)(of)?(` + noun + `|` + plural + `)|(total)?(` + plural + `)|(` +
		noun + `|` + plural + `)(count|num|cnt))$`)
}

var (
	jobCount     = countOf("job|task", "jobs|tasks")
	machineCount = countOf("machine|mach|mac|mc|station", "machines|machs|stations")
	stageCount   = countOf("stage", "stages")
	factoryCount = countOf("factory", "factories")
	tokens       = regexp.MustCompile(`\pL[\pL\d_]*|\d+(\.\d+)?`)
)

// count returns the field that a key stands for, or nil. Single letters count only where bare is set.
func (s *statement) count(key string, bare bool) *int {
	key = strings.ToLower(strings.ReplaceAll(key, "_", ""))
	switch {
	case jobCount.MatchString(key), bare && key == "n":
		return &s.jobs
	case machineCount.MatchString(key), bare && key == "m":
		return &s.machines
	case stageCount.MatchString(key):
		return &s.stages
	case factoryCount.MatchString(key), bare && key == "f":
		return &s.factories
	}
	return nil
}

// statementIn reads "jobs: 20", "nbMachines = 5" and "20 jobs on 5 machines".
func statementIn(row *sheet.Row) (s statement) {
	const mostWords = 16
	if len(row.Numbers) > mostWords || isNumeric(row) {
		return s
	}
	words := tokens.FindAllString(row.Text(), 2*mostWords)
	isNumber := func(i int) bool { return i >= 0 && i < len(words) && strings.Contains(digits, words[i][:1]) }
	bare := row.Has("=:") || len(words) == 2
	var keys []int
	for i, word := range words {
		if s.count(word, bare) != nil {
			keys = append(keys, i)
		}
	}
	if len(keys) == 0 {
		return s
	}
	step := 1
	if numberFirst := isNumber(keys[0]-1) && (keys[0] == 1 || !isNumber(keys[len(keys)-1]+1)); numberFirst {
		step = -1
	}
	for _, key := range keys {
		// "Machines 1 2 3" is a row of titles.
		if count := s.count(words[key], bare && step == 1); count != nil && *count == 0 && isNumber(key+step) && !isNumber(key+2*step) {
			*count, _ = strconv.Atoi(words[key+step])
		}
	}
	return s
}

// listedIn counts the names or numbers in an array such as "machines": ["saw", "drill"].
func listedIn(row *sheet.Row) (s statement, names []string) {
	items := row.Numbers[1:]
	key := strings.TrimSuffix(strings.TrimPrefix(stem(labelOf(row.Part(0, 1))), "set "), " names")
	count := s.count(key, false)
	if key == "job" || key == "machine" {
		count = s.count(key+"s", false)
	}
	if count == nil || len(items) < 2 || numbersIn(row) > 0 && !counts(items) {
		return statement{}, nil
	}
	*count = len(items)
	if numbersIn(row) == 0 {
		names = mapped(row.Cells()[1:], cleanName)
	}
	return s, names
}

// labelledSize gathers the statements of some rows, until it has both numbers.
func (f *file) labelledSize(rows []*sheet.Row) (s size) {
	var said statement
	for at, row := range rows {
		own := statementIn(row)
		if f.Nested && own == (statement{}) {
			own, _ = listedIn(row)
		}
		if row.Comment || own == (statement{}) {
			continue
		}
		if said == (statement{}) {
			s.row, s.line = at, row.Line
		}
		said = said.or(own)
		s.next = at + 1
		if said.jobs > 0 && said.machines > 0 {
			break
		}
	}
	s.jobs, s.machines = said.jobs, cmp.Or(said.machines, said.stages)
	s.named, s.inWords = true, true
	return s
}

// borrowNames gives a matrix the names that stand in arrays of their own.
func (f *file) borrowNames(r *reading) {
	for _, row := range slices.Backward(f.rows) {
		listed, names := listedIn(row)
		if names == nil || r.Rows == "" || listed.factories > 0 {
			continue
		}
		into, length := &r.ColumnNames, len(r.Matrix[0])
		if (listed.jobs > 0) == (r.Rows == JobRows) {
			into, length = &r.RowNames, len(r.Matrix)
		}
		if len(names) == length && !r.claimed[row] {
			*into = names
			r.useRows("names", row)
		}
	}
}
