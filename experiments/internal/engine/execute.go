package engine

import (
	"context"
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// execute turns a panic into the task's failure, so that the other cases go on.
func (r *runner) execute(ctx context.Context, task kind.Task, threads int) (payload []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if task.StartsCommand && !r.options.AllowCommands { // its part may have been lost since Run looked
		return nil, errNotAllowed
	}
	work := &kind.Work{Context: ctx, Threads: threads, Peers: max(r.options.Workers/threads, 1)}
	if err := task.Run(work); err != nil {
		return nil, err
	}
	return work.Payload()
}

func finishCost(p *plan.Plan, c *kind.Case) float64 {
	if p.Experiment.FinishCost == nil {
		const slight = 0.001
		return slight
	}
	return p.Experiment.FinishCost(c)
}

// finishTask is the task that turns the output of a case's tasks into its rows.
func finishTask(p *plan.Plan, c *kind.Case, read func(kind.Key) ([]byte, error)) kind.Task {
	parts := func(table tables.Schema, visit func(*tables.Table)) error {
		for _, task := range p.Experiment.Tasks(c) {
			payload, err := read(task.Key)
			if err == nil {
				err = kind.ReadPayload(payload, func(name string) bool {
					return name == table.Name
				}, func(batch *tables.Table) error {
					visit(batch)
					return nil
				})
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	return kind.Task{Key: c.ResultKey(), Cost: finishCost(p, c), Run: func(work *kind.Work) error {
		row, err := p.Experiment.Finish(work, c, parts)
		if row != nil {
			work.AddRow(column.Table(plan.SummaryName, "", p.Experiment.Summary), row)
		}
		return err
	}}
}

// salvage finishes every case in memory, from its finished and its interrupted tasks.
func (r *runner) salvage() *store.Results {
	if !r.Experiment.Salvage {
		return nil
	}
	whatever := func(key kind.Key) ([]byte, error) {
		if isDone(key, r.parts) {
			return r.parts.Read(key)
		}
		return r.partial[key], nil
	}
	loaded := map[string]*tables.Table{}
	for _, schema := range plan.CaseSchemas(r.Experiment) {
		loaded[schema.Name] = tables.New(schema)
	}
	if len(r.Factors) > 0 {
		loaded[plan.Settings.Name] = r.SettingsTable()
	}
	for _, c := range r.Cases {
		payload, err := r.execute(context.Background(), finishTask(r.Plan, c, whatever), 1)
		if err == nil {
			err = kind.ReadPayload(payload, func(name string) bool {
				return name == plan.SummaryName || name == r.Experiment.Main
			}, func(batch *tables.Table) error {
				constants := r.IdentityIn(batch.Name, c)
				for i := range batch.Len() {
					loaded[batch.Name].AppendFrom(batch, i, constants)
				}
				return nil
			})
		}
		if err != nil {
			return nil
		}
	}
	return store.InMemory(r.Experiment, loaded)
}
