package solutions

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

var (
	orderTitle  = regexp.MustCompile(`perm|seq|order|solution|schedule|tour`)
	startTitle  = regexp.MustCompile(`start|init|first`)
	resultTitle = regexp.MustCompile(`best|final|opt|result`)
	brackets    = regexp.MustCompile(`[\[({][^\[\](){}]*[\])}]`)
)

func number(cell string) float64 { return sheet.Number(cell) }

// numbers returns the numbers in text. A dash after a digit separates two of them.
func numbers(text string) (found []float64) {
	isDigit := func(i int) bool { return i >= 0 && i < len(text) && text[i] >= '0' && text[i] <= '9' }
	for start := 0; start < len(text); start++ {
		if !isDigit(start) {
			continue
		}
		end := start
		for isDigit(end) || end < len(text) && text[end] == '.' && isDigit(end+1) {
			end++
		}
		if end+2 < len(text) && text[end] == 'e' && (text[end+1] == '+' || text[end+1] == '-') { // as numpy.savetxt writes
			end += 2
			for isDigit(end) {
				end++
			}
		}
		if start > 0 && text[start-1] == '-' && !isDigit(start-2) {
			start--
		}
		value, err := strconv.ParseFloat(text[start:end], 64)
		if err != nil {
			value = math.NaN()
		}
		found = append(found, value)
		start = end
	}
	return found
}

// find returns the numbers of a row that should be its order, and the others.
// The order is in one cell, or in brackets, or has a cell for each job.
func (r *reader) find(cells []string) (list, beside []float64, err error) {
	n := r.instance.Jobs()
	lists := make([][]float64, len(cells))
	column, full := -1, []int(nil)
	for c, cell := range cells {
		lists[c] = numbers(cell)
		if len(lists[c]) == n && n > 1 {
			full = append(full, c)
		}
		if column < 0 && orderTitle.MatchString(r.title(c, cells)) && len(lists[c]) >= min(n, 2) {
			column = c
		}
	}
	if len(full) > 0 {
		column, err = r.choose(full, cells)
		if err != nil {
			return nil, nil, err
		}
	}
	if column >= 0 {
		return lists[column], slices.Concat(slices.Concat(lists[:column]...), slices.Concat(lists[column+1:]...)), nil
	}
	line := strings.Join(cells, " ")
	spans := slices.DeleteFunc(brackets.FindAllStringIndex(line, -1), func(span []int) bool {
		return 2*len(numbers(line[span[0]:span[1]])) <= n
	})
	if len(spans) > 1 && n > 3 {
		return nil, nil, fmt.Errorf("it holds %d orders; write one a line", len(spans))
	} else if len(spans) > 0 {
		span := slices.MaxFunc(spans, func(a, b []int) int { return (a[1] - a[0]) - (b[1] - b[0]) })
		return numbers(line[span[0]:span[1]]), numbers(line[:span[0]] + " " + line[span[1]:]), nil
	}
	for c, cell := range cells {
		if value := number(cell); !math.IsNaN(value) { // a decimal comma is one number
			lists[c] = []float64{value}
		}
	}
	list, beside = r.window(slices.Concat(lists...))
	return list, beside, nil
}

func (r *reader) title(column int, cells []string) string {
	if len(cells) > len(r.header) {
		return ""
	}
	return r.header[column]
}

// choose picks, among cells with a number for each job, the one that holds the result of a run.
func (r *reader) choose(columns []int, cells []string) (int, error) {
	all := len(columns)
	for _, wanted := range []func(c int) bool{
		func(c int) bool { _, _, err := asOrder(numbers(cells[c]), r.instance.Jobs()); return err == nil },
		func(c int) bool { return !startTitle.MatchString(r.title(c, cells)) },
		func(c int) bool { return resultTitle.MatchString(r.title(c, cells)) },
		func(c int) bool { return orderTitle.MatchString(r.title(c, cells)) },
	} {
		if len(columns) == 1 {
			break
		}
		if kept := slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return !wanted(c) }); len(kept) > 0 {
			columns = kept
		}
	}
	if len(columns) > 1 {
		return 0, fmt.Errorf("%d columns hold orders; keep one, or call the one to read \"best\"", len(columns))
	}
	if all > 1 && r.listed == 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("took the orders from column %d (%q)", columns[0]+1, r.title(columns[0], cells)))
	}
	return columns[0], nil
}

// window finds an order beside a few other numbers, such as a run and a value.
// Every row must have as many, and none after the order may look like a job.
func (r *reader) window(all []float64) (list, beside []float64) {
	const maxBeside = 6
	n := r.instance.Jobs()
	if extra := len(all) - n; extra > 0 && extra <= maxBeside && (r.listed == 0 || extra == r.beside) {
		for start := extra; start >= 0; start-- {
			after := all[start+n:]
			if _, _, err := asOrder(all[start:start+n], n); err == nil &&
				(len(after) == 0 || len(all) <= len(r.header) || after[0] > float64(len(all))) {
				return all[start : start+n], slices.Concat(all[:start], after)
			}
		}
	}
	return all, nil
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
