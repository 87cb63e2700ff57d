package experiments

import (
	"context"
	"fmt"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/journal"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// execute turns a panic into the task's failure, so that the other cases go on.
func (r *runner) execute(ctx context.Context, task kind.Task, threads int) (payload []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	work := &kind.Work{Context: ctx, Threads: threads, Peers: max(r.options.Workers/threads, 1)}
	if err := task.Run(work); err != nil {
		return nil, err
	}
	return work.Payload()
}

func (p *Plan) finishCost(c *kind.Case) float64 {
	if p.experiment.FinishCost == nil {
		return 0.001
	}
	return p.experiment.FinishCost(c)
}

// finishTask is the task that turns the output of a case's tasks into its rows.
func (p *Plan) finishTask(c *kind.Case, read func(journal.Key) ([]byte, error)) kind.Task {
	parts := func(table string, visit func(*tables.Table)) error {
		for _, task := range p.experiment.Tasks(c) {
			payload, err := read(task.Key)
			if err == nil {
				err = kind.ReadPayload(payload, func(name string) bool {
					return name == table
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
	return kind.Task{Key: c.ResultKey(), Cost: p.finishCost(c), Run: func(work *kind.Work) error {
		row, err := p.experiment.Finish(work, c, parts)
		if row != nil {
			work.Add(tables.Schema{Name: summaryName, Fields: p.experiment.Summary}, row)
		}
		return err
	}}
}

// salvage finishes every case in memory, from its finished and its interrupted tasks.
func (r *runner) salvage() *Results {
	if !r.experiment.Salvage {
		return nil
	}
	whatever := func(key journal.Key) ([]byte, error) {
		if r.parts.State(key) == journal.Done {
			return r.parts.Read(key)
		}
		return r.partial[key], nil
	}
	results := &Results{experiment: r.experiment, loaded: map[string]*tables.Table{}}
	for _, schema := range caseSchemas(r.experiment) {
		results.loaded[schema.Name] = tables.New(schema)
	}
	if len(r.factors) > 0 {
		results.loaded[settingsSchema.Name] = r.settingsTable()
	}
	for _, c := range r.cases {
		payload, err := r.execute(context.Background(), r.finishTask(c, whatever), 1)
		if err == nil {
			err = kind.ReadPayload(payload, func(name string) bool {
				return name == summaryName || name == r.experiment.Main
			}, func(batch *tables.Table) error {
				for i := range batch.Len() {
					results.loaded[batch.Name].AppendFrom(batch, i, identity(c))
				}
				return nil
			})
		}
		if err != nil {
			return nil
		}
	}
	return results
}
