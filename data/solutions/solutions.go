// Package solutions reads job orders that another program wrote.
package solutions

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// File holds the distinct orders of a file.
type File struct {
	Orders *perm.Set
	// Hits counts how often each order was listed.
	Hits []int
	// Listed holds the number of each row's order, in the sequence of the file.
	Listed []int
	// Notes say how the file was read, and which stated values are wrong.
	Notes []string
}

// Read reads orders of an instance: one a line, or a column of a CSV, xlsx,
// JSON, Parquet or Arrow table. Jobs count from 0 or from 1, with or without brackets.
// If a table covers several instances or objectives, the other rows are passed over.
func Read(path string, instance *instances.Instance, objective flowshop.Objective) (*File, error) {
	content, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	read := func(names ...string) (*reader, error) {
		r := &reader{
			File: File{Orders: perm.NewSet(instance.Jobs())}, instance: instance,
			objective: objective, names: names, others: map[string]bool{},
		}
		if tables.Recognize(content) {
			return r, r.readColumnar(path)
		} else if values, ok := decodeJSON(content); ok {
			return r, r.readJSON(values)
		}
		return r, r.readSheet(content)
	}
	names := []string{instance.Name}
	if source := instance.Source; source != nil && source.Count == 1 {
		names = append(names, source.Path)
	}
	r, err := read(names...)
	if err == nil && r.listed == 0 && len(r.others) == 1 {
		for name := range r.others {
			r, err = read(name)
			r.Notes = append(r.Notes,
				fmt.Sprintf("WARNING: the file calls its instance %q; it is taken to be %s", name, instance.Name))
		}
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", path, err)
	case r.listed == 0 && r.skipped > 0:
		return nil, fmt.Errorf("%s: none of its %d rows is for the instance %s and the %s",
			path, r.skipped, instance.Name, objective)
	case r.listed == 0:
		return nil, fmt.Errorf("%s: no order of %s was found", path, text.Count(instance.Jobs(), "job"))
	}
	r.summarize()
	return &r.File, nil
}

type reader struct {
	File
	instance  *instances.Instance
	objective flowshop.Objective
	names     []string        // what the instance may be called
	others    map[string]bool // the other instances that rows named

	header []string // in lower case
	// What the first order set: the number of its first job, and how many numbers stood beside it.
	base, beside int

	listed, skipped, disagreements int
}

func (r *reader) summarize() {
	r.Notes = slices.Insert(r.Notes, 0, fmt.Sprintf("read %s (%d distinct) with jobs that count from %d",
		text.Count(r.listed, "order"), r.Orders.Len(), r.base))
	if r.skipped > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("ignored %s for other instances or objectives", text.Count(r.skipped, "row")))
	}
	if r.disagreements > 0 {
		r.Notes = append(r.Notes,
			fmt.Sprintf("WARNING: the stated value disagrees with the recomputed %s in %s; the recomputed ones are used",
				r.objective, text.Count(r.disagreements, "row")))
	}
}

var (
	instanceTitle  = regexp.MustCompile(`^instance$`)
	objectiveTitle = regexp.MustCompile(`^objective$`)
	valueTitle     = regexp.MustCompile(`^(best.?)?(value|cost|fitness|objective|obj|objective.?value|score)$`)
	ownTitle       = map[flowshop.Objective]*regexp.Regexp{
		flowshop.Makespan: regexp.MustCompile(`^(best.?)?(makespan|c.?max)$`),
		flowshop.Flowtime: regexp.MustCompile(`^(total.?)?(flow.?time|tft|csum)$`),
	}
)

// under returns the cells of a row whose column has such a title.
func (r *reader) under(title *regexp.Regexp, cells []string) (found []string) {
	for column, cell := range cells {
		if len(cells) <= len(r.header) && title.MatchString(r.header[column]) {
			found = append(found, cell)
		}
	}
	return found
}

func (r *reader) isForUs(cells []string) bool {
	for _, cell := range r.under(objectiveTitle, cells) {
		if named := flowshop.Objective(strings.ToLower(cell)); ownTitle[named] != nil && named != r.objective {
			return false
		}
	}
	bare := func(name string) string { return strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) }
	for _, cell := range r.under(instanceTitle, cells) {
		if !slices.ContainsFunc(r.names, func(name string) bool {
			return strings.EqualFold(name, cell) || strings.ContainsAny(name+cell, "/.") && len(filepath.Ext(cell)) > 0 &&
				math.IsNaN(number(filepath.Ext(cell))) && strings.EqualFold(bare(name), bare(cell))
		}) {
			r.others[cell] = true
			return false
		}
	}
	return true
}

// add takes one row. place names it in messages.
func (r *reader) add(place func() string, cells []string) error {
	if !r.isForUs(cells) {
		r.skipped++
		return nil
	}
	list, beside, err := r.find(cells)
	if err != nil {
		return fmt.Errorf("%s: %w", place(), err)
	}
	order, base, err := asOrder(list, r.instance.Jobs())
	if err != nil {
		return fmt.Errorf("%s: %w", place(), err)
	}
	r.listed++
	if r.listed == 1 {
		r.base, r.beside = base, len(beside)
	} else if base != r.base {
		return fmt.Errorf("%s: its jobs count from %d, but those before it from %d", place(), base, r.base)
	}
	index, added := r.Orders.Add(order)
	if added {
		r.Hits = append(r.Hits, 0)
	}
	r.Hits[index]++
	r.Listed = append(r.Listed, index)
	if stated, found := r.stated(cells, beside); found {
		if value := r.instance.Value(r.objective, order); float64(value) != stated {
			r.disagreements++
			if r.disagreements <= 5 {
				r.Notes = append(r.Notes, fmt.Sprintf("%s states %.15g, but its %s is %d", place(), stated, r.objective, value))
			}
		}
	}
	return nil
}

// stated returns the value that a row claims: under a fitting title or, without
// titles, the one number beside the order that is too large to count runs.
func (r *reader) stated(cells []string, beside []float64) (float64, bool) {
	for _, cell := range slices.Concat(r.under(ownTitle[r.objective], cells), r.under(valueTitle, cells)) {
		if value := number(cell); !math.IsNaN(value) {
			return value, true
		}
	}
	beside = slices.DeleteFunc(beside, func(value float64) bool { return value <= float64(r.listed) })
	if len(beside) == 1 && len(cells) > len(r.header) {
		return beside[0], true
	}
	return 0, false
}
