package solve

import (
	"errors"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
)

// What the runs table calls a user's own solver.
const commandName, importedName = "command", "imported"

// solverOf returns one of those, or else the algorithm.
func solverOf(s kind.Setting) string {
	switch {
	case own.Command.IsSet(s):
		return commandName
	case solutionsFile.IsSet(s):
		return importedName
	}
	return algorithm.Of(s)
}

func isBuiltIn(s kind.Settings) bool { return !own.Command.IsSet(s) && !solutionsFile.IsSet(s) }

func unlessImported[T any](p kind.Parameter[T]) kind.Parameter[T] {
	p.Applies = func(s kind.Settings) bool { return !solutionsFile.IsSet(s) }
	return p
}

func resolveOwn(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	switch {
	case !own.Command.IsSet(s):
		return resolveImport(instance, s)
	case solutionsFile.IsSet(s):
		return nil, errors.New("command and solutions exclude each other; give each a variant of its own")
	}
	return own.ResolveCommand(s, timeLimit.Name, evaluations.Name, target.Name, kind.Iterations.Name, temperature.Name)
}

// commandTasks gives each run one point of a trace, since only its end is known.
func commandTasks(c *kind.Case) []kind.Task {
	return own.Tasks(c, runs.Of(c), func(work *kind.Work, number int, result own.Result) error {
		row := ownRun(c, number, result.Order)
		column.Set(row, secondsColumn.Is(result.Seconds), cpuColumn.Is(result.CPUSeconds))
		work.AddRow(runsTable, row)
		work.Add(traceTable, kind.RunColumn.Is(number), secondsColumn.Is(result.Seconds), kind.ValueColumn.Is(kind.ValueColumn.In(row)),
			kind.Permutation(result.Order))
		return nil
	})
}

// ownRun takes nothing from the user's solver but the order.
func ownRun(c *kind.Case, number int, order []int) tables.Row {
	return column.Row(algorithmColumn.Is(solverOf(c)), kind.RunColumn.Is(number), kind.Permutation(order),
		valued(c, c.Instance.Value(c.Objective(), order)), provenColumn.Is(false))
}
