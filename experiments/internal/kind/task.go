package kind

import "github.com/bigvalley/bigvalley/data/tables"

// Task is a piece of work. Tasks with one key are the same task, whichever cases list them.
type Task struct {
	Key Key
	// Cost estimates its seconds. Shards divide work by it, so machines may differ only in its last bits.
	Cost float64
	Run  func(*Work) error
	// StartsCommand says that it starts a user's program, which takes their leave.
	StartsCommand bool
	// IsTimed says that the clock ends it, so that its result depends on the machine and its load.
	IsTimed bool
}

// Batches splits the runs 0..count-1 into tasks of about a tenth of a second. Their
// keys follow from runCost, which must be the same to the bit on every machine: see MoveCost.
func (c *Case) Batches(purpose string, count int, runCost float64, run func(work *Work, first, end int) error) []Task {
	const taskSeconds, mostRuns = 0.1, 1000
	size := min(max(int(taskSeconds/runCost), 1), mostRuns)
	var tasks []Task
	for first := 0; first < count; first += size {
		end := min(first+size, count)
		tasks = append(tasks, Task{Key: c.Key(purpose, first, end), Cost: runCost * float64(end-first), Run: func(work *Work) error {
			return run(work, first, end)
		}})
	}
	return tasks
}

// Parts visits, in the order of the tasks, the batches of rows that they added to a table.
type Parts func(table tables.Schema, visit func(*tables.Table)) error

// All returns those rows as one table.
func (p Parts) All(schema tables.Schema) (*tables.Table, error) {
	all := tables.New(schema)
	return all, p(schema, func(batch *tables.Table) {
		for i := range batch.Len() {
			all.AppendFrom(batch, i, nil)
		}
	})
}
