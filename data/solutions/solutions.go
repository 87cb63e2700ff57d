// Package solutions reads job orders that another program wrote.
//
// A file is a few tables: its lines, its sheets, or the arrays of its JSON. Each row of
// them gives an order, or is counted under a reason that the notes name.
package solutions

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/instances"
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
	// Groups are the values of Options.GroupBy, as they first appear.
	Groups []string
	// GuessedName is set if the file names one instance, which was taken for ours despite that name.
	GuessedName string

	groupOf []int32 // for each of Listed
}

// Options overrule the guesses of Read. A column is given by its title or its number from 1.
type Options struct {
	// OrderColumns is the column that holds the orders, or those that hold a position each: "p1..p20".
	// In a table with a row for each job, it is the column of the jobs.
	OrderColumns string
	// Sheet lists the sheets, or the keys of JSON, to read.
	Sheet string
	// InstanceColumn is the column of instance names, or "none" to read every row.
	InstanceColumn string
	// InstanceName is what the file calls the instance.
	InstanceName string
	// GroupBy is the column that parts the orders into Groups. "label" stands for the
	// sheet, the key of JSON, or the words before an order in a log.
	GroupBy string
}

// Read reads orders of an instance: one a line, from a log, from a column of a CSV, Markdown, xlsx,
// JSON, Parquet or Arrow table, or from a schedule. Jobs count from 0 or from 1, or have their names.
// If a file covers several instances or objectives, the other rows are passed over.
func Read(path string, instance *instances.Instance, objective flowshop.Objective) (*File, error) {
	return ReadWith(path, instance, objective, Options{})
}

// ReadWith is Read with options.
func ReadWith(path string, instance *instances.Instance, objective flowshop.Objective, options Options) (*File, error) {
	found, err := openTables(path, options)
	if err != nil {
		return nil, err
	}
	r := newReader(instance, objective, options)
	err = r.read(found)
	if better := r.secondGuess(); err == nil && better != options {
		r = newReader(instance, objective, better)
		if better.InstanceName != options.InstanceName {
			r.GuessedName = better.InstanceName
			r.warn("the file calls its instance %q; it is taken to be %s", r.GuessedName, instance.Name)
		}
		err = r.read(found)
	}
	if err == nil {
		err = r.finish()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &r.File, nil
}

func (f *File) add(order []int) {
	index, added := f.Orders.Add(order)
	if added {
		f.Hits = append(f.Hits, 0)
	}
	f.Hits[index]++
	f.Listed = append(f.Listed, index)
}

// Group returns the orders of Groups[index].
func (f *File) Group(index int) *File {
	group := &File{Orders: perm.NewSet(f.Orders.Jobs()), GuessedName: f.GuessedName}
	var order []int
	for row, own := range f.groupOf {
		if int(own) == index {
			order = f.Orders.At(f.Listed[row], order)
			group.add(order)
		}
	}
	return group
}
