package solutions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/internal/sheet"
	"github.com/bigvalley/bigvalley/data/text"
)

// ParseOrder reads one order as Read would, and returns it with jobs that count from 0.
func ParseOrder(text string, instance *instances.Instance) ([]int, error) {
	order, _, err := asOrder(namesOf(instance).list(text), instance.Jobs())
	return order, err
}

// Ambiguity returns a warning if the instance's file names its jobs 1 to n in another sequence, so that a number in an
// order could mean two jobs. It is otherwise empty. [Read] has it among its notes.
func Ambiguity(instance *instances.Instance) string {
	if !namesOf(instance).areNumbers || slices.IsSortedFunc(instance.JobNames, byNumber) {
		return ""
	}
	return fmt.Sprintf("numbers were taken for the places of the jobs in the instance's file, and not for their names (%s)", text.Quoted(instance.JobNames[:2]))
}

func byNumber(a, b string) int { return slices.Compare(numbersIn(a), numbersIn(b)) }

func numbersIn(text string) []float64 { return sheet.AppendNumbers(nil, text) }

// jobNames maps the names that an instance's file gives its jobs to their numbers from 1.
type jobNames struct {
	numbers map[string]float64
	// areNumbers says that they are 1 to n themselves, or 0 to n-1. Then numbers stand for places, as everywhere.
	areNumbers bool
}

func namesOf(instance *instances.Instance) jobNames {
	names := jobNames{numbers: map[string]float64{}}
	var asNumbers []float64
	for job, name := range instance.JobNames {
		names.numbers[name] = float64(job + 1)
		asNumbers = append(asNumbers, sheet.Number(name))
	}
	names.areNumbers = isOrder(asNumbers, instance.Jobs())
	if names.areNumbers || len(names.numbers) < instance.Jobs() {
		names.numbers = nil
	}
	return names
}

// list returns the jobs of a text, by their names if it holds just those, and otherwise its numbers.
func (n jobNames) list(text string) []float64 {
	if named := n.named(text); named != nil {
		return named
	}
	return numbersIn(text)
}

func (n jobNames) named(text string) []float64 {
	if n.numbers == nil {
		return nil
	}
	text = strings.ReplaceAll(text, "->", ",")
	// Names may have spaces or dashes in them.
	for _, separators := range []string{`,;|"'`, `,;|"' `, `,;|"' ->`} {
		var jobs []float64
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("[](){}"+separators, r) }) {
			if name := strings.TrimSpace(word); name != "" {
				jobs = append(jobs, n.numbers[name])
			}
		}
		if len(jobs) > 0 && !slices.Contains(jobs, 0) {
			return jobs
		}
	}
	return nil
}

// resolve replaces numbers by the jobs that are named so, if all of them are names.
func (n jobNames) resolve(list []float64) []float64 {
	if n.numbers == nil {
		return list
	}
	var jobs []float64
	for _, number := range list {
		job, isName := n.numbers[strconv.Itoa(int(number))]
		if !isName {
			return list
		}
		jobs = append(jobs, job)
	}
	return jobs
}

func isOrder(list []float64, jobs int) bool {
	if len(list) != jobs {
		return false
	}
	_, _, err := asOrder(list, jobs)
	return err == nil
}

// asOrder checks that list holds each job once, counting from 0 or from 1.
func asOrder(list []float64, jobs int) (order []int, base int, err error) {
	if len(list) == 0 {
		return nil, 0, errors.New("it holds no order")
	}
	base = 1
	if slices.Contains(list, 0) && !slices.Contains(list, float64(jobs)) {
		base = 0
	}
	order, seen := make([]int, len(list)), make([]bool, jobs)
	for i, job := range list {
		if job != math.Trunc(job) || job < float64(base) || job >= float64(jobs+base) {
			return nil, 0, fmt.Errorf("job %v is out of range: the instance has the jobs %d to %d", job, base, jobs+base-1)
		}
		order[i] = int(job) - base
		if seen[order[i]] {
			return nil, 0, fmt.Errorf("job %v is repeated", job)
		}
		seen[order[i]] = true
	}
	if missing := slices.Index(seen, false); missing >= 0 {
		return nil, 0, fmt.Errorf("job %d is missing: the order has %d of the instance's %d jobs", missing+base, len(list), jobs)
	}
	return order, base, nil
}

// jobsIn counts the different numbers of a list that could be jobs.
func jobsIn(list []float64, jobs int) (count int) {
	seen := make([]bool, jobs+1)
	for _, job := range list {
		if job >= 0 && job <= float64(jobs) && job == math.Trunc(job) && !seen[int(job)] {
			seen[int(job)] = true
			count++
		}
	}
	return count
}
