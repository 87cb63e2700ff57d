package engine

import (
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// Status is experiments.Status.
type Status struct {
	Cases, Unfinished     *tables.Table
	Done, Left, Failed    int
	Tasks, TasksLeft      int
	SecondsLeft           float64
	Next, Renew, Commands string
}

var (
	stateColumn       = column.Text("state", "")
	tasksColumn       = column.Int("tasks", "")
	tasksDoneColumn   = column.Int("tasks_done", "")
	secondsLeftColumn = column.Float("seconds_left", "")
	errorColumn       = column.Text("error", "")

	statusTable = column.Table("status", "", kind.CaseID, kind.InstanceName, plan.SettingColumn, kind.Replicate.As(""),
		stateColumn, tasksColumn, tasksDoneColumn, secondsLeftColumn, errorColumn)
)

// ReadStatus returns the status of a result folder. Work may be going on in it.
func ReadStatus(folder store.Folder) (*Status, error) {
	results, err := folder.Inspect()
	if err != nil {
		return nil, err
	}
	p, err := folder.Plan()
	if err != nil {
		return nil, refusal.Errorf("%w; run the original command again to restore it", err)
	}
	status, err := Estimate(p, folder)
	if err != nil {
		return nil, err
	}
	if status.Unfinished.Len() > 0 || results.Incomplete() || !results.AreOf(p) || len(results.Faults()) > 0 {
		status.Next = folder.RunLine()
	}
	if status.Commands != "" {
		status.Next += " --allow-commands"
	}
	if results.Outdated() || results.HasEarlierComparison() {
		status.Renew = folder.RunLine()
	}
	return status, nil
}

// Estimate says how much of a plan a folder holds, and changes nothing.
func Estimate(p *plan.Plan, folder store.Folder) (*Status, error) {
	p, parts, err := survey(p, folder)
	if err != nil {
		return nil, err
	}
	return statusOf(p, parts), nil
}

// survey returns the plan as a folder would take it, and the work that is there.
func survey(p *plan.Plan, folder store.Folder) (*plan.Plan, *journal.Journal, error) {
	p, err := folder.Adapt(p, func(string) {})
	if err != nil {
		return nil, nil, err
	}
	parts, err := folder.Parts()
	return p, parts, err
}

func statusOf(p *plan.Plan, parts *journal.Journal) *Status {
	s := &Status{Cases: tables.New(statusTable), Unfinished: tables.New(statusTable)}
	taskBacklog, finishBacklog := newBacklog(parts), newBacklog(parts)
	for _, c := range p.Cases {
		tasks := p.Experiment.Tasks(c)
		missing, first := taskBacklog.add(c, tasks)
		missingFinish, firstFinish := finishBacklog.add(c, []kind.Task{{Key: c.ResultKey(), Cost: finishCost(p, c)}})
		seconds := costOf(first) + costOf(firstFinish)
		message, failed := store.LastFailure(slices.Concat(missing, missingFinish), parts)
		state := s.count(isDone(c.ResultKey(), parts) || !failed && isOutdated(c, parts), failed)
		row := column.Row(kind.CaseID.Is(c.ID), kind.InstanceName.Is(c.Instance.Name), plan.SettingColumn.Is(p.Setting(c)),
			kind.Replicate.Is(c.Replicate), stateColumn.Is(state), tasksColumn.Is(len(tasks)),
			tasksDoneColumn.Is(len(tasks)-len(missing)), secondsLeftColumn.Is(seconds), errorColumn.If(message, failed))
		s.Cases.Append(row)
		if state != doneState {
			s.Unfinished.Append(row)
		}
		s.SecondsLeft += seconds
	}
	s.Commands = strings.Join(pendingCommands(p, parts), "\n")
	s.TasksLeft = len(taskBacklog.missing)
	s.Tasks = s.TasksLeft + len(taskBacklog.done)
	return s
}

const doneState = "done"

// count counts a case, and returns its state.
func (s *Status) count(done, failed bool) string {
	switch {
	case done:
		s.Done++
		return doneState
	case failed:
		s.Failed++
		return "failed"
	}
	s.Left++
	return "left"
}
