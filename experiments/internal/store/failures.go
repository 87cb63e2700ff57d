package store

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// LastFailure returns the message of the last of some tasks that has failed.
func LastFailure(tasks []kind.Task, parts *journal.Journal) (message string, failed bool) {
	for _, task := range slices.Backward(tasks) {
		if parts.State(task.Key) == journal.Failed {
			message, _ := parts.Read(task.Key) // a lost message does not change the state
			return string(message), true
		}
	}
	return "", false
}

// failuresOf lists the cases without a result. When tables are built, every other case has been tried.
func failuresOf(p *plan.Plan, parts *journal.Journal) (table *tables.Table, failures []compare.Failure) {
	table = tables.New(plan.Failures)
	isDone := func(task kind.Task) bool { return parts.State(task.Key) == journal.Done }
	for _, c := range p.Cases {
		finish := kind.Task{Key: c.ResultKey()}
		if isDone(finish) {
			continue
		}
		missing := slices.DeleteFunc(p.Experiment.Tasks(c), isDone)
		message, hasMessage := LastFailure(append(missing, finish), parts)
		f := compare.Failure{Case: c.ID, Instance: c.Instance.Name, Setting: p.Setting(c), Runs: max(len(missing), 1)}
		failures = append(failures, f)
		table.Append(column.Row(kind.CaseID.Is(f.Case), kind.InstanceName.Is(f.Instance), plan.SettingColumn.If(f.Setting, f.Setting != ""),
			plan.FailedColumn.Is(f.Runs), plan.ErrorColumn.If(message, hasMessage)))
	}
	return table, failures
}
