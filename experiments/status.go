package experiments

import (
	"path/filepath"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/journal"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Status says how far a study has come.
type Status struct {
	// Cases has a row for each, with its state: done, left or failed.
	Cases *tables.Table
	// These count cases.
	Done, Left, Failed int
	// Tasks that several cases share count once.
	Tasks, TasksLeft int
	// SecondsLeft is an estimate for one core.
	SecondsLeft float64
	// Next is the command that would complete the folder, or empty if it is complete.
	Next string
	// Renew is the command that would recompute statistics that come from an earlier
	// test, or empty if there are none. Cases that have such count as done.
	Renew string
}

var statusSchema = tables.Schema{Name: "status", Fields: []tables.Field{
	caseField, instanceField, settingsSchema.Fields[1], tables.IntField("replicate", ""), tables.TextField("state", ""),
	tables.IntField("tasks", ""), tables.IntField("tasks_done", ""),
	tables.FloatField("seconds_left", ""), tables.TextField("error", ""),
}}

// ReadStatus returns the status of a result folder. Work may be going on in it.
func ReadStatus(folder string) (*Status, error) {
	m, err := openManifest(folder)
	if err != nil {
		return nil, err
	}
	study, err := ReadStudy(filepath.Join(folder, studyFile))
	if err != nil {
		return nil, refuse("%w; run the original command again to restore it", err)
	}
	plan, err := NewPlan(study)
	if err != nil {
		return nil, refuse("%w; run the original command again to restore it", err)
	}
	status, err := plan.Estimate(folder)
	if err != nil {
		return nil, err
	}
	results := &Results{Folder: folder, experiment: plan.experiment, manifest: m}
	if status.Done < status.Cases.Len() || !m.Complete || len(results.faults()) > 0 {
		status.Next = rerun(folder)
	}
	if results.outdated() {
		status.Renew = rerun(folder)
	}
	return status, nil
}

func (p *Plan) status(parts *journal.Journal) *Status {
	s := &Status{Cases: tables.New(statusSchema)}
	counted := map[journal.Key]bool{}
	for _, c := range p.cases {
		tasks, finished := p.experiment.Tasks(c), parts.State(c.ResultKey()) == journal.Done
		row := tables.Row{
			"case_id": c.ID, "instance": c.Instance.Name, "setting": p.setting(c),
			"replicate": c.Replicate, "tasks": len(tasks),
		}
		done, seconds := 0, 0.0
		for i, task := range append(tasks, kind.Task{Key: c.ResultKey(), Cost: p.finishCost(c)}) {
			state, isTask := parts.State(task.Key), i < len(tasks)
			missing := !finished && state != journal.Done
			if missing && state == journal.Failed {
				message, _ := parts.Read(task.Key) // a lost message does not change the state
				row["error"] = string(message)
			}
			if isTask && !missing {
				done++
			}
			if counted[task.Key] {
				continue
			}
			counted[task.Key] = true
			if isTask {
				s.Tasks++
			}
			if missing {
				seconds += task.Cost
				if isTask {
					s.TasksLeft++
				}
			}
		}
		row["tasks_done"] = done
		row["seconds_left"] = seconds
		s.SecondsLeft += seconds
		switch {
		case finished, row["error"] == nil && isOutdated(c, parts):
			row["state"], s.Done = "done", s.Done+1
		case row["error"] != nil:
			row["state"], s.Failed = "failed", s.Failed+1
		default:
			row["state"], s.Left = "left", s.Left+1
		}
		s.Cases.Append(row)
	}
	return s
}
