// Package own brings a user's own solver into an experiment: the orders that it
// has written to a file, or the program itself.
package own

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// The files of orders.
var (
	Solutions = kind.Parameter[kind.File]{Traits: kind.Traits{
		Name: "solutions", Help: "the orders to analyse: a list, a log, a table or a schedule; give it again for a case a file",
		Auto: "none; it is required", Required: true,
	}}
	Reference = kind.Parameter[kind.File]{Traits: kind.Traits{
		Name: "reference", Topic: kind.OfReferences, Help: "known optima to measure BESTD to, in any form that --solutions takes",
		AfterRuns: true, Auto: "found by the solvers",
	}}
)

// These guide the reading of the solutions or, where there are none, of the references.
var (
	orderColumns   = guide("order_columns", "the column of a file of orders that holds them, or those of their positions, such as p1..p20", "found")
	orderSheet     = guide("order_sheet", "the sheets, or the keys of JSON, that hold the orders", "all")
	instanceColumn = guide("instance_column", `the column of instance names beside the orders, or "none" to read every row`, "found")
	instanceName   = guide("instance_name", "what the file of orders calls the instance", "its own name, in any spelling")

	Guides = kind.Declare(orderColumns, orderSheet, instanceColumn, instanceName)
)

// These part the solutions into several cases.
var (
	GroupBy = guide("group_by", `the column that parts the solutions into a case each; "label" is the sheet, the key or a log's words`, "none")
	Group   = onlyWith(GroupBy, guide("group", "the value of that column to analyse", "each"))
)

func guide(name, help, auto string) kind.Parameter[kind.Words] {
	return kind.Parameter[kind.Words]{Traits: kind.Traits{
		Name: name, Topic: kind.OfOrders, Help: help, Auto: auto, AfterRuns: true, Later: true,
		Applies: func(s kind.Settings) bool { return Solutions.IsSet(s) || Reference.IsSet(s) },
	}}
}

func onlyWith(other, p kind.Parameter[kind.Words]) kind.Parameter[kind.Words] {
	p.Applies = func(s kind.Settings) bool { return other.IsSet(s) }
	return p
}

func optionsFor(file kind.File, s kind.Settings) solutions.Options {
	if Solutions.IsSet(s) && file.Digest != Solutions.Of(s).Digest {
		return solutions.Options{}
	}
	return solutions.Options{
		OrderColumns: string(orderColumns.Of(s)), Sheet: string(orderSheet.Of(s)),
		InstanceColumn: string(instanceColumn.Of(s)), InstanceName: string(instanceName.Of(s)), GroupBy: string(GroupBy.Of(s)),
	}
}

// readOrders parses a file once for an instance, an objective and options.
func readOrders(file kind.File, instance *instances.Instance, s kind.Settings) (*solutions.File, error) {
	type use struct {
		instance  *instances.Instance
		objective flowshop.Objective
		options   solutions.Options
	}
	u := use{instance, s.Objective(), optionsFor(file, s)}
	return kind.Parsed(file, u, func() (*solutions.File, error) {
		return solutions.ReadWith(file.Path, instance, u.objective, u.options)
	})
}

// ReadGroup returns the orders of a file for an instance and, if there are groups, for the case's alone.
func ReadGroup(file kind.File, instance *instances.Instance, s kind.Settings) (*solutions.File, error) {
	read, err := readOrders(file, instance, s)
	if err != nil || read.Groups == nil {
		return read, err
	}
	return read.Group(slices.Index(read.Groups, string(Group.Of(s)))), nil
}

// DivideIntoGroups is Experiment.Divide for GroupBy.
func DivideIntoGroups(instance *instances.Instance, s kind.Settings) (parameter string, values []string, err error) {
	const mostGroups = 1000
	if !GroupBy.IsSet(s) || !Solutions.IsSet(s) {
		return "", nil, nil
	}
	file := Solutions.Of(s)
	read, err := readOrders(file, instance, s)
	switch chosen := string(Group.Of(s)); {
	case err != nil, slices.Contains(read.Groups, chosen):
		return "", nil, err
	case chosen != "":
		return "", nil, fmt.Errorf("%s has no group %q; it has %s", file.Path, chosen, text.Quoted(read.Groups))
	case len(read.Groups) > mostGroups:
		return "", nil, fmt.Errorf("%s: --group-by %s makes %d groups, more than the limit of %d; a group should hold many runs",
			file.Path, GroupBy.Of(s), len(read.Groups), mostGroups)
	}
	return Group.Name, read.Groups, nil
}

// EvidenceOf says that the replicates of a file are copies, and that its groups are not.
func EvidenceOf(c *kind.Case) kind.Evidence {
	return kind.Evidence{Copied: Solutions.IsSet(c), Part: string(Group.Of(c))}
}

// CheckFiles reads the files, so that a bad one is refused before any work.
func CheckFiles(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	for _, p := range []kind.Parameter[kind.File]{Solutions, Reference} {
		if !p.IsSet(s) {
			continue
		}
		file, err := readOrders(p.Of(s), instance, s)
		if err != nil {
			return nil, err
		}
		for _, note := range file.Notes {
			notes = append(notes, p.Of(s).Path+": "+note)
		}
	}
	return notes, nil
}
