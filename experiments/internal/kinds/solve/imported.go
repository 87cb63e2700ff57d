package solve

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
)

var solutionsFile = kind.Parameter[kind.File]{Traits: kind.Traits{
	Name: own.Solutions.Name, Topic: kind.OfOrders, Help: "your own solver's runs, an order each: a list, a log or a table; their values are recomputed",
	Auto: "none", Later: true, Unrepeatable: true,
}}

// resolveImport is stricter than the reader: another instance's orders would pass for very bad runs.
func resolveImport(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	notes, err = own.CheckFiles(instance, s)
	if err != nil {
		return nil, err
	}
	file := solutionsFile.Of(s)
	read, err := own.ReadGroup(file, instance, s)
	if err != nil {
		return nil, err
	}
	if read.GuessedName != "" {
		return nil, fmt.Errorf("%s has no runs for %s, only for %q; if that is the same instance, say so with instance_name",
			file.Path, instance.Name, read.GuessedName)
	}
	first, err := kind.Parsed(file, fingerprint(read), func() (string, error) { return instance.Name, nil })
	if first != instance.Name {
		notes = append(notes, fmt.Sprintf("WARNING: %s gives %s the same orders as %s; a column of instance names would part them",
			file.Path, instance.Name, first))
	}
	return notes, err
}

func fingerprint(read *solutions.File) (key kind.Key) {
	const enough = 10
	for _, index := range read.Listed[:min(len(read.Listed), enough)] {
		key = kind.NewKey(key, len(read.Listed), read.Orders.At(index, nil))
	}
	return key
}

// importTask is named after the result, since the parameters that guide the reading act after the runs.
func importTask(c *kind.Case) kind.Task {
	const seconds = 0.01
	return kind.Task{Key: kind.NewKey(c.ResultKey(), importedName), Cost: seconds, Run: func(work *kind.Work) error {
		read, err := own.ReadGroup(solutionsFile.Of(c), c.Instance, c.Settings)
		if err != nil {
			return err
		}
		for i, index := range read.Listed {
			work.AddRow(runsTable, ownRun(c, i+1, read.Orders.At(index, nil)))
		}
		return nil
	}}
}
